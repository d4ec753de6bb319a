// The materials of one kind of plant's wood, polygons and sheet (a curved grid of coloured points;
// see Sheet). PlantPrototype owns them, and LimbPainter reads them. Leaves, blossoms and berries
// have theirs in OrganPrototype.
#pragma once

#include <vector>

#include "geometry/primitives.hpp"

namespace ramify {

/// Holds a wood material for the plant's own bark, and one for each colour of Plant::palette.
class PlantMaterials {
 public:
  explicit PlantMaterials(const Plant& plant);
  /// It cannot be copied, because the materials point at its barks.
  PlantMaterials(const PlantMaterials&) = delete;
  PlantMaterials& operator=(const PlantMaterials&) = delete;
  ~PlantMaterials() = default;

  /// Returns the wood material for a GrowthTable::Node::color: an index into the palette, or
  /// default_color (see skeleton.hpp) for the plant's own bark.
  [[nodiscard]] const Material& wood(int color) const { return woods_[color - default_color]; }
  /// Returns the material of the plant's sheet and polygons.
  [[nodiscard]] const Material& foliage() const { return foliage_; }

  /// Sets the sphere across which the plant fades toward one colour with depth; see DepthCue.
  void set_cue_bounds(const Sphere& bounds);

 private:
  /// In both lists the plant's own bark is first, followed by the palette's colours.
  std::vector<Bark> barks_;
  std::vector<Material> woods_;
  Material foliage_;
};

}  // namespace ramify
