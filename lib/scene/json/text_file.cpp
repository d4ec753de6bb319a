#include "scene/json/text_file.hpp"

#include <algorithm>
#include <array>

#include "core/system/input_file.hpp"
#include "core/text/utf8.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

/// How much of a file is read. UTF-16 may take two bytes for each byte of the decoded text.
constexpr std::size_t max_bytes_read = 2 * max_text_bytes + 2;

// iconv could decode UTF-16 and Windows-1252, but it loads its tables from files that small
// containers lack.
std::string from_utf16(std::string_view bytes, bool is_big_endian) {
  const auto unit_at = [&](std::size_t at) -> char32_t {
    if (at + 1 >= bytes.size()) return replacement_character;
    return static_cast<unsigned char>(bytes[at + (is_big_endian ? 0 : 1)]) * 256U +
           static_cast<unsigned char>(bytes[at + (is_big_endian ? 1 : 0)]);
  };
  // A code point above U+FFFF is written as a pair of surrogates, which hold ten bits each.
  constexpr char32_t high_surrogates = 0xd800;
  constexpr char32_t low_surrogates = 0xdc00;
  const auto is_surrogate = [](char32_t unit, char32_t first) {
    return unit >= first && unit < first + 0x400;
  };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    char32_t code = unit_at(at);
    if (is_surrogate(code, high_surrogates) && is_surrogate(unit_at(at + 2), low_surrogates)) {
      at += 2;
      code = 0x10000 + (code - high_surrogates) * 0x400 + (unit_at(at) - low_surrogates);
    }
    append_utf8(is_surrogate(code, high_surrogates) || is_surrogate(code, low_surrogates)
                    ? replacement_character
                    : code,
                text);
  }
  return text;
}

std::string from_windows_1252(std::string_view bytes) {
  // The characters for the bytes from 0x80 to 0x9f. Every other byte equals its code point.
  constexpr std::u32string_view extras =
      U"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
  static_assert(extras.size() == 32);
  std::string text;
  for (const char byte : bytes) {
    const char32_t code = static_cast<unsigned char>(byte);
    append_utf8(code >= 0x80 && code < 0xa0 ? extras[code - 0x80] : code, text);
  }
  return text;
}

bool is_utf8(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t length = first_character(bytes).length;
    if (length == 0) return false;
    bytes.remove_prefix(length);
  }
  return true;
}

std::string in_utf8(std::string_view bytes) {
  const auto has_zeros_from = [bytes](std::size_t first) {
    return bytes.size() >= 4 && bytes[first] == 0 && bytes[first + 2] == 0 &&
           bytes[1 - first] != 0 && bytes[3 - first] != 0;
  };
  if (bytes.starts_with("\xff\xfe") || has_zeros_from(1)) return from_utf16(bytes, false);
  if (bytes.starts_with("\xfe\xff") || has_zeros_from(0)) return from_utf16(bytes, true);
  // Invalid UTF-8 after a UTF-8 byte-order mark is left as it is, for the parser to report.
  return bytes.starts_with(utf8_bom) || is_utf8(bytes) ? std::string(bytes)
                                                       : from_windows_1252(bytes);
}

}  // namespace

std::string decoded_text(std::string_view bytes) {
  std::string text = in_utf8(bytes);
  return text.erase(0, text.size() - without_utf8_boms(text).size());
}

std::string read_text_file(const std::filesystem::path& path) {
  // read_file takes "-" to mean standard input, but here it is the name of a file.
  return decoded_text(
      read_file(path == "-" ? "./-" : path, printable(path.native()), max_bytes_read));
}

std::string read_standard_input() {
  return decoded_text(read_file("-", "<stdin>", max_bytes_read));
}

}  // namespace ramify
