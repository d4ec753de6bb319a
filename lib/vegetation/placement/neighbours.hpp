// Works out how the plants of a world crowd one another, from their positions and the envelopes of
// their crowns. No plant is grown for this, so it is quick enough for a forest.
#pragma once

#include "models/world.hpp"

namespace ramify {

/// Sets PlantInstance::neighbours on every instance that yields to others (Shade::yielding) and has
/// any near it.
void find_neighbours(World& world);

}  // namespace ramify
