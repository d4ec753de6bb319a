// One kind of plant, ready to be drawn or measured at any of its plantings.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "geometry/primitive_sink.hpp"
#include "models/common/budget.hpp"
#include "vegetation/foliage/foliage_painter.hpp"
#include "vegetation/foliage/sheet_patches.hpp"
#include "vegetation/growth/grower.hpp"
#include "vegetation/lod/subtree_proxies.hpp"
#include "vegetation/plant_materials.hpp"

namespace ramify {

class PlantPrototype {
 public:
  /// Throws InputError if the plant is past the limits.
  explicit PlantPrototype(const Plant& plant);

  [[nodiscard]] const Plant& plant() const { return plant_; }
  [[nodiscard]] const std::vector<OrganPrototype>& organs() const { return organs_; }
  [[nodiscard]] float mean_segments() const { return proxies_.whole().segments; }
  [[nodiscard]] float mean_foliage() const;
  [[nodiscard]] Grower grower(const PlantInstance& instance) const {
    return {plant_, table_, instance};
  }

  /// Certain to hold the planting at full detail, but several times too large.
  [[nodiscard]] Sphere reach(const PlantInstance& instance) const;
  /// How much farther simplified foliage may reach, in pixels.
  [[nodiscard]] float simplified_reach(const LodThresholds& lod) const;
  /// Spheres that follow the planting's outline closely.
  [[nodiscard]] std::vector<Sphere> outline(const PlantInstance& instance,
                                            const WindField& wind_field = {}) const;

  void for_each_segment(const PlantInstance& instance,
                        const std::function<void(const LimbSegment&)>& visit,
                        const WindField& wind_field = {}) const;
  void draw(const PlantInstance& instance, const WindField& wind_field, PrimitiveSink& sink) const;

  void set_cue_bounds(const Sphere& bounds);

 private:
  class Painter;
  class OutlineFinder;

  const Plant& plant_;
  GrowthTable table_;
  SubtreeProxies proxies_;
  PlantMaterials materials_;
  SheetPatches sheet_;
  std::vector<OrganPrototype> organs_;
  /// How far foliage and paint stand out from the wood, on a plant of scale 1.
  float foliage_reach_ = 0;
  /// The greatest twig_length of its organs.
  float leafy_length_ = 0;
};

}  // namespace ramify
