// Expands a plant's growth table (the graph of what grows from what) into world-space segments,
// depth first, without storing them. It adds what depends on actual sizes and positions: the
// cut-off (the length below which a segment is a tip), tropism (bending up or down) and pruning to
// the crown's envelope. It knows nothing of any view, so every part of the picture and every level
// of detail finds the same segments. PlantPrototype drives it to draw and measure plants.
//
// A segment is the wood between two joints, and a shoot is the state at its start. A limb is a
// chain of segments. Each segment has at most one stem child, which continues its limb, and any
// number of branches, which start other limbs. A plant with sprouting enabled has a soft cut-off:
// its shoots lengthen gradually from nothing, so that growth can be animated. GrowthHabit holds the
// settings of all these effects.
#pragma once

#include <array>
#include <bit>

#include "core/bounds.hpp"
#include "core/random.hpp"
#include "core/rotation.hpp"
#include "models/world.hpp"
#include "vegetation/growth/growth_table.hpp"

namespace ramify {

/// The state at the start of a segment, which determines that segment and its whole subtree.
/// Positions, directions and lengths are in world space, and directions are unit vectors.
struct Shoot {
  Vec3 start{};
  /// The segment's orientation. Its children are rotated relative to this.
  Rotation frame = no_rotation;
  /// The frame's Y axis, which points along the chord from the segment's start to its end.
  Vec3 direction{};
  /// The direction of the segment's curve at its start.
  Vec3 tangent{};
  /// The approximate Ring::across: the direction from the limb's axis to the seam of the bark's
  /// texture. Unlike the frame, it does not twist along the limb. On the first segment of a branch
  /// it is the parent's direction.
  Vec3 across{};
  /// The length of the chord, and the radius at the start.
  float length = 0;
  float radius = 0;
  /// A factor on the drawn radius at the start, for the swelling at a fork.
  float bulge = 1;
  /// On the first segment of a branch, the parent's radius where they join. Otherwise 0.
  float parent_radius = 0;
  /// The bark's texture coordinate along the limb (Ring::bark_distance) at the start. It is 0 at
  /// the base of the trunk.
  float bark_distance = 0;
  /// The length and the radius of the first segment of this limb.
  float limb_length = 0;
  float limb_radius = 0;
  /// A random offset to the foliage's colour, from about -1 to 1. Branches partly inherit it, so
  /// that colour varies from limb to limb.
  float hue = 0;
  /// A random offset to the crown's envelope, from about -1 to 1, which is inherited like `hue`.
  float envelope_offset = 0;
  /// The fraction of its full length and radius that the shoot has reached. It is below 1 only on a
  /// sprouting plant, and is already applied to `length` and `radius`.
  float extension = 1;
  /// The index into GrowthTable::nodes.
  int node = no_node;
  /// True on the plant's first limb, the only one with a root flare (a widening at the ground).
  bool is_on_trunk = false;
  /// True for the plant's first segment, which may extend into the ground.
  bool is_trunk_base = false;
  /// The source of all randomness in the subtree.
  RandomKey key{};

  /// Returns the length that the shoot will have when it is fully extended.
  [[nodiscard]] float full_length() const { return length / extension; }
  /// True for the first segment of any limb except the trunk.
  [[nodiscard]] bool starts_branch() const { return parent_radius > 0; }
};

/// One grown segment: a cubic Hermite curve from a shoot to the next one on its limb. The parameter
/// t runs from 0 at the start to 1 at the end. It refers to `shoot`, and so must not outlive it.
struct LimbSegment {
  const Shoot& shoot;
  /// The shoot at the segment's end. Its `node` is no_node if the limb ends there.
  Shoot next;
  /// True if the segment has no children.
  bool is_tip = false;
  /// At 0 the radius changes linearly. At 1 it stays nearly constant until close to the end, where
  /// the side branches leave and the radius drops.
  float taper_delay = 0;
  /// The maximum Shoot::extension of the segment's children.
  float emergence = 1;
  /// The world's up direction, rotated as the wind has rotated this segment.
  Vec3 up = world_up;
  /// A lower limit on the end radius, set by the thickest branch that starts at the end.
  float fork_radius = 0;

  /// Returns the radius at the end. It is at least that of each child there, so that a fork has no
  /// narrow neck.
  [[nodiscard]] float end_radius() const { return std::max(next.radius, fork_radius); }

