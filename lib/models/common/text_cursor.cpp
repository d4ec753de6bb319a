#include "models/common/text_cursor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "core/text/utf8.hpp"

namespace ramify {
namespace {

bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }

bool is_letter(char32_t c) {
  const bool is_latin_or_greek = c >= U'À' && c <= U'ϵ';
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || is_latin_or_greek;
}

/// Returns the character that the parsers expect in place of a typeset one, or else `c` itself.
char32_t plain(char32_t c) {
  constexpr std::u32string_view typeset = U"−–∗×·⋅∧ˆ’′´∼˜∣∖⟶⇒ₗᵣ\u00A0\u2009";
  constexpr std::u32string_view typed = U"--****^^'''~~|\\→→lr  ";
  static_assert(typeset.size() == typed.size());
  if (c < ' ' || c == U'\x7F') return ' ';
  if (c >= U'₀' && c <= U'₉') return c - U'₀' + '0';
  const std::size_t index = typeset.find(c);
  return index == std::u32string_view::npos ? c : typed[index];
}

}  // namespace

std::u32string TextCursor::decode(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    const bool is_readable = length > 0 && (code < 0x80 || code >= 0xA0);
    characters += is_readable ? plain(code) : replacement_character;
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return characters;
}

std::string TextCursor::encode(std::u32string_view characters) {
  std::string text;
  for (const char32_t c : characters) append_utf8(c, text);
  return text;
}

std::u32string_view TextCursor::rest() {
  while (position_ < line_.size() && line_[position_] == ' ') ++position_;
  return line_.substr(position_);
}

char32_t TextCursor::peek() { return rest().empty() ? end_of_line : line_[position_]; }

void TextCursor::advance(std::size_t characters) {
  const std::size_t left = rest().size();
  position_ += std::min(characters, left);
}

bool TextCursor::take(std::u32string_view token) {
  if (!sees(token)) return false;
  advance(token.size());
  return true;
}

void TextCursor::expect(std::u32string_view token) {
  if (!take(token)) fail_expecting('"' + encode(token) + '"');
}

std::string TextCursor::take_name() {
  if (!is_letter(peek())) return {};
  const std::u32string_view text = rest();
  std::size_t size = 0;
  while (size < text.size() && (is_letter(text[size]) || is_digit(text[size]))) ++size;
  advance(size);
  return encode(text.substr(0, size));
}

std::optional<double> TextCursor::take_number() {
  constexpr std::size_t longest_number = 64;
  if (!is_digit(peek()) && peek() != '.') return std::nullopt;
  const std::string text = encode(rest().substr(0, longest_number));
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc::result_out_of_range) fail("this number is out of range");
  if (error != std::errc{}) return std::nullopt;
  advance(end - text.data());
  return value;
}

std::string TextCursor::located(std::string_view message) {
  return fmt::format("column {}: {}", line_.size() - rest().size() + 1, message);
}

void TextCursor::fail(std::string_view message) { throw SyntaxError(located(message)); }

void TextCursor::fail_expecting(std::string_view what) {
  fail(fmt::format("expected {}, found {}", what,
                   at_end() ? "the end" : '"' + encode(rest().substr(0, 1)) + '"'));
}

}  // namespace ramify
