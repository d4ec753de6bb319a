// Chooses the trees of the distant woods from those of a scene.
#pragma once

#include "vegetation/plant_instances.hpp"

namespace ramify {

/// One kind of tree in the woods.
struct WoodsKind {
  Plant plant;
  /// Its weight in the mix, and its mean scale.
  float share = 1;
  float scale = 1;
  /// The factor that takes its leaves back to their colour in summer.
  Color greening{1};
};

/// Returns the kinds of tall tree in a world, with the most numerous first. It may be empty.
std::vector<WoodsKind> forest_trees_of(const PlantInstances& vegetation);

}  // namespace ramify