  /// Returns the radius at t, without the root flare or the swelling of forks.
  [[nodiscard]] float radius_at(float t) const {
    // `late` goes from 0 to 1 as t does, but stays near 0 for longer. The weights differ by 1.
    constexpr float cubic_weight = 2.2F;
    constexpr float quartic_weight = 1.2F;
    const float late = t * t * t * (cubic_weight - quartic_weight * t);
    return blend(shoot.radius, end_radius(),
                 taper_delay == 0 ? t : blend(late, t, 1 - taper_delay));
  }

  /// Returns the point of the centre line at t.
  [[nodiscard]] Vec3 point_at(float t) const {
    const float rest = 1 - t;
    const Vec3 bow =
        (shoot.tangent - shoot.direction) * rest - (next.tangent - shoot.direction) * t;
    return shoot.start + (shoot.direction + bow * rest) * (t * shoot.length);
  }
  /// Returns the unit tangent of the centre line at t.
  [[nodiscard]] Vec3 tangent_at(float t) const {
    return direction_or(shoot.direction +
                            (shoot.tangent - shoot.direction) * ((1 - t) * (1 - 3 * t)) +
                            (next.tangent - shoot.direction) * (t * (3 * t - 2)),
                        shoot.direction);
  }
};

/// Grows the segments of one plant instance. It is immutable, so several threads may walk it.
class Grower {
 public:
  /// `plant` is the kind of plant, `table` must be its growth table, and `instance` is the
  /// individual to grow. The plant and the table must outlive this object.
  Grower(const Plant& plant, const GrowthTable& table, const PlantInstance& instance);

  /// Returns the shoot at the base of the trunk.
  [[nodiscard]] const Shoot& root() const { return root_; }
  /// True if there is ground under the plant for its trunk to extend into.
  [[nodiscard]] bool is_rooted() const { return rooted_; }
  /// Returns the branch order: 0 on the trunk, 1 on its branches, and so on up to order_count - 1.
  [[nodiscard]] int order_of(const Shoot& shoot) const { return table_.nodes[shoot.node].order; }
  [[nodiscard]] const GrowthTable::Node& node_of(const Shoot& shoot) const {
    return table_.nodes[shoot.node];
  }
  /// True if the segment is fine enough to bear foliage, which means shorter than `twig_length`
  /// times the cut-off. On a plant without a cut-off, it means one of the last `twig_length`
  /// segments before a tip.
  [[nodiscard]] bool is_twig(const Shoot& shoot, float twig_length) const {
    if (is_sprouting()) return shoot.full_length() < twig_length_margin * twig_length * min_length_;
    if (has_cutoff()) return shoot.length < twig_length * min_length_;
    const GrowthTable::Node& node = node_of(shoot);
    return node.part == Part::wood && to_float(node.segments_to_tip) <= twig_length;
  }
  /// True if the cut-off is soft.
  [[nodiscard]] bool is_sprouting() const { return emergence_ratio_ > 1; }
  /// Returns the fraction of their full size that a twig's leaves have. It is 1 unless the plant is
  /// sprouting.
  [[nodiscard]] float leaf_scale(const Shoot& twig, float twig_length) const;
  /// Returns the mean cut-off in world units, or 0 if the plant has none.
  [[nodiscard]] float min_length() const { return min_length_; }
  /// False for a plant whose growth table has no cycles, such as an L-system.
  [[nodiscard]] bool has_cutoff() const { return min_length_ > 0; }

  /// Returns the radius of a sphere about the shoot's start that contains all its subtree's wood.
  [[nodiscard]] float reach_of(const Shoot& shoot) const {
    const float by_table = shoot.length * reach_in_lengths(shoot);
    const float by_cutoff = std::max(shoot.length, (shoot.length - series_tail_) * series_factor_);
    return std::min(by_table, by_cutoff) + shoot.length * max_bow +
           shoot.radius * node_of(shoot).max_radius_ratio * radius_margin_;
  }

