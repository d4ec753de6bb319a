#include "scene/json/message_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/text/strings.hpp"
#include "core/text/utf8.hpp"

namespace ramify {
namespace {

constexpr std::size_t longest_excerpt = 100;
/// Enough for the keys of any group.
constexpr std::size_t max_alternatives = 64;
/// A shorter word is part of too many others for that to mean anything.
constexpr std::size_t shortest_fragment = 3;

/// The bytes in the character that opens `text`, or 0 for a control character or broken UTF-8.
std::size_t printable_length(std::string_view text) {
  const auto [code, length] = first_character(text);
  const bool is_control = code < ' ' || (code >= 0x7f && code < 0xa0);
  // XML cannot carry these two.
  return is_control || code == 0xfffe || code == 0xffff ? 0 : length;
}

std::string escaped(char byte) {
  if (byte == '\n') return "\\n";
  if (byte == '\r') return "\\r";
  if (byte == '\t') return "\\t";
  return fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
}

/// Insertions, deletions, changes and swaps of neighbours: the optimal string alignment distance.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> two_back(to.size() + 1);
  std::vector<std::size_t> one_back(to.size() + 1);
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= from.size(); ++i) {
    std::swap(two_back, one_back);
    std::swap(one_back, row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t change = from[i - 1] == to[j - 1] ? 0 : 1;
      row[j] = std::min({one_back[j] + 1, row[j - 1] + 1, one_back[j - 1] + change});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], two_back[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::size_t length = printable_length(text);
    shown += length > 0 ? std::string(text.substr(0, length)) : escaped(text.front());
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return shown;
}

std::string printable_lines(std::string_view text) {
  std::string lines;
  for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
    lines += printable(text.substr(0, end)) + "\n";
    text.remove_prefix(end + 1);
  }
  return lines + printable(text);
}

std::string excerpt(std::string_view text) {
  if (text.size() <= longest_excerpt) return printable(text);
  return printable(text.substr(0, longest_excerpt)) + "...";
}

std::string in_quotes(std::string_view text) { return fmt::format("\"{}\"", excerpt(text)); }

std::string range_text(const Range& range) {
  const std::string unit = range.unit.empty() ? "" : fmt::format(" {}", range.unit);
  if (range.min == range.max) return fmt::format("{}{}", range.min, unit);
  return fmt::format("from {} to {}{}", range.min, range.max, unit);
}

std::string alternatives(std::span<const std::string_view> words) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += i + 1 == words.size() ? " or " : ", ";
    text += in_quotes(words[i]);
  }
  return text;
}

std::optional<std::string_view> closest_word(std::string_view typed,
                                             std::span<const std::string_view> candidates) {
  if (typed.size() > longest_excerpt) return std::nullopt;
  const std::string word = lower_case(typed);
  std::optional<std::string_view> closest;
  std::size_t fewest_edits = std::max<std::size_t>(word.size() / 3, 1) + 1;
  for (const std::string_view candidate : candidates) {
    const std::size_t edits = edit_distance(word, lower_case(candidate));
    if (edits < fewest_edits) {
      fewest_edits = edits;
      closest = candidate;
    }
  }
  if (closest || word.size() < shortest_fragment) return closest;

  // No slip of the fingers, so perhaps half a name: "angle" for "branch_angle".
  for (const std::string_view candidate : candidates) {
    if (candidate.starts_with(word) || candidate.ends_with("_" + word)) return candidate;
  }
  return std::nullopt;
}

std::string suggestion(std::string_view typed, std::span<const std::string_view> candidates) {
  if (const auto closest = closest_word(typed, candidates)) {
    return fmt::format("; did you mean {}?", in_quotes(*closest));
  }
  if (candidates.empty()) return "";
  if (candidates.size() <= max_alternatives) return "; expected " + alternatives(candidates);
  return fmt::format("; expected {}, or one of {} others",
                     alternatives(candidates.first(max_alternatives)),
                     candidates.size() - max_alternatives);
}

}  // namespace ramify
