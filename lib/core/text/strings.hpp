// Cutting and comparing words, in the same way in every locale.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ramify {

/// Without spaces at its end, or any of `leading` at its start.
std::string_view trimmed(std::string_view text, std::string_view leading = " ");

/// What lies between the separators, without the spaces around it. There is always one part.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Changes ASCII letters only.
std::string lower_case(std::string_view text);

/// Where `word` is among `words`, whatever its letter case.
std::optional<int> find_word(std::string_view word, std::span<const std::string_view> words);

}  // namespace ramify
