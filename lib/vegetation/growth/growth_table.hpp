// A plant's skeleton, with every child's place on its parent worked out in advance.
#pragma once

#include <vector>

#include "models/plants/plant.hpp"

namespace ramify {

struct GrowthTable {
  struct Link {
    Rotation rotation = no_rotation;
    float length_ratio = 1;
    float radius_ratio = 1;
    /// From the parent's start (0) to its end (1).
    float along = 1;
    int node = no_node;
    Vec3 offset{0};

    /// 1 if it starts at its parent's end, and 0 if well short of it; between only in a morph.
    [[nodiscard]] float closeness_to_end() const {
      return offset == Vec3{0} ? smoothstep(0.98F, 1, along) : 0;
    }
  };

  struct Node {
    Link stem;
    int first_branch = 0;
    int branch_count = 0;
    int order = 0;
    /// No path from here is longer than so many times this node's segment.
    float reach = 0;
    /// Nothing that grows from here is thicker than so many times this node's segment.
    float max_radius_ratio = 1;
    /// The radius ratio of the thickest branch of wood that starts at its end; 0 if none does.
    float fork_radius_ratio = 0;
    /// Without a cut-off: the segments on the longest path from here to a tip.
    int rank = 0;
    /// How far ahead, in segments' lengths, pruning looks for the crown's edge.
    float lookahead = 1;
    /// 1 if it has branches, and 1 if it then tapers late; between only in a morph.
    float forking = 0;
    float taper_delay = 0;
    Part part = Part::wood;
    int color = own_color;
    bool is_knob = false;

    /// Its parent ends at least as thick as it starts.
    [[nodiscard]] bool is_limb() const { return part == Part::wood && !is_knob; }
  };

  std::vector<Node> nodes;
  std::vector<Link> branches;
  std::vector<int> roots;
  /// The greatest length ratio; at least 1 if lengths alone do not bound a path.
  float slowest_shrink = 0;

  /// A shoot near the cut-off ends long before its node's `reach`. So for each node, and each step
  /// k, this has the reach of a shoot less than 2^(k / 16) times as long as the cut-off. It is
  /// empty without a cut-off.
  static constexpr int steps_per_octave = 16;
  static constexpr int reach_steps = 3 * steps_per_octave;
  std::vector<float> short_reaches{};
};

GrowthTable growth_table(const Plant& plant);

}  // namespace ramify
