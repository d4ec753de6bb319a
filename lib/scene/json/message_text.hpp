// Builds the parts of error messages: the user's text made safe to print, lists of the allowed
// values, and "did you mean" suggestions.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/error.hpp"
#include "core/parameters.hpp"

namespace ramify {

/// Returns `text` with control characters and invalid UTF-8 escaped, so that printing it cannot
/// send commands to a terminal.
std::string printable(std::string_view text);

/// Like printable, but keeps line feeds as they are.
std::string printable_lines(std::string_view text);

/// Like printable, but cuts text that is over max_excerpt_length (message_text.cpp) bytes short,
/// and ends it with "...".
std::string excerpt(std::string_view text);

/// Returns excerpt(text) in double quotes.
std::string in_quotes(std::string_view text);

/// Returns the line to print for an error, such as "a.json:3:5: camera.fov: MESSAGE".
std::string error_text(const Fault& fault);

/// Returns the line to print for a warning, such as "a.json:3:5: warning: camera.fov: MESSAGE".
std::string warning_text(const Fault& fault);

/// Returns an error that has these faults, and a line of text for each.
InputError error_of(std::vector<Fault> faults);

/// Returns text such as "from 0 to 180 degrees", or one number if the range allows only that.
std::string range_text(const Range& range);

/// Returns the words as a list of choices: `"a", "b" or "c"`.
std::string alternatives(std::span<const std::string_view> words);

/// Returns the candidate that `typed` most likely misspells or abbreviates, if any is close.
std::optional<std::string_view> closest_word(std::string_view typed,
                                             std::span<const std::string_view> candidates);

/// Returns the ending for a message about an unknown word: `; did you mean "x"?` if a candidate is
/// close, or else `; expected` and the candidates. It is empty if there are no candidates.
std::string suggestion(std::string_view typed, std::span<const std::string_view> candidates);

}  // namespace ramify
