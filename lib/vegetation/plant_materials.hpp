// The materials of one kind of plant: its wood in its own bark and in each colour of its palette,
// and its sheets and polygons.
#pragma once

#include <vector>

#include "geometry/primitives.hpp"

namespace ramify {

class PlantMaterials {
 public:
  explicit PlantMaterials(const Plant& plant);
  /// Its materials point into it.
  PlantMaterials(const PlantMaterials&) = delete;
  PlantMaterials& operator=(const PlantMaterials&) = delete;
  ~PlantMaterials() = default;

  /// For a node's colour.
  [[nodiscard]] const Material& wood(int color) const { return woods_[color - own_color]; }
  [[nodiscard]] const Material& blade() const { return blade_; }

  void set_cue_bounds(const Sphere& bounds);

 private:
  std::vector<Bark> barks_;
  std::vector<Material> woods_;
  Material blade_;
};

}  // namespace ramify
