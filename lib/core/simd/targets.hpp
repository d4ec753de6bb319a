// Chooses the instruction set ("target", such as AVX2 or NEON) on which the SIMD kernels run. The
// best one is used by default. Every target gives the same pixels.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ramify {

/// The maximum number of floats that a kernel processes at once. Arrays that kernels read are
/// padded to a multiple of this.
inline constexpr int max_lanes = 16;

/// Rounds `count` up to a multiple of max_lanes.
constexpr int padded_to_lanes(int count) { return (count + max_lanes - 1) / max_lanes * max_lanes; }

/// Returns the names of the targets that both this build and this processor support, best first.
/// The last is "scalar".
std::vector<std::string> simd_targets();

/// Selects a target for the whole process; an empty name selects the best one. Throws InputError
/// for a name not in simd_targets(). Must not be called during a render.
void use_simd_target(std::string_view name);

/// Returns the name of the target in use.
std::string current_simd_target();

}  // namespace ramify
