// Characters in UTF-8.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <string>
#include <string_view>

namespace ramify {

inline constexpr std::string_view utf8_mark = "\xef\xbb\xbf";
inline constexpr char32_t replacement_character = 0xfffd;

/// A tool that adds a byte-order mark may add it to a file that has one.
inline std::string_view without_utf8_marks(std::string_view text) {
  while (text.starts_with(utf8_mark)) text.remove_prefix(utf8_mark.size());
  return text;
}

struct Character {
  char32_t code = 0;
  /// In bytes; 0 if they are not UTF-8.
  std::size_t length = 0;
};

/// The text must not be empty.
inline Character first_character(std::string_view text) {
  const auto byte = [text](std::size_t at) { return static_cast<unsigned char>(text[at]); };
  const auto length = static_cast<std::size_t>(std::countl_one(byte(0)));
  if (length == 0) return {byte(0), 1};
  if (length == 1 || length > 4 || length > text.size()) return {};
  char32_t code = byte(0) & (0x7fU >> length);
  for (std::size_t at = 1; at < length; ++at) {
    if (std::countl_one(byte(at)) != 1) return {};
    code = code << 6U | (byte(at) & 0x3fU);
  }
  // Below these it has a shorter form.
  constexpr std::array<char32_t, 5> min_code{0, 0, 0x80, 0x800, 0x10000};
  const bool is_sound =
      code >= min_code[length] && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return {code, is_sound ? length : 0};
}

inline void append_utf8(char32_t code, std::string& text) {
  const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>((more == 0 ? 0 : 0xff80U >> more) | code >> (6 * more));
  for (unsigned rest = more; rest-- > 0;)
    text += static_cast<char>(0x80U | (code >> (6 * rest) & 0x3fU));
}

}  // namespace ramify
