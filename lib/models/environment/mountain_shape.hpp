// The shape of the mountains before they are eroded: ridged noise from a MidpointField. Land adds
// it to its other features.
#pragma once

#include "models/environment/erosion.hpp"
#include "models/environment/land_settings.hpp"
#include "models/environment/midpoint_displacement.hpp"

namespace ramify {

/// How ridged noise falls away on both sides of its crest, and how much its very top is rounded.
inline constexpr float crest_steepness = 0.9F;
inline constexpr float crest_rounding = 4e-4F;

/// The noise that shapes the mountains, and the same without its fine levels.
struct MountainFields {
  MountainFields(const Mountains& mountains, RandomKey key);

  MidpointField rough;
  MidpointField smooth;
};

struct MountainHeights {
  ErosionBatch::Column rock;
  /// The mountains' shape without crags, on which scree comes to rest.
  ErosionBatch::Column smooth;
};

/// Finds the mountains' uneroded heights at the batch's points. If `slope_step` is not 0, it also
/// finds their smooth heights, and sets the batch's slopes to the gradient of their broad shape
/// over that distance.
void shape_mountains(const Mountains& mountains, const MountainFields& fields, float slope_step,
                     ErosionBatch& batch, MountainHeights& heights);

}  // namespace ramify
