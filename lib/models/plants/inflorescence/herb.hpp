// A flowering herb: leafy stems, each of which ends in an inflorescence.
#pragma once

#include <vector>

#include "models/plants/inflorescence/flower.hpp"
#include "models/plants/inflorescence/pattern.hpp"

namespace ramify {

struct Herb {
  /// From the whole inflorescence inward. Each takes the place of every flower of the one before.
  std::vector<Pattern> levels;
  float length = 0.35F;
  float size = 0.3F;
  std::optional<float> radius;
  int stems = 1;
  float arch = 12;
  float bloom = 0.75F;
  float randomness = 0.3F;
  int stem_leaves = 5;
  int basal_leaves = 7;

  /// All but the levels.
  void declare(Parameters& parameters);
};

/// What the season has left at the ends of the stalks.
enum class StalkEnd { nothing, buds, flowers, berries };

struct SeasonalState {
  StalkEnd bearing = StalkEnd::flowers;
  bool has_leaves = true;
};

Skeleton grow_herb(const Herb& herb, const PlantAppearance& appearance,
                   const FlowerBuilder& flower_builder, SeasonalState yield, RandomKey key);

}  // namespace ramify
