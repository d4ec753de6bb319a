// Lists of frames or seeds, as render farms write them.
#pragma once

#include <string_view>
#include <vector>

#include "core/parameters.hpp"

namespace ramify {

inline constexpr int max_range_length = 1'000'000;

/// Reads parts such as 7, 1-10, 1-10x3 (every third), 1-10y3 (all the others) and 10-8x-1, joined
/// by commas. The numbers keep their order, and each comes once. Throws InputError, with a message
/// that does not say where the text came from.
std::vector<int> parse_number_range(std::string_view text, const Range& allowed);

}  // namespace ramify
