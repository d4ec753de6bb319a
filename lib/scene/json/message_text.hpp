// The pieces that messages are made of: the user's text made safe to print, and suggestions.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/parameters.hpp"

namespace ramify {

/// `text` with its control characters and broken UTF-8 escaped, so it cannot steer a terminal.
std::string printable(std::string_view text);

/// The same, but for its line feeds.
std::string printable_lines(std::string_view text);

/// Printable, and cut short if it is long.
std::string excerpt(std::string_view text);

/// An excerpt in double quotes.
std::string in_quotes(std::string_view text);

/// "from 0 to 180 degrees".
std::string range_text(const Range& range);

/// `"a", "b" or "c"`.
std::string alternatives(std::span<const std::string_view> words);

/// The candidate that `typed` is most likely a slip for, if any is close.
std::optional<std::string_view> closest_word(std::string_view typed,
                                             std::span<const std::string_view> candidates);

/// The end of a message: `; did you mean "x"?` if a candidate is close, or else a list of them.
std::string suggestion(std::string_view typed, std::span<const std::string_view> candidates);

}  // namespace ramify
