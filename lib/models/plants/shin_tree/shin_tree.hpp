// The scene object of type "shin_tree": algorithm 3 of Shin, "Generating landscape art with
// deconstructed fractals". Limbs branch all along their length, and the number, angle, size and
// side of the branches are random.
#pragma once

#include "models/plants/plant_appearance.hpp"
#include "models/plants/plant_model.hpp"

namespace ramify {

/// The help strings in shin_tree.cpp describe the parameters.
class ShinTree final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;
  [[nodiscard]] bool has_identical_instances() const override { return true; }

 private:
  enum class Kind { branching, flowering, pine };
  class Builder;

  /// Sets the default bark and foliage from `kind_` and `length_`, which must already have been
  /// read.
  void set_defaults_for_kind();

  Kind kind_ = Kind::branching;
  float length_ = 3;
  std::optional<float> radius_;
  std::optional<float> min_length_;
  /// These three are ranges of random values, as (minimum, maximum): the number of branches on a
  /// limb, their angle to it in degrees, and their length as a fraction of the limb's.
  Vec2 branches_{0, 5};
  Vec2 angle_{22.5F, 45};
  Vec2 ratio_{0.5F, 0.7F};
  std::optional<int> trunk_branches_;
  float bend_ = 7;
  /// The maximum random rotation of a branch about its limb, in degrees.
  float spread_ = 0;
  PlantAppearance appearance_;
};

}  // namespace ramify
