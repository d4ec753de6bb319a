// The scene object of type "rock". It is placed as a plant is, so that it can be scattered or set
// in a row. RockMeshes (in lib/geometry) gives it its shape.
#pragma once

#include "models/plants/plant_model.hpp"

namespace ramify {

/// The help strings in rock.cpp describe the parameters.
class RockModel final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  /// Returns a Plant with a Rock and no limbs.
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;

 private:
  Rock rock_;
  std::optional<Color> color_;
};

}  // namespace ramify
