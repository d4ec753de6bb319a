// What the fuzzers feed. Each target takes any bytes, and returns unless it has found a fault in
// ramify: bad input is no fault.
#pragma once

#include <string_view>

namespace ramify {

/// The targets are scene, rules, fractint, ranges, overrides and render. Throws std::logic_error
/// for another name.
void fuzz(std::string_view target, std::string_view bytes);

}  // namespace ramify
