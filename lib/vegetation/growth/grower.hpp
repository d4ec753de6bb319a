// Expands a plant's growth table (the graph of what grows from what) into world-space segments,
// depth first, without storing them. It adds what depends on actual sizes and positions: the
// cut-off (the length below which a segment is a tip), tropism (bending up or down), pruning to
// the crown's envelope and death in the shade. It knows nothing of any view, so every part of the
// picture and every level of detail finds the same segments. PlantPrototype drives it to draw and
// measure plants.
//
// A segment is the wood between two joints, and a shoot is the state at its start. A limb is a
// chain of segments. Each segment has at most one stem child, which continues its limb, and any
// number of branches, which start other limbs. A plant with sprouting enabled has a soft cut-off:
// its shoots lengthen gradually from nothing, so that growth can be animated. GrowthHabit holds the
// settings of all these effects.
#pragma once

#include <array>
#include <bit>
#include <optional>

#include "core/bounds.hpp"
#include "vegetation/growth/crown_space.hpp"
#include "vegetation/growth/growth_table.hpp"
#include "vegetation/growth/shoot.hpp"

namespace ramify {

/// Grows the segments of one plant instance. It is immutable, so several threads may walk it.
class Grower {
 public:
  /// `plant` is the kind of plant, `table` must be its growth table, and `instance` is the
  /// individual to grow. The plant and the table must outlive this object.
  Grower(const Plant& plant, const GrowthTable& table, const PlantInstance& instance);

  /// Returns the shoot at the base of the trunk.
  [[nodiscard]] const Shoot& root() const { return root_; }
  [[nodiscard]] const PlantInstance& instance() const { return instance_; }
  [[nodiscard]] bool has_crown() const { return prunes_; }
  [[nodiscard]] const CrownSpace& crown() const { return crown_; }
  /// Returns the branch order: 0 on the trunk, 1 on its branches, and so on up to order_count - 1.
  [[nodiscard]] int order_of(const Shoot& shoot) const { return table_.nodes[shoot.node].order; }
  [[nodiscard]] const GrowthTable::Node& node_of(const Shoot& shoot) const {
    return table_.nodes[shoot.node];
  }
  /// True if the segment is fine enough to bear foliage, which means shorter than `twig_length`
  /// times the cut-off. On a plant without a cut-off, it means one of the last `twig_length`
  /// segments before a tip.
  [[nodiscard]] bool is_twig(const Shoot& shoot, float twig_length) const {
    if (shoot.is_bole) return false;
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
    if (!shoot.is_bole) return reach_above_bole(shoot);
    return shoot.length + std::max(reach_above_bole(first_), shoot.radius * foot_margin_);
  }

  /// Returns spheres around a segment and its first children, and around it and all that grows from
  /// its side branches. Both are found without growing anything.
  [[nodiscard]] Sphere bounds_of_fork(const LimbSegment& segment) const;
  [[nodiscard]] Sphere bounds_of_branches(const LimbSegment& segment) const;

  /// Returns a box that contains all the plant's wood at rest, or nothing if it is not confined.
  /// Pruning lets limbs overshoot the envelope, so only a plant with a steady taper is: its long
  /// limbs would otherwise make reach_of several times too large.
  [[nodiscard]] std::optional<Box> confines() const;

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
      for (int index = 0; segment.wants_branches && index < node_of(shoot).branch_count; ++index) {
        if (grow_branch(segment, index, branch)) walk(branch, visitor);
      }
    }
    visitor.leave(shoot);
  }

  // The individual steps of the walk, which WindDeformer and LimbPainter also use.

  /// Returns the segment that grows from a shoot.
  [[nodiscard]] LimbSegment grow(const Shoot& shoot) const;
  /// True if the shoot is shorter than any value that the random cut-off can take.
  [[nodiscard]] bool is_certain_tip(const Shoot& shoot) const {
    return shoot.length < tip_length_ && !shoot.is_bole;
  }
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
                     .decay = shoot.decay,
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
  [[nodiscard]] float reach_above_bole(const Shoot& shoot) const {
    const float by_table = shoot.length * reach_in_lengths(shoot);
    const float by_cutoff = std::max(shoot.length, (shoot.length - series_tail_) * series_factor_);
    return std::min(by_table, by_cutoff) + shoot.length * max_bow +
           shoot.radius * node_of(shoot).max_radius_ratio *
               (shoot.is_on_trunk ? foot_margin_ : radius_margin_);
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
  /// Stands the plant on a bare trunk of the given height.
  void add_bole(float height);

  // These are defined in pruning.cpp.

  /// Shrinks a shoot that is heading out of the crown's envelope.
  void prune(Shoot& shoot) const;
  /// Cuts a shoot off where it leaves a clipped crown, at the CrownSpace::distance `edge`.
  void clip(Shoot& shoot, float edge) const;
  /// Keeps a shoot's radius in proportion to the length of limb beyond it, and under `max_radius`.
  void limit_radius(Shoot& shoot, float max_radius) const;

  // These are defined in shedding.cpp.

  /// Returns 0 for a fine branch that is dropped to hollow out the crown, and 1 for one that is
  /// kept. On a sprouting plant it may be in between.
  [[nodiscard]] float survival_in_hollow(const Shoot& branch) const;
  /// Returns the Shoot::decay that a branch has from its own shade or by chance. Above 1, even its
  /// stub is gone.
  [[nodiscard]] float decay_of(const Shoot& branch) const;
  /// Returns 0 for a limb that its neighbours on the trunk have crowded out, in the same manner.
  [[nodiscard]] float survival_of_crowding(const Shoot& trunk, const Shoot& limb) const;
  /// Sets a branch's decay, and shrinks it if it is dead. Returns the fraction of it that is left,
  /// in the manner of `survival`.
  [[nodiscard]] float wither(const Shoot& parent, Shoot& branch) const;
  /// Returns 0 if a dead limb has broken off at the end of this segment, in the same manner.
  [[nodiscard]] float survival_of_deadwood(const Shoot& shoot) const;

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
  /// True if any branch may be dead.
  bool sheds_;
  PlantInstance instance_;
  /// Neighbours::enclosure, or 0.
  float enclosure_;
  CrownSpace crown_;
  /// If set, a segment that ends outside it is a tip.
  std::optional<Box> limits_;
  /// 1 / the lowest value that the random cut-off can take, or 0 without a cut-off.
  float per_min_cutoff_ = 0;
  /// No path from a shoot is longer than (length - series_tail_) * series_factor_. That is the sum
  /// of a geometric series, less its terms below the cut-off.
  float series_tail_ = 0;
  float series_factor_ = infinity;
  /// Bounds on how far from its axis a limb is drawn, and a trunk with its roots, in radii.
  float radius_margin_;
  float foot_margin_;
  /// 1 / the length of the trunk above the bole, by GrowthTable::Node::limb_span.
  float per_trunk_span_ = 0;
  /// The shoot at the base of the trunk, and the first that is not a bole.
  Shoot root_;
  Shoot first_;
};

}  // namespace ramify
