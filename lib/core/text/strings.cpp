#include "core/text/strings.hpp"

#include <algorithm>

namespace ramify {
namespace {

/// Replaces std::tolower, which depends on the locale.
char lower_letter(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

}  // namespace

std::string_view trimmed(std::string_view text, std::string_view leading) {
  text = text.substr(0, text.find_last_not_of(' ') + 1);
  return text.substr(std::min(text.find_first_not_of(leading), text.size()));
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::string_view part = text.substr(start, text.find(separator, start) - start);
    start += part.size() + 1;
    parts.push_back(trimmed(part));
  }
  return parts;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  std::ranges::transform(lower, lower.begin(), lower_letter);
  return lower;
}

std::optional<int> find_word(std::string_view word, std::span<const std::string_view> words) {
  const auto same_letter = [](char a, char b) { return lower_letter(a) == lower_letter(b); };
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (std::ranges::equal(word, words[i], same_letter)) return static_cast<int>(i);
  }
  return std::nullopt;
}

}  // namespace ramify
