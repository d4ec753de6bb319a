// Traces the mask of a card texture (which cuts a card, or flat quad, to the shape of a leaf or a
// blossom) into polygons, for SVG.
#pragma once

#include <vector>

#include "geometry/card_texture.hpp"

namespace ramify {

/// Returns closed loops in the card's coordinates: u from 0 to 1 along it, and v from -1 to 1
/// across it. A hole's loop runs the other way round.
std::vector<std::vector<Vec2>> outline_of(const CardTexture& card_texture);

}  // namespace ramify
