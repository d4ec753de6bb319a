// Fallen petals and autumn leaves, on the ground under the plants that were placed by hand.
#pragma once

#include <deque>
#include <vector>

#include "geometry/grove.hpp"
#include "models/land/land.hpp"

namespace ramify {

class Litter {
 public:
  Litter(const Grove& grove, const Land& land, const GroundCover& cover, const View& view,
         const Detail& detail);

  void draw(Canvas& canvas) const;

 private:
  void shed(const OrganKind& kind, const Planting& planting, const Box& crown, const Land& land,
            float pixels, float least_area);

  /// The height of the grass that it lies in.
  float sward_;
  std::deque<Material> materials_;
  LargeVector<Card> cards_;
  SphereTree tree_;
};

}  // namespace ramify
