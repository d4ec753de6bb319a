// Bends a plant in the wind while Grower generates its segments. The plant is grown at rest, so
// that the wind cannot change which segments exist, and each segment is then rotated about its
// start together with all that grows from it. PlantPrototype uses it in place of Grower::walk. A
// shoot is the state at a segment's start, and a limb is a chain of segments; see grower.hpp.
#pragma once

#include "vegetation/growth/grower.hpp"
#include "vegetation/wind/wind_field.hpp"

namespace ramify {

/// Wraps one Grower, which must outlive it, as must the wind field.
class WindDeformer {
 public:
  /// `flexibility` scales the bending: 0 is rigid, and 1 is usual.
  WindDeformer(const Grower& grower, const WindField& wind_field, float flexibility)
      : grower_(grower), wind_field_(wind_field), flexibility_(flexibility) {}

  /// Like Grower::walk from the base of the trunk, except that the visitor sees the deformed shoots
  /// and segments.
  template <class Visitor>
  void walk(Visitor& visitor) const {
    const Shoot& root = grower_.root();
    if (!wind_field_.blows() || flexibility_ == 0) return grower_.walk(root, visitor);
    const Bend bend = bend_of_limb(root, no_rotation);
    Shoot swayed = rotated(root, bend.rotation, root.start);
    swayed.tangent = root.tangent;
    swayed.across = root.across;
    walk(root, swayed, bend, visitor);
  }

 private:
  /// The wind's effect on one segment.
  struct Bend {
    /// The world-space rotation from the segment's rest orientation, accumulated from the base of
    /// the trunk.
    Rotation rotation;
    /// The wind's force on the segment's limb; see WindField::push_on_limb.
    Vec3 push;
  };

  /// Walks a subtree. `rest` is its first shoot without wind, and `swayed` is that shoot deformed
  /// by `bend`.
  template <class Visitor>
  void walk(const Shoot& rest, const Shoot& swayed, const Bend& bend, Visitor& visitor) const {
    if (!visitor.enter(swayed)) return;
    const LimbSegment at_rest = grower_.grow(rest);
    const Bend next_bend = bent_further(at_rest.next, bend);
    LimbSegment segment = swayed_segment(at_rest, swayed, bend, next_bend);
    visitor.visit(segment);
    if (!at_rest.is_tip) {
      if (at_rest.next.node != no_node) walk(at_rest.next, segment.next, next_bend, visitor);
      Shoot branch;
      for (int index = 0; segment.wants_branches && index < grower_.node_of(rest).branch_count;
           ++index) {
        if (!grower_.grow_branch(at_rest, index, branch)) continue;
        const Bend branch_bend = bend_of_limb(branch, bend.rotation);
        walk(branch, rotated(branch, branch_bend.rotation, grower_.start_of_branch(segment, index)),
             branch_bend, visitor);
      }
    }
    visitor.leave(swayed);
  }

  /// Returns the bend of a limb's first shoot, or the flutter of an individually placed leaf or
  /// blossom.
  [[nodiscard]] Bend bend_of_limb(const Shoot& first, const Rotation& parent_rotation) const;
  /// Returns `before` plus the shoot's own bending, which is greater the more slender it is.
  [[nodiscard]] Bend bent_further(const Shoot& shoot, const Bend& before) const;
  /// Returns a shoot rotated, and moved to `start`.
  [[nodiscard]] static Shoot rotated(Shoot shoot, const Rotation& rotation, const Vec3& start);
  /// Returns the deformed copy of the segment `at_rest`. `bend` is its own, and `next_bend` is that
  /// of the next shoot on its limb.
  [[nodiscard]] static LimbSegment swayed_segment(const LimbSegment& at_rest, const Shoot& swayed,
                                                  const Bend& bend, const Bend& next_bend);

  const Grower& grower_;
  const WindField& wind_field_;
  float flexibility_;
};

}  // namespace ramify
