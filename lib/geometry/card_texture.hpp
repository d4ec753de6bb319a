// The outline and surface of a leaf, blossom or berry, worked out once on a grid. Every shape is
// symmetric about its midrib, so the grid holds one half.
#pragma once

#include <cstdint>
#include <vector>

#include "core/math.hpp"

namespace ramify {

/// One place on a shape.
struct Texel {
  /// The share of the material's accent in the colour.
  float accent = 0;
  /// Multiplies the colour.
  float shade = 1;
  /// The surface normal's parts along the midrib and away from it.
  Vec2 tilt{0};
};

/// What a texture's formula gives at one point of a card.
struct OutlinePoint {
  bool inside = false;
  Texel texel{};
};

class CardTexture {
 public:
  static constexpr int columns = 384;
  static constexpr int rows = 160;
  static constexpr int words_per_row = columns / 32;

  /// u runs from the card's base (0) to its tip (1), and v from its middle line (0) to its edge
  /// (1).
  using Formula = OutlinePoint (*)(float u, float v);

  explicit CardTexture(Formula formula);

  /// One bit a texel, set inside the outline; u runs along a row, from the lowest bit.
  [[nodiscard]] const std::uint32_t* mask() const { return mask_.data(); }
  /// False past the grid's edges.
  [[nodiscard]] bool covers(int column, int row) const {
    return column >= 0 && column < columns && row >= 0 && row < rows &&
           (mask_[row * words_per_row + column / 32] >> (column % 32) & 1U) != 0;
  }
  /// The share of a card that is inside the outline.
  [[nodiscard]] float coverage() const { return coverage_; }

  /// The mean accent and shade inside the outline.
  [[nodiscard]] const Texel& mean() const { return mean_; }

  /// Row after row. From the lowest, each byte counts steps: of the accent, of the shade, and of
  /// the two tilts, which start at -1.
  [[nodiscard]] const std::uint32_t* texels() const { return texels_.data(); }
  static constexpr float accent_step = 1 / 255.0F;
  static constexpr float shade_step = 1 / 128.0F;
  static constexpr float tilt_step = 1 / 127.0F;

  /// For u from 0 to 1 along the midrib, and v from 0 to 1 away from it.
  [[nodiscard]] Texel at(float u, float v) const;

 private:
  std::vector<std::uint32_t> mask_;
  std::vector<std::uint32_t> texels_;
  float coverage_ = 0;
  Texel mean_;
};

}  // namespace ramify
