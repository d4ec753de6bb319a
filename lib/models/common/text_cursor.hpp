// The scanner that the parsers of formulas and L-system rules share. It reads one line of text,
// either typed in ASCII or pasted from a typeset page with its mathematical symbols.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace ramify {

/// An error in a formula or a rule. Its message begins with the column, which is counted in
/// characters starting from 1.
class SyntaxError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A position in a line of text that `decode` has prepared. Every function that looks at the text
/// first skips any spaces. The cursor does not own the line, and can be copied to save a position.
class TextCursor {
 public:
  /// What `peek` returns when nothing but spaces is left.
  static constexpr char32_t end_of_line = 0;

  /// Starts at the character whose index in `line` is `position`.
  explicit TextCursor(std::u32string_view line, std::size_t position = 0)
      : line_(line), position_(position) {}
  /// Converts UTF-8 to one code point per character, and normalises typeset symbols: a minus sign
  /// becomes -, a long or double arrow →, a subscript its plain digit, and a control character a
  /// space. Invalid bytes become U+FFFD.
  static std::u32string decode(std::string_view text);
  /// Converts code points to UTF-8.
  static std::string encode(std::u32string_view characters);

  /// Returns the next character without consuming it, or `end_of_line`.
  [[nodiscard]] char32_t peek();
  [[nodiscard]] bool at_end() { return peek() == end_of_line; }
  /// Returns the rest of the line, from the next character on.
  [[nodiscard]] std::u32string_view rest();
  /// Consumes a number of characters, stopping at the end of the line.
  void advance(std::size_t characters = 1);

  /// True if `token` comes next. Nothing is consumed.
  [[nodiscard]] bool sees(std::u32string_view token) { return rest().starts_with(token); }
  /// Consumes `token` and returns true if it comes next, and otherwise returns false.
  bool take(std::u32string_view token);
  /// Consumes `token`, or throws SyntaxError if it does not come next.
  void expect(std::u32string_view token);
  /// Consumes and returns a name: letters, digits and underscores, not starting with a digit.
  /// Returns an empty string if no name comes next.
  std::string take_name();
  /// Consumes and returns an unsigned number such as 12, .33 or 1e-3, if one comes next. Throws
  /// SyntaxError if it is out of the range of a double.
  std::optional<double> take_number();

  /// Returns `message` prefixed with the column of the next character, as in "column 5: ...".
  [[nodiscard]] std::string located(std::string_view message);
  /// Throws SyntaxError with `message`, located at the next character.
  [[noreturn]] void fail(std::string_view message);
  /// Throws SyntaxError with the message "expected `what`, found ...", naming the next character.
  [[noreturn]] void fail_expecting(std::string_view what);

 private:
  std::u32string_view line_;
  std::size_t position_;
};

}  // namespace ramify
