#include "scene/json/tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>

#include "core/text/strings.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

using Tokens = std::span<const std::string_view>;

constexpr std::size_t not_found = std::string_view::npos;
constexpr std::string_view spaces = " \t\r\n";

bool is_one_of(std::string_view token, std::string_view marks) {
  return token.size() == 1 && marks.find(token.front()) != not_found;
}

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Returns the offset of the quote that closes the string at the start of `text`, or else of the
/// end of its line.
std::size_t string_end(std::string_view text) {
  std::size_t at = 1;
  while (at < text.size() && !is_one_of(text.substr(at, 1), "\"\r\n")) {
    at += text[at] == '\\' ? 2 : 1;
  }
  return std::min(at, text.size());
}

/// Returns the length of the comment at the start of `text`, or 0 if no complete comment is there.
std::size_t comment_length(std::string_view text) {
  if (text.starts_with("//")) return std::min(text.find_first_of("\r\n"), text.size());
  if (!text.starts_with("/*")) return 0;
  const std::size_t end = text.find("*/", 2);
  return end == not_found ? 0 : end + 2;
}

std::size_t token_length(std::string_view text) {
  if (text.starts_with("/*")) return text.size();
  if (text.starts_with('"')) return string_end(text) + 1;
  if (is_one_of(text.substr(0, 1), "{}[],:")) return 1;
  return text.find_first_of("{}[],:\"/ \t\r\n", 1);
}

bool ends_with_comma_after_value(Tokens tokens) {
  return tokens.size() >= 2 && tokens.back() == "," &&
         !is_one_of(tokens[tokens.size() - 2], "{[,:");
}

/// Returns the innermost "{" or "[" that is still open after `tokens`; empty if none is.
std::string_view open_bracket(Tokens tokens) {
  std::vector<std::string_view> open;
  for (const std::string_view token : tokens) {
    if (is_one_of(token, "{[")) open.push_back(token);
    if (is_one_of(token, "}]") && !open.empty()) open.pop_back();
  }
  return open.empty() ? "" : open.back();
}

/// What the grammar allows next.
enum class Expected { key, colon, value, comma_or_object_end, comma_or_array_end, end };

Expected expected_after(Tokens before) {
  if (before.empty()) return Expected::value;
  const std::string_view bracket = open_bracket(before);
  if (bracket.empty()) return Expected::end;
  if (bracket == "[") {
    return is_one_of(before.back(), "[,") ? Expected::value : Expected::comma_or_array_end;
  }
  if (is_one_of(before.back(), "{,")) return Expected::key;
  if (before.back() == ":") return Expected::value;
  return is_one_of(before[before.size() - 2], "{,") ? Expected::colon
                                                    : Expected::comma_or_object_end;
}

std::string_view wording_of(Expected expected) {
  switch (expected) {
    case Expected::key:
      return "a key in double quotes";
    case Expected::colon:
      return R"(":")";
    case Expected::value:
      return "a value";
    case Expected::comma_or_object_end:
      return R"("," or "}")";
    case Expected::comma_or_array_end:
      return R"("," or "]")";
    case Expected::end:
      break;
  }
  return "the end of the file";
}

/// Explains an error at a string in a position where strings are allowed, which means that the
/// string itself is malformed.
std::string explain_bad_string(std::string_view token) {
  const std::size_t end = string_end(token);
  if (token.substr(end) != "\"") return "this string is not closed on its line";
  const auto is_control = [](char letter) { return static_cast<unsigned char>(letter) < ' '; };
  if (std::ranges::any_of(token, is_control)) {
    return "this string holds a tab or another control character";
  }
  if (printable(token) == token && token.find('\\') != not_found) {
    return "this string has a bad escape; write a backslash twice";
  }
  return "this string is not UTF-8; save the file as UTF-8";
}

/// In Shift-JIS, GBK and Big5 the second byte of a character may be that of a backslash. Such a
/// file is not UTF-8, so it has been read as Windows-1252, with a backslash after a letter outside
/// ASCII.
bool suggests_double_byte_text(std::string_view token) {
  const std::size_t backslash = token.find('\\');
  return token.starts_with('"') && backslash != not_found && printable(token) == token &&
         static_cast<unsigned char>(token[backslash - 1]) >= 0x80;
}

