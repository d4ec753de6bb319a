// The card textures of all the organ shapes: the leaves, the blossom, the petal and the ball.
// Foliage, litter, grass flowers and particles share them.
#pragma once

#include "geometry/card_texture.hpp"
#include "models/plants/plant.hpp"

namespace ramify {

/// Returns a shape's texture, which is built on first use and lasts as long as the process. It is
/// safe to call from several threads.
const CardTexture& organ_texture(OrganShape shape);

}  // namespace ramify
