// Decoding and encoding of single UTF-8 characters (RFC 3629), for parsers and error messages.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <string>
#include <string_view>

namespace ramify {

/// The byte-order mark (BOM), U+FEFF, which some editors put at the start of a file.
inline constexpr std::string_view utf8_bom = "\xef\xbb\xbf";
/// U+FFFD, which stands in for a character that could not be decoded.
inline constexpr char32_t replacement_character = 0xfffd;

/// Removes all leading byte-order marks. There can be several, since a tool may add one to a file
/// that already has one.
inline std::string_view without_utf8_boms(std::string_view text) {
  while (text.starts_with(utf8_bom)) text.remove_prefix(utf8_bom.size());
  return text;
}

/// One decoded character.
struct Character {
  /// The `length` of bytes that are not valid UTF-8.
  static constexpr std::size_t invalid_length = 0;

  /// The Unicode code point.
  char32_t code = 0;
  /// The length of the encoding in bytes, from 1 to 4, or invalid_length.
  std::size_t length = invalid_length;
};

/// Decodes the character at the start of `text`, which must not be empty.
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
  // Indexed by length. A smaller code point has a shorter encoding, so this one would be overlong.
  constexpr std::array<char32_t, 5> min_code{0, 0, 0x80, 0x800, 0x10000};
  // Unicode ends at U+10FFFF, and U+D800 to U+DFFF are reserved for UTF-16's surrogates.
  const bool is_valid =
      code >= min_code[length] && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return {code, is_valid ? length : Character::invalid_length};
}

/// Appends the UTF-8 encoding of the code point `code` to `text`.
inline void append_utf8(char32_t code, std::string& text) {
  const unsigned continuation_bytes = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>((continuation_bytes == 0 ? 0 : 0xff80U >> continuation_bytes) |
                            code >> (6 * continuation_bytes));
  for (unsigned rest = continuation_bytes; rest-- > 0;)
    text += static_cast<char>(0x80U | (code >> (6 * rest) & 0x3fU));
}

}  // namespace ramify