/// Returns a hint for a token that is not JSON but is common in another language; otherwise empty.
std::string_view foreign_token_hint(std::string_view token) {
  constexpr std::array<std::string_view, 3> non_numbers{"nan", "infinity", "inf"};
  constexpr std::array<std::string_view, 2> booleans{"true", "false"};
  constexpr std::array<std::string_view, 4> absences{"none", "null", "nil", "undefined"};
  if (find_word(trimmed(token, "+-"), non_numbers)) {
    return "; JSON has no NaN or infinity, so look at the calculation that gave it";
  }
  if (find_word(token, booleans)) return "; write true and false in lower case";
  if (find_word(token, absences)) return "; leave the key out to get its default";
  if (token.starts_with('#'))
    return R"(; a comment starts with //, and a colour goes in double quotes)";
  if (token.starts_with('<')) return "; this looks like HTML or XML, or a merge conflict";
  return "";
}

/// Returns a hint at the likely cause if the error is a common mistake; otherwise empty.
std::string_view hint(Tokens before, std::string_view token, Expected expected) {
  for (const std::string_view quote : {"'", "\u2018", "\u2019", "\u201c", "\u201d"}) {
    if (token.starts_with(quote)) return "; use straight double quotes";
  }
  if (expected == Expected::key && is_digit(token.front()) && before.back() == "," &&
      is_digit(before[before.size() - 2].back())) {
    return "; write decimals with a point, not a comma";
  }
  if (!starts_value(token)) return "";
  if (const std::string_view foreign = foreign_token_hint(token); !foreign.empty()) return foreign;
  if (expected == Expected::comma_or_object_end || expected == Expected::comma_or_array_end) {
    return "; is a comma missing?";
  }
  if (expected != Expected::value) return "";
  const bool numeric = is_digit(token.front()) || is_one_of(token.substr(0, 1), "+-.");
  return numeric ? "; numbers are written like 12, -0.5 or 1e-3" : "; text goes in double quotes";
}

}  // namespace

TokenizedJson tokenize_json(std::string_view text) {
  TokenizedJson json{std::string(text), {}, {}};
  std::size_t at = text.find_first_not_of(spaces);
  while (at != not_found) {
    const std::string_view rest = text.substr(at);
    std::size_t length = comment_length(rest);
    if (length > 0) {
      json.strict.replace(at, length, length, ' ');
      json.comments.push_back(rest.substr(0, length));
    } else {
      const std::string_view token = rest.substr(0, token_length(rest));
      if (is_one_of(token, "}]") && ends_with_comma_after_value(json.tokens)) {
        json.strict[json.tokens.back().data() - text.data()] = ' ';
        json.tokens.pop_back();
      }
      json.tokens.push_back(token);
      length = token.size();
    }
    at = text.find_first_not_of(spaces, at + length);
  }
  return json;
}

bool starts_value(std::string_view token) { return !is_one_of(token, "}],:"); }

std::string explain_syntax_error(const std::vector<std::string_view>& tokens, std::size_t index) {
  const Tokens before = Tokens(tokens).first(index);
  const Expected expected = expected_after(before);
  const auto is_fence = [](std::string_view token) {
    return token.starts_with("```") || token.starts_with("~~~");
  };
  if (std::any_of(tokens.begin() + static_cast<std::ptrdiff_t>(index), tokens.end(), is_fence) &&
      open_bracket(before).empty()) {
    return "this is Markdown; keep only the JSON between its fences, the lines of ```";
  }
  // Such a backslash either makes a bad escape, or hides the quote that closes its string.
  if ((index < tokens.size() && suggests_double_byte_text(tokens[index])) ||
      (index > 0 && suggests_double_byte_text(tokens[index - 1]))) {
    return "a string here has a backslash after a letter outside ASCII. The likely cause is the "
           "file's encoding, such as Shift-JIS, GBK or Big5; save it as UTF-8. If the backslash is "
           "meant, write it twice";
  }
  if (index == tokens.size()) {
    return fmt::format("expected {}, found the end of the file", wording_of(expected));
  }
  const std::string_view token = tokens[index];
  if (token.starts_with("/*")) return "this comment is never closed";
  const bool is_string = token.starts_with('"');
  if (is_string && (expected == Expected::key || expected == Expected::value)) {
    return explain_bad_string(token);
  }
  return fmt::format("expected {}, found {}{}", wording_of(expected),
                     is_string ? excerpt(token) : in_quotes(token), hint(before, token, expected));
}

}  // namespace ramify
