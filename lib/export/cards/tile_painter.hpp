// Paints the pieces of one card into a rectangle of the textures, called a tile.
#pragma once

#include "core/pixel_rect.hpp"
#include "export/cards/card_placement.hpp"
#include "export/mesh/texture_image.hpp"

namespace ramify {

/// A tile is surrounded by this many transparent texels of its own colour.
inline constexpr int tile_margin = 2;

/// Paints a tile and its margin, with the pieces' colours times `brightness`. Returns the fraction
/// of the tile that passes an alpha test at one half.
float paint_tile(const PlacedCard& card, const PixelRect& tile, float brightness,
                 TextureImage& colors, TextureImage& normals);

}  // namespace ramify
