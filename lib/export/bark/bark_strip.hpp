// One strip of a BarkAtlas: the unrolled bark of limbs of one thickness, painted by the renderer's
// own bark kernel. A distance along a limb is in radii, as Ring::bark_distance is.
#pragma once

#include "export/mesh/texture_image.hpp"
#include "models/plants/bark_genes.hpp"

namespace ramify {

struct BarkStrip {
  /// The bark goes on around the limb for this many texels on either side of the strip, so that
  /// filtering does not reach the next one.
  static constexpr int gutter = 8;

  /// As in Tube and Ring.
  int ridges = 0;
  float maturity = 1;
  Color color{1};
  /// The height above the ground at which the bark is sampled, in radii.
  float radii_up = 0;
  /// True if the strip starts at the ground instead, and so is not meant to be repeated.
  bool is_foot = false;
  /// The strip's place in the textures, without its gutters, in texels.
  int left = 0;
  int width = 0;
  int height = 0;

  /// Returns the distance after which the strip repeats. Its texels are square.
  [[nodiscard]] float length() const {
    return 2 * pi * to_float(height) / to_float(std::max(width, 1));
  }
  /// Returns the distance at the strip's top edge. Its bottom edge is below 0, to hold the roots.
  [[nodiscard]] float last_distance() const {
    constexpr float root_length = 3;
    return length() - std::min(root_length, length() / 4);
  }
};

/// Paints a strip and its gutters.
void paint_bark(const Bark& bark, const BarkStrip& strip, TextureImage& colors,
                TextureImage& normals);

}  // namespace ramify
