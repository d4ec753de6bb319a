// Carries light through one level of a LightGrid, by the method of discrete ordinates. The plants
// are treated as a cloud that scatters light equally in all directions. Each beam of beams.hpp is
// swept down through it, reflected by the ground, and swept up again; what the cells scatter in one
// such round lights the next.
#pragma once

#include <optional>
#include <span>

#include "core/buffer.hpp"
#include "lighting/irradiance/beams.hpp"
#include "lighting/irradiance/foliage_grid.hpp"

namespace ramify {

/// The light that would be there without any plants.
struct OpenLight {
  /// A unit vector, and the light on a surface that faces it.
  Vec3 to_sun = world_up;
  Color sunlight{};
  /// The radiance of each beam.
  PerBeam<Color> above{};
  PerBeam<Color> below{};
  /// Set if `below` is reflected by the land, so that the plants' shade reduces it.
  std::optional<Color> ground_albedo{};
};

/// The voxelized plants of one level, and the land under them.
struct GridContents {
  GridShape shape;
  std::span<const Float4> foliage;
  /// For each column of cells, the slice that holds the ground, and the height in slices below
  /// which the land hides the sun.
  std::vector<float> ground_slices{};
  std::vector<float> shadow_tops{};
};

/// One channel of the light in each cell. The fields are the sums behind those of AmbientLight.
struct ChannelLight {
  LargeVector<float> from_above;
  LargeVector<float> from_below;
  /// These three are filled only for green, which stands for the luminance.
  LargeVector<float> upright;
  LargeVector<float> lean_x;
  LargeVector<float> lean_z;
};

/// Returns the fraction of direct sunlight that reaches each cell.
LargeVector<float> sweep_sunlight(const GridContents& contents, const Vec3& to_sun);

/// Returns the indirect light in one channel: 0 for red, 1 for green or 2 for blue.
/// `sun_fractions` is the result of `sweep_sunlight`.
ChannelLight transport_light(const GridContents& contents, std::span<const float> sun_fractions,
                             const OpenLight& open, int channel);

}  // namespace ramify
