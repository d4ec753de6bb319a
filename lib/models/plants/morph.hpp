// A plant on its way to being another.
#pragma once

#include "models/plants/plant.hpp"

namespace ramify {

/// For two plants that have a cut-off, and an amount between 0 and 1. Numbers and colours are
/// blended. What cannot be, such as the shape of a leaf, dwindles while its successor grows.
Plant morphed(Plant from, Plant to, float amount);

}  // namespace ramify
