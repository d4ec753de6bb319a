// A plant's topology list (what grows from what) and geometry table (the transforms that place each
// child on its parent), merged into the one structure that Grower reads. Both come from the plant's
// Skeleton. Each child's transform is resolved in advance, and each node has bounds on its subtree
// for culling. PlantPrototype builds one for each kind of plant.
//
// A segment is the length of wood between two joints, and a limb is a chain of segments that
// continue one another. A morph is a blend of two kinds of plant; see growth_blend.hpp.
#pragma once

#include <vector>

#include "models/plants/plant.hpp"

namespace ramify {

/// A graph in which each node describes a segment and its children. Nodes are shared and may form
/// cycles, in which case the cut-off (the minimum segment length) ends the recursion.
struct GrowthTable {
  /// An edge from a parent segment to one child.
  struct Link {
    /// The child's orientation, length and radius, relative to the parent's.
    Rotation rotation = no_rotation;
    float length_ratio = 1;
    float radius_ratio = 1;
    /// Where a branch is attached, from the parent's start (0) to its end (1).
    float along = 1;
    /// The child's index in `nodes`, or no_node if there is no child.
    int node = no_node;
    /// Moves a branch's start from its attachment point. It is in the parent's frame, and in
    /// multiples of the parent's length.
    Vec3 offset{0};

    /// Returns 1 if the child starts at its parent's end, and 0 if it starts elsewhere. The step is
    /// smoothed so that a morph does not jump.
    [[nodiscard]] float closeness_to_end() const {
      constexpr float nearly_at_end = 0.98F;
      return offset == Vec3{0} ? smoothstep(nearly_at_end, 1, along) : 0;
    }
  };

  struct Node {
    /// The child that continues the limb. Without one, radius_ratio still gives the segment's
    /// taper.
    Link stem;
    /// The node's side branches, as a range of GrowthTable::branches.
    int first_branch = 0;
    int branch_count = 0;
    /// The branch order: 0 on the trunk, 1 on its branches, and so on up to order_count - 1 (see
    /// growth_habit.hpp).
    int order = 0;
    /// A bound on the subtree's distance from the segment's start, in multiples of its length.
    float reach = 0;
    /// A bound on the radius of anything in the subtree, in multiples of the segment's radius.
    float max_radius_ratio = 1;
    /// The radius ratio of the thickest limb that branches from the segment's end, or 0 if none
    /// does.
    float fork_radius_ratio = 0;
    /// The number of wood segments on the longest path to a tip, including this one. It is computed
    /// only for a plant without a cut-off.
    int segments_to_tip = 0;
    /// How far ahead pruning looks for the crown's envelope (the surface that growth must stay
    /// inside), in multiples of the segment's length.
    float lookahead = 1;
    /// The length of the limb from here on, if there were no cut-off, in the same unit.
    float limb_span = 1;
    /// How far the segment is straightened, so that its limb bends at the joints, from 0 to 1.
    float angularity = 0;
    /// 1 if the node has branches and 0 if not; in between only in a morph.
    float forking = 0;
    /// From 0 for an even taper, to 1 for a radius that drops only near the segment's end.
    float taper_delay = 0;
    /// What the node draws: wood, a leaf and so on.
    Part part = Part::wood;
    /// An index into the plant's palette, or default_color for its bark or foliage colour.
    int color = default_color;
    /// True for wood that is a ball on its parent's end, such as an anther.
    bool is_knob = false;

    /// True for ordinary wood, which its parent thickens to meet.
    [[nodiscard]] bool is_limb() const { return part == Part::wood && !is_knob; }
  };

  std::vector<Node> nodes;
  /// The branches of all nodes; see Node::first_branch.
  std::vector<Link> branches;
  /// The nodes at which a trunk can start. Each instance picks one at random.
  std::vector<int> roots;
  /// A node without children, for the bare trunk of a plant that is lifted (GrowthHabit::lift).
  int bole_node = no_node;
  /// The largest length ratio of any link. It is at least 1 if path lengths are not bounded by a
  /// geometric series.
  float max_length_ratio = 0;

  /// The entries of short_reaches per doubling of length, and per node.
  static constexpr int steps_per_octave = 16;
  static constexpr int reach_steps = 3 * steps_per_octave;
  /// Tighter values of Node::reach for segments near the cut-off, whose subtrees end early. Entry
  /// node * reach_steps + k holds for a segment less than 2^(k / steps_per_octave) times as long as
  /// the cut-off. It is empty if the plant has no cut-off, or if sprouting makes the cut-off
  /// gradual.
  std::vector<float> short_reaches{};
};

/// Builds a plant's table, blended with that of its morph target if it has one.
GrowthTable growth_table(const Plant& plant);

}  // namespace ramify
