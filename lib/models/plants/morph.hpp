// Blends two kinds of plant into an intermediate one, for the "morph" setting of a tree.
#pragma once

#include "models/plants/plant.hpp"

namespace ramify {

/// Returns the plant that is `amount` of the way from `from` (0) to `to` (1). Both must have a
/// cut-off (GrowthHabit::min_length, the segment length at which branching stops). Numbers and
/// colours are interpolated. Leaves, blossoms and berries that cannot be, such as leaves of
/// different shapes, shrink away on one plant while they grow on the other.
Plant morphed(Plant from, Plant to, float amount);

}  // namespace ramify
