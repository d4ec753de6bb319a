// Fallen petals and autumn leaves, on the ground under the plants that were placed by hand.
#pragma once

#include <deque>
#include <vector>

#include "models/environment/land.hpp"
#include "vegetation/plant_instances.hpp"

namespace ramify {

class Litter {
 public:
  Litter(const PlantInstances& vegetation, const Land& land, const GroundCover& cover,
         const View& view, const LodThresholds& lod);

  void draw(PrimitiveSink& sink) const;

 private:
  void shed(const OrganPrototype& kind, const PlantInstance& instance, const Box& crown,
            const Land& land, float pixels, float min_area);

  /// The height of the grass that it lies in.
  float grass_height_;
  std::deque<Material> materials_;
  LargeVector<Card> cards_;
  SphereTree tree_;
};

}  // namespace ramify
