// Builds the skeleton (the branching structure with its sizes and angles; see plants/skeleton.hpp)
// of an H-tree for the HTree model. An H-tree is a bar with a shorter bar across each end,
// recursively. Each bar is two segments that start from its middle. The bars of one level share a
// few TopologyNodes, so the skeleton stays small however many bars there are.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/random.hpp"
#include "models/plants/h_tree/binary_path.hpp"
#include "models/plants/skeleton.hpp"

namespace ramify {

/// How far each subtree is rotated about the bar that bears it. Every rotation is a whole multiple
/// of `angle`, so an angle of 360 degrees gives the same tree as 0.
struct Spin {
  /// The multiples for the subtrees at the two ends of a bar: 1 for both, -1 and 1, or random.
  enum class Mode { fixed, opposite, random };

  Mode mode = Mode::fixed;
  /// In degrees.
  float angle = 0;
  /// Only the bars of this many levels, from the longest, rotate their subtrees.
  int levels = 0;
  /// Random multiples are from -max_multiple to max_multiple.
  int max_multiple = 1;
};

/// Everything that decides an H-tree's skeleton, with all defaults filled in. Lengths are in
/// metres.
struct HTreeShape {
  /// 2 if the bars lie along X and Y alternately; 3 if along X, Y and Z.
  int dimensions = 2;
  /// The number of levels of bars.
  int depth = 1;
  /// The length and width of the longest bar.
  float length = 1;
  float width = 0;
  /// The height of the post under the middle of the longest bar, if there is one.
  std::optional<float> trunk{};
  /// The ratios of a bar's length to its parent's (González's K1, K2 and K3). The levels cycle
  /// through the first `dimensions` of them.
  std::array<float, 3> ratios{};
  /// The ratio of a bar's width to its parent's.
  float width_ratio = 1;
  Spin spin{};
  /// True if each bar's palette index is its level, counted from 0.
  bool colors_by_level = false;
  /// True for unlit 2D artwork. The bars are then offset slightly in Z, so that longer ones cover
  /// shorter ones and the path covers them all.
  bool is_stacked = false;

  /// The path to highlight, as the end taken at each level. It is empty if there is none.
  std::vector<BarEnd> path{};
  /// The width of the path's first segment, and the path's palette index (default_color for the
  /// bark's colour).
  float path_width = 0;
  int path_color = default_color;
};

/// Returns the skeleton. The longest bar lies along X, with its middle at the origin or on top of
/// the post. `key` seeds the rotations of Spin::Mode::random.
Skeleton h_skeleton(const HTreeShape& shape, RandomKey key);

}  // namespace ramify