  /// Traverses a subtree depth first. `visitor.enter(shoot)` may return false to skip a shoot and
  /// its descendants. Otherwise `visitor.visit(segment)` is called, then the stem child and the
  /// branches are walked, and then `visitor.leave(shoot)` is called.
  template <class Visitor>
  void walk(const Shoot& shoot, Visitor& visitor) const {
    if (!visitor.enter(shoot)) return;
    LimbSegment segment = grow(shoot);
    visitor.visit(segment);
    if (!segment.is_tip) {
      if (segment.next.node != no_node) walk(segment.next, visitor);
      Shoot branch;
      for (int index = 0; index < table_.nodes[shoot.node].branch_count; ++index) {
        if (grow_branch(segment, index, branch)) walk(branch, visitor);
      }
    }
    visitor.leave(shoot);
  }

  // The individual steps of the walk, which WindDeformer and LimbPainter also use.

  /// Returns the segment that grows from a shoot.
  [[nodiscard]] LimbSegment grow(const Shoot& shoot) const;
  /// True if the shoot is shorter than any value that the random cut-off can take.
  [[nodiscard]] bool is_certain_tip(const Shoot& shoot) const { return shoot.length < tip_length_; }
  /// A much faster `grow` for a shoot that passes is_certain_tip, and whose curvature is too small
  /// to see. Most segments are tips.
  [[nodiscard]] LimbSegment straight_tip(const Shoot& shoot) const {
    LimbSegment segment = unbent_segment(shoot);
    segment.is_tip = true;
    segment.next.bark_distance += length_in_radii(segment);
    return segment;
  }
  /// Sets `branch` to the first shoot of the parent's branch number `index`. Returns false if that
  /// branch is missing, because it was lost at random, was dropped to hollow out the crown, or has
  /// not yet sprouted.
  bool grow_branch(const LimbSegment& parent, int index, Shoot& branch) const;
  /// Returns the position at which the parent's branch number `index` starts.
  [[nodiscard]] Vec3 start_of_branch(const LimbSegment& parent, int index) const {
    const Shoot& shoot = parent.shoot;
    const GrowthTable::Link& link = table_.branches[node_of(shoot).first_branch + index];
    const Vec3 start = link.along == 1 ? parent.next.start : parent.point_at(link.along);
    return link.offset == Vec3{0} ? start : start + shoot.frame * link.offset * shoot.length;
  }

 private:
  /// On a sprouting plant, leaves shrink away until the twig is this many times their twig_length.
  static constexpr float twig_length_margin = 1.25F;
  /// A bound on how far a segment's curve departs from its chord, as a fraction of its length.
  static constexpr float max_bow = 0.3F;
  /// The swelling of a limb at a fork, relative to that of the branch that leaves it.
  static constexpr float stem_swell = 0.4F;

