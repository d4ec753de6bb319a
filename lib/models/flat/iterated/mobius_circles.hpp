// Burns's iterated systems of circles: a ring of smaller circles in the unit disk, each distorted
// by a Möbius map of that disk, which takes circles to circles and keeps them tangent.
#pragma once

#include "models/flat/flat_model.hpp"
#include "models/flat/iterated/stages.hpp"

namespace ramify {

class MobiusCircles final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;

 private:
  enum class Warp { whole, each };

  float radius_ = 1;
  int ring_ = 6;
  bool center_ = true;
  float overlap_ = 0;
  Vec2 pull_{0};
  float spin_ = 0;
  Warp warp_ = Warp::whole;
  float hole_ = 0;
  std::optional<float> line_width_;
  Stages stages_{.palette = {0x14213d, 0x2a6f97, 0xf4e9cd, 0xe09f3e, 0x9e2a2b, 0xfff3b0}};
};

}  // namespace ramify
