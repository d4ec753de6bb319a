// One kind of plant, ready to be drawn or measured at any of its plantings.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "geometry/canvas.hpp"
#include "geometry/coats.hpp"
#include "geometry/foliage.hpp"
#include "geometry/grower.hpp"
#include "geometry/sheets.hpp"
#include "geometry/sprigs.hpp"
#include "models/budget.hpp"

namespace ramify {

class Flora {
 public:
  /// Throws InputError if the plant is past the limits.
  explicit Flora(const Plant& plant);

  [[nodiscard]] const Plant& plant() const { return plant_; }
  [[nodiscard]] const std::vector<OrganKind>& organs() const { return organs_; }
  [[nodiscard]] float mean_segments() const { return sprigs_.whole().segments; }
  [[nodiscard]] float mean_foliage() const;
  [[nodiscard]] Grower grower(const Planting& planting) const { return {plant_, table_, planting}; }

  /// Certain to hold the planting at full detail, but several times too large.
  [[nodiscard]] Sphere reach(const Planting& planting) const;
  /// How much farther simplified foliage may reach, in pixels.
  [[nodiscard]] float simplified_reach(const Detail& detail) const;
  /// Spheres that follow the planting's outline closely.
  [[nodiscard]] std::vector<Sphere> outline(const Planting& planting,
                                            const Breeze& breeze = {}) const;

  void for_each_segment(const Planting& planting,
                        const std::function<void(const LimbSegment&)>& visit,
                        const Breeze& breeze = {}) const;
  void draw(const Planting& planting, const Breeze& breeze, Canvas& canvas) const;

  void set_cue_bounds(const Sphere& bounds);

 private:
  class Painter;
  class Surveyor;

  const Plant& plant_;
  GrowthTable table_;
  Sprigs sprigs_;
  Coats coats_;
  SheetPatches sheet_;
  std::vector<OrganKind> organs_;
  /// How far foliage and paint stand out from the wood, on a plant of scale 1.
  float foliage_reach_ = 0;
  /// The greatest twig_length of its organs.
  float leafy_length_ = 0;
};

}  // namespace ramify
