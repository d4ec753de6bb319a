#include "models/plants/lsystem/notation/rule_dialects.hpp"

#include <algorithm>
#include <array>

#include "core/text/strings.hpp"
#include "models/common/text_cursor.hpp"

namespace ramify {
namespace {

constexpr std::size_t absent = std::u32string_view::npos;

void blank_out(std::u32string& line, std::size_t begin, std::size_t end) {
  line.replace(begin, end - begin, end - begin, ' ');
}

/// Returns the positions of the characters that are not inside parentheses.
std::vector<std::size_t> outer_positions(std::u32string_view line) {
  std::vector<std::size_t> positions;
  int depth = 0;
  for (std::size_t position = 0; position < line.size(); ++position) {
    if (line[position] == ')') --depth;
    if (depth <= 0) positions.push_back(position);
    if (line[position] == '(') ++depth;
  }
  return positions;
}

bool has_arrow(std::u32string_view text) {
  return text.find(U'→') != absent || text.find(U"->") != absent;
}

bool looks_like_rule(std::u32string_view text) {
  return has_arrow(text) || text.find('=') != absent;
}

/// Splits the line at each ";" or "," outside parentheses that has a rule before it, and a rule or
/// nothing after it. Each rule is padded with spaces to keep its columns.
std::vector<std::u32string> split_rules(std::u32string_view line) {
  std::vector<std::size_t> separators = outer_positions(line);
  std::erase_if(separators, [line](std::size_t position) {
    return line[position] != ';' && line[position] != ',';
  });
  separators.push_back(line.size());

  std::vector<std::u32string> rules;
  std::size_t begin = 0;
  for (auto end = separators.begin(); end != separators.end(); ++end) {
    if (*end < line.size()) {
      const std::u32string_view next = line.substr(*end + 1, end[1] - *end - 1);
      const bool ends_line = end[1] == line.size() && next.find_first_not_of(' ') == absent;
      if (!looks_like_rule(line.substr(begin, *end - begin)) ||
          !(ends_line || looks_like_rule(next)))
        continue;
    }
    std::u32string rule(line.substr(0, *end));
    blank_out(rule, 0, std::min(begin, rule.size()));
    if (rule.find_first_not_of(' ') != absent) rules.push_back(std::move(rule));
    begin = *end + 1;
  }
  return rules;
}

/// Blanks out a leading label: a number, or one of a few words with an optional number. Any other
/// name before a colon could be a predecessor with a condition.
void remove_label(std::u32string& rule) {
  constexpr std::array<std::string_view, 7> words{"",      "p",          "r",          "rule",
                                                  "rules", "production", "productions"};
  const std::size_t colon = rule.find(':');
  if (colon == absent || !looks_like_rule(rule.substr(colon + 1))) return;
  if (rule.compare(colon, 2, U":=") == 0 || rule.compare(colon, 3, U"::=") == 0) return;
  const std::string label = TextCursor::encode(rule.substr(0, colon));
  const std::string_view word =
      trimmed(std::string_view(label).substr(0, label.find_first_of("0123456789")));
  if (find_word(word, words) && label.find('(') == std::string::npos) blank_out(rule, 0, colon + 1);
}

void remove_enclosing_parentheses(std::u32string& rule) {
  const std::size_t first = rule.find_first_not_of(' ');
  const std::size_t last = rule.find_last_not_of(' ');
  if (first == absent || rule[first] != '(' || rule[last] != ')') return;
  const auto is_inside = [&](std::size_t position) { return position > first && position < last; };
  if (std::ranges::none_of(outer_positions(rule), is_inside)) rule[first] = rule[last] = ' ';
}

/// In a rule without an arrow, makes an arrow of the last "=" that is outside parentheses and is
/// not part of a comparison.
void replace_equals_sign(std::u32string& rule) {
  if (has_arrow(rule)) return;
  std::size_t sign = absent;
  for (const std::size_t position : outer_positions(rule)) {
    const bool ends_comparison = position > 0 &&
                                 std::u32string_view(U"<>!=").find(rule[position - 1]) != absent &&
                                 rule.find_first_not_of(' ') + 1 < position;
    if (rule[position] == '=' && !ends_comparison && rule[position + 1] != '=') sign = position;
  }
  if (sign == absent) return;
  rule[sign] = U'→';
  if (rule[sign + 1] == '>') rule[sign + 1] = ' ';
  for (std::size_t before = sign; before > 0 && rule[before - 1] == ':'; --before)
    rule[before - 1] = ' ';
}

}  // namespace

std::vector<std::u32string> translate_dialect(std::u32string_view line) {
  TextCursor start(line);
  if (start.sees(U"//") || start.sees(U"# ")) return {};

  std::u32string whole(line);
  remove_label(whole);
  std::vector<std::u32string> rules = split_rules(whole);
  for (std::u32string& rule : rules) {
    remove_enclosing_parentheses(rule);
    remove_label(rule);
    replace_equals_sign(rule);
  }
  if (rules.empty()) rules.emplace_back(line);
  return rules;
}

}  // namespace ramify
