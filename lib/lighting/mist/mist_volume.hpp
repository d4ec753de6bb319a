// Low-lying mist, with drifts in it and with the shadows that make shafts of light. Its mean
// density has a closed form, which mist-inl.hpp integrates exactly along each ray. What varies
// about that mean is smooth, so it is marched once, on a lattice of rays through the whole picture.
// The lattice does not depend on what the rays hit, so it puts no halo around a twig.
#pragma once

#include <cstdint>

#include "core/buffer.hpp"
#include "geometry/view.hpp"
#include "models/environment/sky_settings.hpp"

namespace ramify {

struct Environment;

/// The mist of one view.
struct MistVolume {
  /// Slice n ends where 1 + distance / first_distance is 2 to the power of n / slices_per_octave.
  static constexpr float first_distance = 2;
  static constexpr float slices_per_octave = 4;
  static constexpr int slices = 44;
  /// A word of `ratios` has three fields of 10 bits. Each is this many times its ratio.
  static constexpr int ratio_bits = 10;
  static constexpr float codes_per_ratio = 400;
  /// The mist stops thickening at this many scale heights below its level, where it is
  /// `deepest_gain` times as dense.
  static constexpr float deepest = 2;
  static constexpr float deepest_gain = 7.389F;

  /// The extinction coefficient, per metre, at the height `level`. It falls by a factor of e with
  /// each rise of `scale_height`.
  float extinction = 0;
  float level = 0;
  float scale_height = 1;

  /// The lattice has a ray every `spacing` pixels, starting at the picture's corner.
  float spacing = 1;
  int columns = 0;
  int rows = 0;
  /// For each row, slice and column: the means along the ray so far of the density, the sunlight
  /// and the ambient light, each relative to even mist in the open. The density is lowest.
  Buffer<std::uint32_t> ratios{};
};

/// Marches the lattice for a view, in parallel, with about `rays` rays. The environment's shadow
/// maps must be drawn. `salt` selects the pattern of the drifts.
MistVolume march_mist(const Mist& mist, const Environment& environment, const View& view, int rays,
                      std::uint32_t salt);

}  // namespace ramify
