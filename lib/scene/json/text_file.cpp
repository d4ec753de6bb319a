#include "scene/json/text_file.hpp"

#include <algorithm>
#include <array>

#include "core/system/input_file.hpp"
#include "core/text/utf8.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

/// UTF-16 takes two bytes for what the limit counts as one.
constexpr std::size_t enough_bytes = 2 * max_text_bytes + 2;

// iconv would do for these two, but it loads its tables from files that small containers lack.
std::string from_utf16(std::string_view bytes, bool is_big_endian) {
  const auto unit_at = [&](std::size_t at) -> char32_t {
    if (at + 1 >= bytes.size()) return replacement_character;
    return static_cast<unsigned char>(bytes[at + (is_big_endian ? 0 : 1)]) * 256U +
           static_cast<unsigned char>(bytes[at + (is_big_endian ? 1 : 0)]);
  };
  const auto is_half = [](char32_t unit, char32_t first) {
    return unit >= first && unit < first + 0x400;
  };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    char32_t code = unit_at(at);
    if (is_half(code, 0xd800) && is_half(unit_at(at + 2), 0xdc00)) {
      at += 2;
      code = 0x10000 + (code - 0xd800) * 0x400 + (unit_at(at) - 0xdc00);
    }
    append_utf8(is_half(code, 0xd800) || is_half(code, 0xdc00) ? replacement_character : code,
                text);
  }
  return text;
}

std::string from_windows_1252(std::string_view bytes) {
  // From 0x80 to 0x9f. Every other byte is its own code.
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
  // A file that says it is UTF-8 and is not has a fault, which its parser will point at.
  return bytes.starts_with(utf8_mark) || is_utf8(bytes) ? std::string(bytes)
                                                        : from_windows_1252(bytes);
}

}  // namespace

std::string decoded_text(std::string_view bytes) {
  std::string text = in_utf8(bytes);
  return text.erase(0, text.size() - without_utf8_marks(text).size());
}

std::string read_text_file(const std::filesystem::path& path) {
  // A genome may well be called "-".
  return decoded_text(
      read_file(path == "-" ? "./-" : path, printable(path.native()), enough_bytes));
}

std::string read_standard_input() { return decoded_text(read_file("-", "<stdin>", enough_bytes)); }

}  // namespace ramify
