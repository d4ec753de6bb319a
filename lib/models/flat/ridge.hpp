// A flat horizon: algorithm 2 of Shin, "Generating landscape art with deconstructed fractals",
// filled below its line.
#pragma once

#include "models/flat/flat_model.hpp"

namespace ramify {

class Ridge final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;

 private:
  float width_ = 10;
  float height_ = 1;
  float rise_ = 0;
  float roughness_ = 0.5F;
  int levels_ = 11;
  float foot_ = 3;
  Color color_ = srgb(0x4a6a8a);
  std::optional<Color> bottom_color_;
  std::optional<float> fade_;
};

}  // namespace ramify
