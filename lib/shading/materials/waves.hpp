// The waves on a scene's water: a sum of sinusoids that travel at the speeds of waves in deep
// water. They tilt the surface, but do not raise it.
#pragma once

#include <array>

#include "core/random.hpp"
#include "geometry/view.hpp"
#include "lighting/shading_points.hpp"
#include "models/common/clock.hpp"
#include "models/environment/land_settings.hpp"
#include "models/environment/wind.hpp"

namespace ramify {

/// The water at one moment.
struct Waves {
  struct Train {
    /// In cycles per metre, and in turns.
    Vec2 frequency;
    float phase;
  };

  Waves(const Water& water, const Wind& wind, const Clock& clock, RandomKey key);

  /// Water::ripple, with what the wind adds.
  float ripple;
  /// The root mean square of the slope along one axis, and the length of the longest waves.
  float slope;
  float longest;
  std::array<Train, 18> trains{};
};

/// What the waves do at a batch of points on the water. Each array is indexed by point.
struct WavePoints {
  /// The unit normal of the waves that are larger than a pixel, and the variance of the slope of
  /// the rest.
  ShadingPoints::Triples normal;
  ShadingPoints::Values variance{};
  /// The fraction of the light that is reflected. `mirrored` is the part of it that is looked up in
  /// the mirrored image. Steep waves reflect the rest from the sky, too far away for a lookup.
  ShadingPoints::Values reflectance{};
  ShadingPoints::Values mirrored{};
  /// How far down the lookup moves, and half the length of its blur, in units of Waves::slope.
  ShadingPoints::Values shift{};
  ShadingPoints::Values blur{};
  /// A factor on the light at the bed, where the waves focus it. Its mean is 1.
  ShadingPoints::Values caustic{};
};

/// Fills `result` for the positions of `points`. Without a sky, everything is looked up.
void find_waves(const Waves& waves, const View& view, bool has_sky, const ShadingPoints& points,
                WavePoints& result);

}  // namespace ramify
