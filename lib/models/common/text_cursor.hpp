// Reading a line of formula or rule, as typed or as pasted from a typeset page.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace ramify {

/// Its message begins with the column, counted in characters from 1.
class SyntaxError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A place in a line of UTF-8. It steps over spaces, and reads each typeset sign as the ASCII that
/// it stands for: a true minus as -, any arrow as →, a subscript as its digit.
class TextCursor {
 public:
  explicit TextCursor(std::u32string_view line, std::size_t place = 0)
      : line_(line), place_(place) {}
  /// What a cursor reads: a character for each of the text's.
  static std::u32string decode(std::string_view text);
  static std::string encode(std::u32string_view characters);

  /// The next character that is not a space, or 0 at the end.
  [[nodiscard]] char32_t peek();
  [[nodiscard]] bool at_end() { return peek() == 0; }
  /// What is left, from that character on.
  [[nodiscard]] std::u32string_view rest();
  void advance(std::size_t characters = 1);

  [[nodiscard]] bool sees(std::u32string_view sign) { return rest().starts_with(sign); }
  /// Steps over `sign` if it comes next.
  bool take(std::u32string_view sign);
  void expect(std::u32string_view sign);
  /// Letters, digits and underscores that do not begin with a digit. Empty if there are none.
  std::string take_name();
  /// Without a sign: 12, .33 or 1e-3.
  std::optional<double> take_number();

  /// The message after the column of the next character.
  [[nodiscard]] std::string located(std::string_view message);
  [[noreturn]] void fail(std::string_view message);
  [[noreturn]] void fail_expecting(std::string_view what);

 private:
  std::u32string_view line_;
  std::size_t place_;
};

}  // namespace ramify
