// The texture of a card (a flat quad of foliage): a one-bit alpha mask for the outline of a leaf,
// blossom or berry, plus its colour variation and normal map. The formulas are in
// vegetation/foliage/leaf_and_flower_shapes.cpp. The rasterizer reads the mask and the shader the
// texels.
//
// u runs along the midrib, from the card's base (0) to its tip (1), and v from the midrib (0) to
// the card's edge (1). Every shape is symmetric about its midrib, so only one half is stored.
#pragma once

#include <cstdint>
#include <vector>

#include "core/math.hpp"

namespace ramify {

/// The surface properties at one point of a card texture.
struct Texel {
  /// The weight, from 0 to 1, with which Material::accent (the colour of veins, or of a blossom's
  /// centre) is blended into the card's colour.
  float accent = 0;
  /// A brightness factor, from 0 to 2.
  float shade = 1;
  /// The components of the unit surface normal along u and along v, each from -1 to 1.
  Vec2 tilt{0};
};

/// The value of a texture's formula at one point of a card.
struct OutlinePoint {
  /// True inside the shape's outline; the rest of the card is transparent.
  bool is_inside = false;
  Texel texel{};
};

/// A shape's formula, sampled once on a fixed grid. Columns run along u and rows along v.
class CardTexture {
 public:
  static constexpr int columns = 384;
  static constexpr int rows = 160;
  /// The number of 32-bit words in one row of the mask.
  static constexpr int words_per_row = columns / 32;

  /// Defines a shape for u and v from 0 to 1.
  using Formula = OutlinePoint (*)(float u, float v);

  /// Evaluates the formula at the centre of each texel, on several threads.
  explicit CardTexture(Formula formula);

  /// Returns the alpha mask, row by row: one bit per texel, set inside the outline. Within a word,
  /// the lowest bit is the first column.
  [[nodiscard]] const std::uint32_t* mask() const { return mask_.data(); }
  /// True if the texel is inside the outline. A texel off the grid is outside.
  [[nodiscard]] bool covers(int column, int row) const {
    return column >= 0 && column < columns && row >= 0 && row < rows &&
           (mask_[row * words_per_row + column / 32] >> (column % 32) & 1U) != 0;
  }
  /// Returns the fraction of the card's area that is inside the outline.
  [[nodiscard]] float coverage() const { return coverage_; }

  /// Returns the mean accent and shade inside the outline. The result's tilt is zero.
  [[nodiscard]] const Texel& mean() const { return mean_; }

  /// Returns the packed texels, row by row. From the lowest, the four bytes of each hold the
  /// accent, the shade, tilt.x and tilt.y.
  [[nodiscard]] const std::uint32_t* texels() const { return texels_.data(); }
  /// To decode a byte, multiply it by its step; for a tilt, then subtract 1.
  static constexpr float accent_step = 1 / 255.0F;
  static constexpr float shade_step = 1 / 128.0F;
  static constexpr float tilt_step = 1 / 127.0F;

  /// Returns the nearest texel, decoded. u and v are clamped to the range 0 to 1.
  [[nodiscard]] Texel at(float u, float v) const;

 private:
  std::vector<std::uint32_t> mask_;
  std::vector<std::uint32_t> texels_;
  float coverage_ = 0;
  Texel mean_;
};

}  // namespace ramify
