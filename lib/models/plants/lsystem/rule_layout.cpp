#include "models/plants/lsystem/rule_layout.hpp"

#include <algorithm>

namespace ramify {
namespace {

constexpr std::size_t none = std::u32string_view::npos;
constexpr std::u32string_view digits = U"0123456789";

/// A run of a line's characters, with no space at either end.
class Stretch {
 public:
  explicit Stretch(std::u32string_view line) : Stretch(line, 0, line.size()) {}

  [[nodiscard]] std::u32string_view text() const { return line_.substr(begin_, end_ - begin_); }
  [[nodiscard]] TextCursor cursor() const { return TextCursor(line_.substr(0, end_), begin_); }
  [[nodiscard]] Stretch before(std::size_t place) const { return {line_, begin_, begin_ + place}; }
  [[nodiscard]] Stretch from(std::size_t place) const { return {line_, begin_ + place, end_}; }
  [[nodiscard]] Stretch without_last() const { return before(text().size() - 1); }

  /// Cuts it short at `place`, and returns what followed the sign there. At none, nothing.
  std::optional<Stretch> cut_at(std::size_t place) {
    if (place == none) return std::nullopt;
    const Stretch rest = from(place + 1);
    *this = before(place);
    return rest;
  }

 private:
  Stretch(std::u32string_view line, std::size_t begin, std::size_t end)
      : line_(line), begin_(begin), end_(end) {
    while (begin_ < end_ && line_[begin_] == ' ') ++begin_;
    while (begin_ < end_ && line_[end_ - 1] == ' ') --end_;
  }

  std::u32string_view line_;
  std::size_t begin_;
  std::size_t end_;
};

/// The book's rules are called p1, p2 and so on.
Stretch without_label(const Stretch& rule) {
  const std::size_t colon = rule.text().find(':');
  if (colon == none) return rule;
  const std::u32string_view label = rule.before(colon).text();
  const bool is_label = label.size() > 1 && (label[0] == 'p' || label[0] == 'P') &&
                        label.find_first_not_of(U"0123456789_' ", 1) == none;
  return is_label ? rule.from(colon + 1) : rule;
}

/// A probability needs its point, since a digit alone is a symbol.
bool is_decimal(std::u32string_view text) {
  return std::ranges::count(text, U'.') == 1 && digits.find(text.back()) != none;
}

/// A long arrow is copied from the page as a dash and an arrow, but a dash is also a symbol.
Stretch without_shaft(const Stretch& head) {
  if (!head.text().ends_with('-')) return head;
  const std::u32string_view rest = head.without_last().text();
  return rest.empty() || rest.back() == '<' || rest.back() == '>' ? head : head.without_last();
}

/// The book prints it over the arrow, from where it is typed before it: F .33 ->, F -(.33)->.
std::optional<Stretch> take_probability_before_arrow(Stretch& head) {
  const bool is_enclosed = head.text().ends_with(')');
  const Stretch inner = is_enclosed ? head.without_last() : head;
  const std::size_t start = inner.text().find_last_not_of(U"0123456789.") + 1;
  Stretch rest = inner.before(start);
  if (rest.text().empty() || !is_decimal(inner.from(start).text())) return std::nullopt;
  if (is_enclosed && !rest.text().ends_with('(')) return std::nullopt;
  head = without_shaft(is_enclosed ? rest.without_last() : rest);
  return inner.from(start);
}

/// Or after it: F -> .33 FF, F -> (.33) FF.
std::optional<Stretch> take_probability_after_arrow(Stretch& tail) {
  const bool is_enclosed = tail.text().starts_with('(');
  const Stretch inner = tail.from(is_enclosed ? 1 : 0);
  const std::size_t end =
      std::min(inner.text().find_first_not_of(U"0123456789."), inner.text().size());
  const Stretch rest = inner.from(end);
  if (!is_decimal(inner.before(end).text())) return std::nullopt;
  if (is_enclosed && !rest.text().starts_with(')')) return std::nullopt;
  tail = rest.from(is_enclosed ? 1 : 0);
  return inner.before(end);
}

/// The first that is not within a module's parentheses.
std::size_t find_outer_colon(std::u32string_view text) {
  int open = 0;
  for (std::size_t place = 0; place < text.size(); ++place) {
    if (text[place] == '(') ++open;
    if (text[place] == ')') --open;
    if (text[place] == ':' && open == 0) return place;
  }
  return none;
}

/// A star stands for any context, and for no condition.
std::optional<TextCursor> unless_star(const std::optional<Stretch>& part) {
  if (!part || part->text() == U"*") return std::nullopt;
  return part->cursor();
}

}  // namespace

RuleLayout lay_out_rule(std::u32string_view line, bool has_parameters) {
  const Stretch rule = without_label(Stretch(line));
  // In *<->*->+ only the last is the arrow.
  const bool is_typeset = rule.text().find(U'→') != none;
  const std::size_t arrow = is_typeset ? rule.text().find(U'→') : rule.text().rfind(U"->");
  if (arrow == none) rule.from(rule.text().size()).cursor().fail_expecting(R"("->")");
  Stretch head = without_shaft(rule.before(arrow));
  Stretch tail = rule.from(arrow + (is_typeset ? 1 : 2));

  const std::optional<Stretch> condition = head.cut_at(head.text().find(':'));
  std::optional<Stretch> probability =
      tail.cut_at(has_parameters ? find_outer_colon(tail.text()) : tail.text().find(':'));
  if (!probability && !condition) probability = take_probability_before_arrow(head);
  if (!probability) probability = take_probability_after_arrow(tail);

  const std::optional<Stretch> right = head.cut_at(head.text().find('>'));
  const std::optional<Stretch> middle = head.cut_at(head.text().find('<'));
  return {.left = middle ? unless_star(head) : std::nullopt,
          .predecessor = middle.value_or(head).cursor(),
          .right = unless_star(right),
          .condition = unless_star(condition),
          .probability = probability ? std::optional(probability->cursor()) : std::nullopt,
          .successor = tail.cursor()};
}

}  // namespace ramify
