#include "models/plants/lsystem/notation/rule_layout.hpp"

#include <algorithm>

namespace ramify {
namespace {

constexpr std::size_t none = std::u32string_view::npos;
constexpr std::u32string_view digits = U"0123456789";

/// A range of a line's characters, trimmed of spaces at both ends. Positions are relative to its
/// start.
class LineRange {
 public:
  explicit LineRange(std::u32string_view line) : LineRange(line, 0, line.size()) {}

  [[nodiscard]] std::u32string_view text() const { return line_.substr(begin_, end_ - begin_); }
  [[nodiscard]] TextCursor cursor() const { return TextCursor(line_.substr(0, end_), begin_); }
  [[nodiscard]] LineRange before(std::size_t position) const {
    return {line_, begin_, begin_ + position};
  }
  [[nodiscard]] LineRange from(std::size_t position) const {
    return {line_, begin_ + position, end_};
  }
  [[nodiscard]] LineRange without_last() const { return before(text().size() - 1); }

  /// Truncates this range at `position`, and returns what followed the separator there. If
  /// `position` is `none`, changes nothing and returns nothing.
  std::optional<LineRange> cut_at(std::size_t position) {
    if (position == none) return std::nullopt;
    const LineRange rest = from(position + 1);
    *this = before(position);
    return rest;
  }

 private:
  LineRange(std::u32string_view line, std::size_t begin, std::size_t end)
      : line_(line), begin_(begin), end_(end) {
    while (begin_ < end_ && line_[begin_] == ' ') ++begin_;
    while (begin_ < end_ && line_[end_ - 1] == ' ') --end_;
  }

  std::u32string_view line_;
  std::size_t begin_;
  std::size_t end_;
};

/// Removes a leading label such as "p1 :", as Prusinkiewicz and Lindenmayer print them.
LineRange without_label(const LineRange& rule) {
  const std::size_t colon = rule.text().find(':');
  if (colon == none) return rule;
  const std::u32string_view label = rule.before(colon).text();
  const bool is_label = label.size() > 1 && (label[0] == 'p' || label[0] == 'P') &&
                        label.find_first_not_of(U"0123456789_' ", 1) == none;
  return is_label ? rule.from(colon + 1) : rule;
}

/// True for a number with a decimal point. A probability needs one, since a lone digit is a symbol.
bool is_decimal(std::u32string_view text) {
  return std::ranges::count(text, U'.') == 1 && digits.find(text.back()) != none;
}

/// Removes a dash from the end of the text before an arrow. A long arrow copied from a printed page
/// becomes a dash and an arrow; but the dash is kept where it must be the symbol "-".
LineRange without_shaft(const LineRange& head) {
  if (!head.text().ends_with('-')) return head;
  const std::u32string_view rest = head.without_last().text();
  return rest.empty() || rest.back() == '<' || rest.back() == '>' ? head : head.without_last();
}

/// Removes and returns a probability just before the arrow, as in F .33 -> or F -(.33)->. Books
/// print it above the arrow, so it is typed on either side.
std::optional<LineRange> take_probability_before_arrow(LineRange& head) {
  const bool is_enclosed = head.text().ends_with(')');
  const LineRange inner = is_enclosed ? head.without_last() : head;
  const std::size_t start = inner.text().find_last_not_of(U"0123456789.") + 1;
  LineRange rest = inner.before(start);
  if (rest.text().empty() || !is_decimal(inner.from(start).text())) return std::nullopt;
  if (is_enclosed && !rest.text().ends_with('(')) return std::nullopt;
  head = without_shaft(is_enclosed ? rest.without_last() : rest);
  return inner.from(start);
}

/// Removes and returns a probability just after the arrow, as in F -> .33 FF or F -> (.33) FF.
std::optional<LineRange> take_probability_after_arrow(LineRange& tail) {
  const bool is_enclosed = tail.text().starts_with('(');
  const LineRange inner = tail.from(is_enclosed ? 1 : 0);
  const std::size_t end =
      std::min(inner.text().find_first_not_of(U"0123456789."), inner.text().size());
  const LineRange rest = inner.from(end);
  if (!is_decimal(inner.before(end).text())) return std::nullopt;
  if (is_enclosed && !rest.text().starts_with(')')) return std::nullopt;
  tail = rest.from(is_enclosed ? 1 : 0);
  return inner.before(end);
}

/// Returns the position of the first colon that is not inside a module's parentheses, or `none`.
std::size_t find_outer_colon(std::u32string_view text) {
  int open = 0;
  for (std::size_t position = 0; position < text.size(); ++position) {
    if (text[position] == '(') ++open;
    if (text[position] == ')') --open;
    if (text[position] == ':' && open == 0) return position;
  }
  return none;
}

/// Returns a cursor over `part`, or nothing if it is absent or "*", which stands for any context
/// and for no condition.
std::optional<TextCursor> unless_star(const std::optional<LineRange>& part) {
  if (!part || part->text() == U"*") return std::nullopt;
  return part->cursor();
}

}  // namespace

RuleLayout lay_out_rule(std::u32string_view line, bool has_parameters) {
  const LineRange rule = without_label(LineRange(line));
  // A rule such as *<->*->+ contains "->" twice, and only the last is the arrow.
  const bool is_typeset = rule.text().find(U'→') != none;
  const std::size_t arrow = is_typeset ? rule.text().find(U'→') : rule.text().rfind(U"->");
  if (arrow == none) rule.from(rule.text().size()).cursor().fail_expecting(R"("->")");
  LineRange head = without_shaft(rule.before(arrow));
  LineRange tail = rule.from(arrow + (is_typeset ? 1 : 2));

  const std::optional<LineRange> condition = head.cut_at(head.text().find(':'));
  std::optional<LineRange> probability =
      tail.cut_at(has_parameters ? find_outer_colon(tail.text()) : tail.text().find(':'));
  if (!probability && !condition) probability = take_probability_before_arrow(head);
  if (!probability) probability = take_probability_after_arrow(tail);

  const std::optional<LineRange> right = head.cut_at(head.text().find('>'));
  const std::optional<LineRange> middle = head.cut_at(head.text().find('<'));
  return {.left = middle ? unless_star(head) : std::nullopt,
          .predecessor = middle.value_or(head).cursor(),
          .right = unless_star(right),
          .condition = unless_star(condition),
          .probability = probability ? std::optional(probability->cursor()) : std::nullopt,
          .successor = tail.cursor()};
}

}  // namespace ramify
