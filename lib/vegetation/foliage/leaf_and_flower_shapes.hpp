// The textures that cut cards (flat quads of foliage) to each OrganShape: the leaves, the blossom,
// the petal and the ball of a berry. Foliage, fallen leaves, grass flowers and particles share
// them.
#pragma once

#include "geometry/card_texture.hpp"
#include "models/plants/plant.hpp"

namespace ramify {

/// Returns a shape's texture, which is built on first use and lasts as long as the process. It is
/// safe to call from several threads.
const CardTexture& organ_texture(OrganShape shape);

}  // namespace ramify
