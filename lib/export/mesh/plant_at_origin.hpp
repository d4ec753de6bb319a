// One plant as a mesh holds it: with its foot at the origin, where floats are most precise, but in
// the wind of its true position.
#pragma once

#include "vegetation/plant_instances.hpp"

namespace ramify {

struct PlantAtOrigin {
  /// `vegetation` and the instance's neighbours must outlive this object.
  PlantAtOrigin(const PlantInstances& vegetation, const PlantInstance& placed)
      : prototype(vegetation.prototype_of(placed)),
        instance(placed),
        wind_field(vegetation.wind_field().relative_to(placed.position)) {
    constexpr float min_size = 1e-6F;
    instance.position = Vec3{0};
    const Vec3 sides = box_around(prototype.outline(instance)).size();
    size = std::max({sides.x, sides.y, sides.z, min_size});
  }

  [[nodiscard]] const Plant& plant() const { return prototype.plant(); }
  [[nodiscard]] Grower grower() const { return prototype.grower(instance); }
  void draw(PrimitiveSink& sink, const WoodFilter& omits_wood = {}) const {
    prototype.draw(instance, wind_field, sink, omits_wood);
  }

  const PlantPrototype& prototype;
  PlantInstance instance;
  WindField wind_field;
  /// The longest side of the plant's bounding box.
  float size = 0;
};

/// A plant that gets a mesh of its own.
struct PlantToMesh {
  std::string name;
  PlantAtOrigin plant;
  /// How many times the mesh appears in the scene.
  std::int64_t copies = 0;
};

}  // namespace ramify
