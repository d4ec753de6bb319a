// The few directions in which indirect light is carried through a LightGrid, and the summary of
// them, an AmbientLight, from which the light on a surface of any orientation is found.
#pragma once

#include <array>

#include "core/color.hpp"

namespace ramify {

/// One of nine directions above the horizon. Its mirror image below the horizon is also a beam.
struct Beam {
  /// The direction in which the light comes from, as whole cells along X and Z per cell of height.
  int x;
  int z;
  /// The fraction of the hemisphere that the beam stands for.
  float solid_angle;

  /// Returns the distance along the beam across a slab of unit thickness.
  [[nodiscard]] float path_length() const { return std::sqrt(to_float(1 + x * x + z * z)); }
  [[nodiscard]] Vec3 direction() const { return Vec3{x, 1, z} / path_length(); }
};

/// The zenith, four beams 45 degrees from it, and four at 70.5 degrees. The solid angles make the
/// mean cosine from the zenith one half, as it is over a real hemisphere.
inline constexpr std::array<Beam, 9> beams{{{0, 0, 0.072F},
                                            {1, 0, 0.0794F},
                                            {-1, 0, 0.0794F},
                                            {0, 1, 0.0794F},
                                            {0, -1, 0.0794F},
                                            {2, 2, 0.1526F},
                                            {2, -2, 0.1526F},
                                            {-2, 2, 0.1526F},
                                            {-2, -2, 0.1526F}}};

/// A value for each beam of one hemisphere.
template <class Value>
using PerBeam = std::array<Value, beams.size()>;

/// The weights with which a beam's radiance enters the sums behind an AmbientLight.
struct BeamWeights {
  /// For a level surface that faces the beam's hemisphere.
  float level;
  /// For an upright surface, averaged over every way that it could face.
  float upright;
  /// For the difference that it makes if the upright surface faces +X or +Z.
  Vec2 lean;
};

/// Returns each beam's weights, which make a uniform sky light every surface alike.
const PerBeam<BeamWeights>& beam_weights();

/// All the light at a point except the direct sun. Irradiance is given as the radiance that a white
/// surface would have.
struct AmbientLight {
  /// On a level surface that faces up, and on one that faces down.
  Color from_above{};
  Color from_below{};
  /// An upright surface with the normal n gets the mean of those two, times 1 + upright_gain +
  /// dot(lean, (n.x, n.z)).
  float upright_gain = 0;
  Vec2 lean{};
};

/// Sums the radiance of the beams from above and from below.
AmbientLight ambient_light_of(const PerBeam<Color>& above, const PerBeam<Color>& below);

}  // namespace ramify
