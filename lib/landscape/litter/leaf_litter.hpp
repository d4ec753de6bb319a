// Ground litter: the fallen petals and autumn leaves under specimens, which are the plants that a
// scene places individually. Scattered plants have none. The renderer builds it for a camera view
// and draws it with the rest of the landscape.
#pragma once

#include <deque>
#include <vector>

#include "models/environment/land.hpp"
#include "vegetation/plant_instances.hpp"

namespace ramify {

/// The litter of a whole world, stored as cards (textured quads) in a bounding hierarchy.
class Litter {
 public:
  /// `view` and `lod` set the level of detail: distant litter has fewer, larger cards.
  Litter(const PlantInstances& vegetation, const Land& land, const GroundCover& cover,
         const View& view, const LodThresholds& lod);

  /// Adds the cards that may be visible to the sink (a consumer of primitives).
  void draw(PrimitiveSink& sink) const;

 private:
  /// Scatters fallen copies of one kind of leaf, blossom or berry under `crown`, the bounding box
  /// of a plant instance. Cards smaller than `min_area` square pixels are thinned out and enlarged
  /// to that area.
  void scatter_under(const OrganPrototype& prototype, const PlantInstance& instance,
                     const Box& crown, const Land& land, float pixels_per_unit, float min_area);

  /// The mean height of the grass that the litter rests on, in metres.
  float grass_height_;
  /// A deque, because the cards point at the materials, which therefore must not move.
  std::deque<Material> materials_;
  LargeVector<Card> cards_;
  SphereBvh bvh_;
};

}  // namespace ramify
