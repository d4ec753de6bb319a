// A stencil's mask, traced into polygons.
#pragma once

#include <vector>

#include "geometry/card_texture.hpp"

namespace ramify {

/// Closed loops of a card's (u, v); a hole runs the other way round. A `half` has v from 0 to 1,
/// and a whole from -1 to 1.
std::vector<std::vector<Vec2>> outline_of(const CardTexture& card_texture, bool half);

}  // namespace ramify
