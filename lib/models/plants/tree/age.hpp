// Makes a tree younger or older than its genome describes.
#pragma once

#include "models/plants/plant.hpp"

namespace ramify {

/// Returns a mature plant as it is at `age`: 0 is a sapling, 1 leaves it unchanged, and 2 is a
/// veteran. Every change is continuous, so that the age can be animated.
Plant aged(Plant plant, float age);

}  // namespace ramify
