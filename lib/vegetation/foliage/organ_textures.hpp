// The formulas of the leaf shapes, the blossom, the petal and the ball.
#pragma once

#include "geometry/card_texture.hpp"
#include "models/plants/plant.hpp"

namespace ramify {

/// The texture is made on first use, and lasts as long as the process.
const CardTexture& organ_texture(OrganShape shape);

}  // namespace ramify
