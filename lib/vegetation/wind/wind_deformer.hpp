// The walk in a wind. A plant is grown at rest, so that the wind changes nothing of what it is, and
// each segment is then turned about its start, with all that it carries.
#pragma once

#include "vegetation/growth/grower.hpp"
#include "vegetation/wind/wind_field.hpp"

namespace ramify {

class WindDeformer {
 public:
  WindDeformer(const Grower& grower, const WindField& wind_field, float flexibility)
      : grower_(grower), wind_field_(wind_field), flexibility_(flexibility) {}

  /// As Grower::walk from the root, but the visitor sees every shoot where the wind has put it.
  template <class Visitor>
  void walk(Visitor& visitor) const {
    const Shoot& root = grower_.root();
    if (!wind_field_.blows() || flexibility_ == 0) return grower_.walk(root, visitor);
    const Bend bend = bend_of_limb(root, no_rotation);
    Shoot swayed = turned(root, bend.turn, root.start);
    swayed.tangent = root.tangent;
    swayed.across = root.across;
    walk(root, swayed, bend, visitor);
  }

 private:
  struct Bend {
    /// From where a segment points at rest.
    Rotation turn;
    /// On its limb.
    Vec3 push;
  };

  template <class Visitor>
  void walk(const Shoot& rest, const Shoot& swayed, const Bend& bend, Visitor& visitor) const {
    if (!visitor.enter(swayed)) return;
    const LimbSegment calm = grower_.grow(rest);
    const Bend onward = bent_further(calm.next, bend);
    LimbSegment segment = swayed_segment(calm, swayed, bend, onward);
    visitor.visit(segment);
    if (!calm.is_tip) {
      if (calm.next.node != no_node) walk(calm.next, segment.next, onward, visitor);
      Shoot branch;
      for (int index = 0; index < grower_.node_of(rest).branch_count; ++index) {
        if (!grower_.sprout(calm, index, branch)) continue;
        const Bend own = bend_of_limb(branch, bend.turn);
        walk(branch, turned(branch, own.turn, grower_.start_of_branch(segment, index)), own,
             visitor);
      }
    }
    visitor.leave(swayed);
  }

  [[nodiscard]] Bend bend_of_limb(const Shoot& first, const Rotation& parent_turn) const;
  [[nodiscard]] Bend bent_further(const Shoot& shoot, const Bend& before) const;
  [[nodiscard]] static Shoot turned(Shoot shoot, const Rotation& turn, const Vec3& start);
  [[nodiscard]] static LimbSegment swayed_segment(const LimbSegment& calm, const Shoot& swayed,
                                                  const Bend& bend, const Bend& onward);

  const Grower& grower_;
  const WindField& wind_field_;
  float flexibility_;
};

}  // namespace ramify