  /// Returns a shoot's segment with its end in position, but with `next` not yet rotated or bent.
  [[nodiscard]] LimbSegment unbent_segment(const Shoot& shoot) const {
    const GrowthTable::Node& node = node_of(shoot);
    return {.shoot = shoot,
            .next = {.start = shoot.start + shoot.direction * shoot.length,
                     .frame = shoot.frame,
                     .direction = shoot.direction,
                     .tangent = shoot.direction,
                     .across = shoot.across,
                     .length = shoot.length * node.stem.length_ratio,
                     .radius = shoot.radius * node.stem.radius_ratio,
                     .bulge = 1 + stem_swell * habit_.fork_swell * node.forking,
                     .bark_distance = shoot.bark_distance,
                     .limb_length = shoot.limb_length,
                     .limb_radius = shoot.limb_radius,
                     .hue = shoot.hue,
                     .envelope_offset = shoot.envelope_offset,
                     .extension = shoot.extension,
                     .node = node.stem.node,
                     .is_on_trunk = shoot.is_on_trunk,
                     .key = shoot.key},
            .taper_delay = node.taper_delay};
  }
  /// Returns the segment's length divided by its mean radius.
  static float length_in_radii(const LimbSegment& segment) {
    constexpr float min_divisor = 1e-20F;  // Avoids dividing by 0.
    return 2 * segment.shoot.length /
           std::max(segment.shoot.radius + segment.next.radius, min_divisor);
  }
  /// Returns the table's bound on the subtree's extent, in multiples of the shoot's length.
  [[nodiscard]] float reach_in_lengths(const Shoot& shoot) const {
    // A float's exponent and top four mantissa bits, read as an integer, are 16 * log2(x) plus a
    // constant, less an error of up to 2.4. Adding that error, rounded up, makes the step an upper
    // bound.
    static_assert(GrowthTable::steps_per_octave == 16);
    constexpr int dropped_bits = 19;  // Of a float's 23 mantissa bits.
    constexpr int max_error = 3;
    const auto logarithm = [](float x) { return std::bit_cast<std::int32_t>(x) >> dropped_bits; };
    const int step = logarithm(shoot.length * per_min_cutoff_) - logarithm(1) + max_error;
    if (step >= GrowthTable::reach_steps || table_.short_reaches.empty())
      return node_of(shoot).reach;
    return table_.short_reaches[shoot.node * GrowthTable::reach_steps + std::max(step, 0)];
  }
  /// Returns the extension, from 0 to 1, that a soft cut-off allows the children of a segment.
  [[nodiscard]] float emergence_from(float parent_length, float cutoff) const {
    return smoothstep(1 / emergence_ratio_, emergence_ratio_, parent_length / cutoff);
  }
  /// Scales a full-size shoot down to `extension`, and curls it as a young shoot is curled.
  void apply_extension(Shoot& shoot, float extension) const;
  /// Returns 0 if `margin` is negative and 1 otherwise. On a sprouting plant the step is smoothed
  /// from -half_width to half_width.
  [[nodiscard]] float survival(float margin, float half_width) const {
    return is_sprouting() ? smoothstep(-half_width, half_width, margin) : margin < 0 ? 0.0F : 1.0F;
  }
  /// Returns the LimbSegment::fork_radius of a segment.
  [[nodiscard]] float fork_radius_of(const LimbSegment& segment) const;
  /// Bends a shoot by tropism, droop, flattening and gnarl (see Bending), sets its direction, and
  /// prunes it.
  void aim(Shoot& shoot) const;
  /// Shrinks a shoot that is heading out of the crown's envelope.
  void prune(Shoot& shoot) const;
  /// Returns 0 for a fine branch that is dropped to hollow out the crown, and 1 for one that is
  /// kept. On a sprouting plant it may be in between.
  [[nodiscard]] float survival_in_shade(const Shoot& branch) const;
  /// Returns a point's distance from the crown's centre, scaled to be 1 on the envelope.
  [[nodiscard]] float crown_distance(const Vec3& point) const;
  /// Returns the square of crown_distance for a crown made of two half ellipsoids. It needs no
  /// square root or division, and is accurate enough to show that most shoots are well inside or
  /// well outside the envelope.
  [[nodiscard]] float ellipsoid_distance_squared(const Vec3& point) const {
    const Vec3 offset = point - crown_center_;
    return square(offset.x * per_crown_radius_) + square(offset.z * per_crown_radius_) +
           square(offset.y * per_crown_height_[offset.y > 0 ? 1 : 0]);
  }

  const GrowthHabit& habit_;
  const GrowthTable& table_;
  /// The mean and the standard deviation of the cut-off, in world units.
  float min_length_;
  float min_length_sd_;
  /// A shorter shoot is certainly a tip.
  float tip_length_ = 0;
  /// Children emerge as their parent's length goes from cut-off / emergence_ratio_ to cut-off *
  /// emergence_ratio_. It is 1 for a hard cut-off.
  float emergence_ratio_ = 1;
  /// Indexed by branch order. True if anything bends the shoots of that order.
  std::array<bool, order_count> bends_{};
  /// True if the plant has a crown envelope.
  bool prunes_;
  bool rooted_;
  Vec3 crown_center_{};
  /// 1 / the crown's horizontal radius.
  float per_crown_radius_ = 0;
  /// 1 / the crown's vertical extent below its centre, and above its centre.
  std::array<float, 2> per_crown_height_{};
  /// crown_distance is between these multiples of the ellipsoidal distance.
  float min_distance_ratio_ = 0;
  float max_distance_ratio_ = 0;
  /// The instance's PlantInstance::scale.
  float scale_;
  /// 1 / the lowest value that the random cut-off can take, or 0 without a cut-off.
  float per_min_cutoff_ = 0;
  /// No path from a shoot is longer than (length - series_tail_) * series_factor_. That is the sum
  /// of a geometric series, less its terms below the cut-off.
  float series_tail_ = 0;
  float series_factor_ = infinity;
  /// A bound on the factor by which root flare and swelling widen a limb.
  float radius_margin_;
  Shoot root_;
};

}  // namespace ramify
