// Gives a shape to a tree of which only the branching is known, for the two models that generate
// such branchings at random: BudTree and MatrixTree. The number of tips that a limb carries decides
// its length, its thickness, and how far it bends aside at a fork.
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
  /// Seeds the internode's random length and angles.
  RandomKey key;
  /// The internodes that grow from its end are the `child_count` consecutive ones from the index
  /// `first_child`, which is higher than its own. A tip has no children.
  int first_child = 0;
  int child_count = 0;
  /// An index into the plant's palette, or default_color for the bark's colour.
  int color = default_color;
  /// True for a tip that ends in a cluster of blossoms.
  bool has_flowered = false;
};

/// The branching structure of a tree, without any geometry. The trunk is the first internode.
using Branching = std::vector<Internode>;

/// A function that grows a branching to `depth`, or returns nothing if it goes over piece_budget
/// (plants/skeleton_builder.hpp).
using BranchingAt = std::function<std::optional<Branching>(int depth)>;

/// Returns grow(depth). `name` is the scene key that set `depth`, for the error message. A tree
/// that fits the budget on average may still exceed it by chance; this then throws an InputError
/// that gives the largest depth that fits with the same seed.
Branching grow_within_budget(const ModelContext& context, std::string_view name, int depth,
                             const BranchingAt& grow);

/// The parameters of the shape, which the help strings in tree_form.cpp describe in full. Lengths
/// are in metres and angles in degrees. A limb's reach is the length of the path from it to a tip
/// that follows the child with more tips at each fork. A Gene is a mean and a standard deviation
/// (core/parameters.hpp).
struct TreeForm {
  /// The height of the highest twig, and the radius of the trunk, which is height / 32 if unset.
  float height = 8;
  std::optional<float> radius;
  /// The length of the trunk below the first fork, as a fraction of the whole tree's reach.
  float bole = 0.2F;
  /// The fractal dimension: a limb's reach is proportional to tips^(1 / dimension).
  float dimension = 2.7F;
  /// The angle between the limbs of a fork, and the rotation from one fork to the next.
  Gene angle{68, 10};
  Gene twist{100, 25};
  /// The random bending, the upward bending, and the sagging of thin limbs, in degrees. They
  /// are strengths per reach of a limb, so a short limb bends as much as a long one.
  float gnarl = 16;
  float tropism = 15;
  float droop = 10;
  /// True if the tree grows in the XY plane.
  bool flat = false;

  /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
  void declare(Parameters& parameters);

  /// Returns default bark and foliage, with sizes in proportion to `height`.
  [[nodiscard]] PlantAppearance default_appearance() const;
  /// Returns the Skeleton (plants/skeleton.hpp) of `branching` in this shape. `appearance` gives
  /// the size of the blossoms and their number per cluster.
  [[nodiscard]] Skeleton skeleton_of(const Branching& branching,
                                     const PlantAppearance& appearance) const;
};

}  // namespace ramify
