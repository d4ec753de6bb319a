// String helpers for parsing scenes and command lines. None depends on the locale. Returned views
// point into the argument.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ramify {

/// Returns `text` without trailing spaces, and without any leading characters that are in
/// `leading`.
std::string_view trimmed(std::string_view text, std::string_view leading = " ");

/// Splits `text` at each separator, and trims spaces from each part. Empty parts are kept, so the
/// result has at least one.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Returns `text` with its ASCII letters in lower case. Other bytes are unchanged.
std::string lower_case(std::string_view text);

/// Returns the index of `word` in `words`, ignoring ASCII case, or nullopt if it is absent.
std::optional<int> find_word(std::string_view word, std::span<const std::string_view> words);

}  // namespace ramify
