// The fuzz targets, shared by the libFuzzer program and the replay test. Each target accepts any
// bytes, and throws or crashes only on a bug in ramify. Rejecting bad input is not a bug.
#pragma once

#include <string_view>

namespace ramify {

/// Runs `bytes` through the named target: scene, rules, fractint, ranges, overrides or render.
/// Throws std::logic_error for any other name.
void fuzz(std::string_view target, std::string_view bytes);

}  // namespace ramify
