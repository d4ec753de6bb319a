// The "panel" model: a flat rectangle or disk, in one colour or with a vertical gradient. It serves
// as a sky, a sun, a frame or a backing for other flat artwork.
#pragma once

#include "models/flat/flat_model.hpp"

namespace ramify {

/// The fields are scene parameters, which the help strings in `declare_drawing` describe.
class Panel final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;

 private:
  enum class Outline { rectangle, disk };

  Outline outline_ = Outline::rectangle;
  /// The rectangle's width, or the disk's diameter.
  float width_ = 1;
  /// The rectangle's height. If unset, it equals the width.
  std::optional<float> height_;
  Color color_ = srgb(0x9cc3d5);
  /// If set, the panel blends from `color_` at its top to this colour at its bottom.
  std::optional<Color> bottom_color_;
  float opacity_ = 1;
};

}  // namespace ramify
