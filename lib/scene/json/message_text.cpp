#include "scene/json/message_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/text/strings.hpp"
#include "core/text/utf8.hpp"

namespace ramify {
namespace {

/// In bytes.
constexpr std::size_t max_excerpt_length = 100;
/// The most choices that a message lists. It is enough for the keys of any group.
constexpr std::size_t max_alternatives = 64;
/// A shorter word is not tried as part of a name, because it would match too many names.
constexpr std::size_t min_fragment_length = 3;
/// A word counts as a misspelling if it has at most one edit per this many letters.
constexpr std::size_t letters_per_edit = 3;

/// Returns the length in bytes of the first character of `text`, or 0 if it is a control character
/// or invalid UTF-8.
std::size_t printable_length(std::string_view text) {
  const auto [code, length] = first_character(text);
  const bool is_control = code < ' ' || (code >= 0x7f && code < 0xa0);
  // U+FFFE and U+FFFF are escaped too, because XML cannot contain them.
  return is_control || code == 0xfffe || code == 0xffff ? 0 : length;
}

std::string escaped(char byte) {
  if (byte == '\n') return "\\n";
  if (byte == '\r') return "\\r";
  if (byte == '\t') return "\\t";
  return fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
}

/// Returns the optimal string alignment distance: the number of insertions, deletions,
/// substitutions and swaps of adjacent letters that turn one word into the other.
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

/// Returns the fault's position, `label`, path and message, as far as it has them.
std::string fault_text(const Fault& fault, std::string_view label) {
  std::string text = printable(fault.position.source);
  for (const int number : {fault.position.line, fault.position.column}) {
    if (number > 0) text += fmt::format(":{}", number);
  }
  for (const std::string_view part : {label, {fault.path}, {fault.message}}) {
    if (!part.empty()) text.append(text.empty() ? "" : ": ").append(part);
  }
  return text;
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
  if (text.size() <= max_excerpt_length) return printable(text);
  return printable(text.substr(0, max_excerpt_length)) + "...";
}

std::string in_quotes(std::string_view text) { return fmt::format("\"{}\"", excerpt(text)); }

std::string error_text(const Fault& fault) { return fault_text(fault, ""); }

std::string warning_text(const Fault& fault) { return fault_text(fault, "warning"); }

InputError error_of(std::vector<Fault> faults) {
  std::string report;
  for (const Fault& fault : faults)
    report.append(report.empty() ? "" : "\n").append(error_text(fault));
  return {report, std::move(faults)};
}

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
  if (typed.size() > max_excerpt_length) return std::nullopt;
  const std::string word = lower_case(typed);
  std::optional<std::string_view> closest;
  std::size_t fewest_edits = std::max<std::size_t>(word.size() / letters_per_edit, 1) + 1;
  for (const std::string_view candidate : candidates) {
    const std::size_t edits = edit_distance(word, lower_case(candidate));
    if (edits < fewest_edits) {
      fewest_edits = edits;
      closest = candidate;
    }
  }
  if (closest || word.size() < min_fragment_length) return closest;

  // The word is not a misspelling, but it may be part of a name: "angle" for "branch_angle".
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
