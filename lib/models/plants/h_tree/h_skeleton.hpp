// The skeleton of an H-tree. Each bar is two segments that start from its middle, and the bars of a
// level share a few nodes, however many there are.
#pragma once

#include <array>
#include <vector>

#include "core/random.hpp"
#include "models/plants/h_tree/binary_path.hpp"
#include "models/plants/skeleton.hpp"

namespace ramify {

/// How far each subtree is turned about the bar that it hangs from. Every turn is a whole multiple
/// of `angle`, so 360 degrees bring all of them back to the start.
struct Spin {
  enum class Mode { fixed, opposite, random };

  Mode mode = Mode::fixed;
  float angle = 0;
  /// Only the bars of so many levels turn what hangs from them.
  int levels = 0;
  int max_multiple = 1;
};

struct HShape {
  int dimensions = 2;
  int depth = 1;
  /// Of the longest bar.
  float length = 1;
  float width = 0;
  /// The height of a post that bears its middle, or 0.
  float trunk = 0;
  /// K1, K2 and K3.
  std::array<float, 3> ratios{};
  float width_ratio = 1;
  Spin spin{};
  /// A node's colour is its level if this is set, counting from 0.
  bool colors_by_level = false;
  /// For flat artwork: longer bars cover shorter ones, and the path covers all.
  bool is_stacked = false;

  /// The segments to highlight.
  std::vector<End> path{};
  float path_width = 0;
  int path_color = own_color;
};

/// The longest bar lies along X with its middle on the trunk; the next are along Y, then Z.
Skeleton h_skeleton(const HShape& shape, RandomKey key);

}  // namespace ramify
