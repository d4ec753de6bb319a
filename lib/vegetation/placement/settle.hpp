// The step between making a World and drawing it: it gives each plant the size that the scene
// ordered, and tells it of its neighbours.
#pragma once

#include "models/world.hpp"

namespace ramify {

/// Returns the world with each instance scaled and lifted to meet its plant's OrderedSize, and with
/// its Neighbours found. Throws InputError if a plant that must be measured is over its budget.
World settled(World world);

}  // namespace ramify
