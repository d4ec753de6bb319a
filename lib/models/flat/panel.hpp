// The plainest flat model: a sky, a sun, a frame or a mat for the others.
#pragma once

#include "models/flat/flat_model.hpp"

namespace ramify {

class Panel final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;

 private:
  enum class Outline { rectangle, disk };

  Outline outline_ = Outline::rectangle;
  float width_ = 1;
  std::optional<float> height_;
  Color color_ = srgb(0x9cc3d5);
  std::optional<Color> bottom_color_;
  float opacity_ = 1;
};

}  // namespace ramify
