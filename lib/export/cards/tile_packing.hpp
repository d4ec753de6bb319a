// Packs the rectangles of the painted cards into one texture, as large as they will go.
#pragma once

#include <span>
#include <vector>

#include "core/math.hpp"
#include "core/pixel_rect.hpp"

namespace ramify {

/// Returns a tile for each size, all at one scale and each with `margin` free texels around it. The
/// square texture must have room for that many tiles of one texel.
std::vector<PixelRect> pack_tiles(std::span<const Vec2> sizes, int texture_side, int margin);

}  // namespace ramify
