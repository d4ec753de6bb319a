// Gives a shape to a tree of which only the branching is known. All follows from the number of tips
// that each limb carries: how long it is, how thick, and how far it turns aside at a fork.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "models/plants/plant_appearance.hpp"
#include "models/plants/skeleton_builder.hpp"

namespace ramify {

/// The wood from one fork to the next, or to a tip.
struct Internode {
  RandomKey key;
  /// Its children are neighbours in the list, and come after it.
  int first_child = 0;
  int children = 0;
  /// An index into the plant's palette.
  int color = own_color;
  /// It is a tip that ends in a cluster of blossoms.
  bool has_flowered = false;
};

/// The trunk comes first.
using Branching = std::vector<Internode>;

/// Grows a branching to a depth, or gives up once it has passed the piece budget.
using BranchingAt = std::function<std::optional<Branching>(int depth)>;

/// What `grow` makes of `depth`, the value of the parameter `name`. A tree that fits the budget on
/// average may still be unlucky: then the error gives the largest depth that fits with its seed.
Branching grow_within_budget(const ModelContext& context, std::string_view name, int depth,
                             const BranchingAt& grow);

struct TreeForm {
  float height = 8;
  std::optional<float> radius;
  float bole = 0.2F;
  float dimension = 2.7F;
  Gene angle{68, 10};
  Gene twist{100, 25};
  float gnarl = 16;
  float tropism = 15;
  float droop = 10;
  bool flat = false;

  void declare(Parameters& parameters);

  /// Bark and foliage in proportion to its height.
  [[nodiscard]] PlantAppearance default_appearance() const;
  /// `appearance` gives the size and the number of blossoms in a cluster.
  [[nodiscard]] Skeleton skeleton_of(const Branching& branching,
                                     const PlantAppearance& appearance) const;
};

}  // namespace ramify
