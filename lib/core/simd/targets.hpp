// Which instruction set the SIMD kernels run on. Every choice gives the same pixels.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ramify {

/// No kernel works on more floats at once. Arrays that kernels read are padded to a multiple.
inline constexpr int max_lanes = 16;

constexpr int padded_to_lanes(int count) { return (count + max_lanes - 1) / max_lanes * max_lanes; }

/// The targets that this build and this processor share, best first. The last is "scalar".
std::vector<std::string> simd_targets();

/// Chooses a target for the whole process; an empty name is the best one. Throws InputError for a
/// name not in simd_targets(). Call it while nothing renders.
void use_simd_target(std::string_view name);

std::string current_simd_target();

}  // namespace ramify
