// The scene object of type "binary_tree": the symmetric tree of Shin, "Generating landscape art
// with deconstructed fractals". Every segment (straight length of wood) ends in two smaller ones,
// at the same angle to either side. It is drawn unlit, in the XY plane.
#pragma once

#include "models/plants/plant_model.hpp"

namespace ramify {

/// The help strings in binary_tree.cpp describe the parameters.
class BinaryTree final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;

 private:
  float length_ = 1;
  std::optional<float> width_;
  float ratio_ = 0.7F;
  std::optional<float> width_ratio_;
  float angle_ = 22.5F;
  int depth_ = 12;
  Cap cap_ = Cap::round;
  Color color_ = srgb(0x2b2118);
};

}  // namespace ramify
