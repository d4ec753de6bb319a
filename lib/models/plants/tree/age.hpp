// Makes a tree younger or older than its genome describes.
#pragma once

#include "models/plants/plant.hpp"

namespace ramify {

/// Returns a mature plant as it is at `age`: 0 is a sapling, 1 leaves it unchanged, and 2 is a
/// veteran. Every change is continuous, so that the age can be animated.
Plant aged(Plant plant, float age);

/// Returns the plant as it stands some years after its death, without foliage or fine twigs.
Plant dead(Plant plant);
/// Returns a dead plant as it lies after it has fallen toward its own +X.
Plant fallen(Plant plant);

}  // namespace ramify
