// The "ridge" model: the flat silhouette of a mountain ridge. Its skyline is made by midpoint
// displacement (algorithm 2 of Shin, "Generating landscape art with deconstructed fractals"), and
// the area below the skyline is filled.
#pragma once

#include "models/flat/flat_model.hpp"

namespace ramify {

/// The fields are scene parameters, which the help strings in `declare_drawing` describe.
class Ridge final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;

 private:
  float width_ = 10;
  /// The maximum displacement of the first midpoint, up or down.
  float height_ = 1;
  /// The height of the right end above the left end.
  float rise_ = 0;
  /// The ratio of each level's displacement to the previous level's.
  float roughness_ = 0.5F;
  /// The skyline has 2^levels straight lines.
  int levels_ = 11;
  /// How far below the origin the fill extends.
  float fill_depth_ = 3;
  Color color_ = srgb(0x4a6a8a);
  std::optional<Color> bottom_color_;
  /// The distance below the highest point at which the gradient reaches `bottom_color_`.
  std::optional<float> gradient_height_;
};

}  // namespace ramify
