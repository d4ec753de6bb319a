// Grows the skeleton (the branching structure with its sizes and angles; see plants/skeleton.hpp)
// of the Inflorescence model: a rosette of leaves and some leafy stems, each of which ends in an
// inflorescence (a branching cluster of flowers).
#pragma once

#include <vector>

#include "models/plants/inflorescence/flower.hpp"
#include "models/plants/inflorescence/pattern.hpp"

namespace ramify {

/// The shape of the whole plant. Lengths are in metres and angles in degrees.
struct Herb {
  /// The branching patterns, from the outermost to the innermost. Each level replaces every flower
  /// of the level before. There must be at least one.
  std::vector<Pattern> levels;
  /// The length of the main stem below the inflorescence.
  float length = 0.35F;
  /// The nominal length of the inflorescence.
  float size = 0.3F;
  /// The radius of a stem at the ground. If unset, it follows from `length` and `size`.
  std::optional<float> radius;
  int stems = 1;
  /// How strongly the stems bend over.
  float arch = 12;
  /// From all buds (0) to all open flowers (1).
  float bloom = 0.75F;
  /// Scales the random variation of lengths, angles and hues, from 0 to 1.
  float randomness = 0.3F;
  /// The number of leaves on each stem, and in the rosette at the ground.
  int stem_leaves = 5;
  int basal_leaves = 7;

  /// Declares every field except `levels`.
  void declare(Parameters& parameters);
};

/// What the flower stalks end in.
enum class StalkEnd { nothing, buds, flowers, berries };

/// The parts that the plant has in the current season.
struct SeasonalState {
  StalkEnd stalk_end = StalkEnd::flowers;
  bool has_leaves = true;
};

/// Returns the herb's skeleton, with a TopologyNode for every leaf, flower and berry. `appearance`
/// gives their sizes, and the nodes' colours index the palette of `flower_builder`.
Skeleton grow_herb(const Herb& herb, const PlantAppearance& appearance,
                   const FlowerBuilder& flower_builder, SeasonalState state, RandomKey key);

}  // namespace ramify
