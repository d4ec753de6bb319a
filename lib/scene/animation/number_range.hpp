// Parses lists of frames or seeds in the notation of render farms, such as "1-48x2". Command-line
// flags and a scene's "animation.frames" use it.
#pragma once

#include <string_view>
#include <vector>

#include "core/parameters.hpp"

namespace ramify {

/// The maximum count of numbers that one list may name.
inline constexpr int max_range_length = 1'000'000;

/// Returns the numbers that `text` names, in the order written and without duplicates. The text is
/// a comma-separated list of parts such as 7, 1-10, 1-10x3 (every third number), 1-10y3 (the
/// numbers that 1-10x3 skips) and 10-8x-1. Throws InputError if it is malformed or a number is
/// outside `allowed`; the caller must add where the text came from to the message. `Number` is
/// int or Seed, and must be able to hold all of `allowed`.
template <class Number = int>
std::vector<Number> parse_number_range(std::string_view text, const Range& allowed);

}  // namespace ramify
