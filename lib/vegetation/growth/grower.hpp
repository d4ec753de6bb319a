// The walk: it reads a plant's topology list and geometry table, and adds what only a place in the
// world can decide: the cut-off, tropism and pruning. It knows nothing of any view, so every band
// and every level of detail finds the same skeleton.
#pragma once

#include <array>
#include <bit>

#include "core/bounds.hpp"
#include "core/random.hpp"
#include "core/rotation.hpp"
#include "models/world.hpp"
#include "vegetation/growth/growth_table.hpp"

namespace ramify {

/// A segment about to grow, and with it the whole subtree.
struct Shoot {
  Vec3 start{};
  Rotation frame = no_rotation;
  /// The frame's Y axis: the chord from this segment's start to its end.
  Vec3 direction{};
  /// The direction in which its curve starts.
  Vec3 tangent{};
  /// Roughly where the bark's ramp starts. Unlike the frame, it does not twist.
  Vec3 across{};
  float length = 0;
  float radius = 0;
  /// Multiplies the drawn radius at the start, where a fork swells.
  float bulge = 1;
  /// Of the limb that it leaves, at its start; 0 unless it is the first of its own limb.
  float parent_radius = 0;
  float bark_distance = 0;
  /// Of the first segment of its limb.
  float limb_length = 0;
  float limb_radius = 0;
  /// Both about -1 to 1, and alike in related shoots: colour and pruning vary by bough.
  float hue = 0;
  float vigor = 0;
  /// The share of its full length and radius that it has; below 1 only while it sprouts.
  float extension = 1;
  int node = no_node;
  /// It continues the plant's first limb, which alone has a root flare.
  bool is_on_trunk = false;
  /// It is the plant's first segment, which may reach into the ground.
  bool is_trunk_base = false;
  RandomKey key{};

  [[nodiscard]] float full_length() const { return length / extension; }
};

/// A cubic curve from one shoot to the next on its limb.
struct LimbSegment {
  const Shoot& shoot;
  /// Its node is no_node where the limb ends.
  Shoot next;
  /// Nothing grows from it.
  bool is_tip = false;
  /// At 1 it keeps its thickness until near its end, where its branches take their pipes away.
  float taper_delay = 0;
  /// The extension of its children, at most.
  float emergence = 1;
  /// Where the wind has turned what is up at rest.
  Vec3 up = world_up;
  /// The radius of the thickest branch at its end, if that is thicker than the next shoot.
  float fork_radius = 0;

  /// A segment ends at least as thick as each child there, or it would narrow to a neck.
  [[nodiscard]] float end_radius() const { return std::max(next.radius, fork_radius); }

  /// Before any swelling.
  [[nodiscard]] float radius_at(float t) const {
    const float late = t * t * t * (2.2F - 1.2F * t);
    return blend(shoot.radius, end_radius(),
                 taper_delay == 0 ? t : blend(late, t, 1 - taper_delay));
  }

  [[nodiscard]] Vec3 point_at(float t) const {
    const float rest = 1 - t;
    const Vec3 bow =
        (shoot.tangent - shoot.direction) * rest - (next.tangent - shoot.direction) * t;
    return shoot.start + (shoot.direction + bow * rest) * (t * shoot.length);
  }
  [[nodiscard]] Vec3 tangent_at(float t) const {
    return direction_or(shoot.direction +
                            (shoot.tangent - shoot.direction) * ((1 - t) * (1 - 3 * t)) +
                            (next.tangent - shoot.direction) * (t * (3 * t - 2)),
                        shoot.direction);
  }
};

/// Grows one trunk.
class Grower {
 public:
  Grower(const Plant& plant, const GrowthTable& table, const PlantInstance& instance);

  [[nodiscard]] const Shoot& root() const { return root_; }
  [[nodiscard]] bool is_rooted() const { return rooted_; }
  [[nodiscard]] int order_of(const Shoot& shoot) const { return table_.nodes[shoot.node].order; }
  [[nodiscard]] const GrowthTable::Node& node_of(const Shoot& shoot) const {
    return table_.nodes[shoot.node];
  }
  /// Its segment is shorter than so many times the cut-off; on a plant without one, it is among
  /// the last so many before a tip.
  [[nodiscard]] bool is_twig(const Shoot& shoot, float twig_length) const {
    if (sprouts()) return shoot.full_length() < leafy_margin * twig_length * min_length_;
    if (min_length_ > 0) return shoot.length < twig_length * min_length_;
    const GrowthTable::Node& node = node_of(shoot);
    return node.part == Part::wood && to_float(node.rank) <= twig_length;
  }
  [[nodiscard]] bool sprouts() const { return zone_ > 1; }
  /// The share of their size that the leaves of such a twig have.
  [[nodiscard]] float leafiness(const Shoot& twig, float twig_length) const;
  /// The mean cut-off, at this planting's scale.
  [[nodiscard]] float min_length() const { return min_length_; }

  /// No wood of the shoot's subtree is farther from its start.
  [[nodiscard]] float reach_of(const Shoot& shoot) const {
    const float by_table = shoot.length * reach_in_lengths(shoot);
    const float by_cutoff = std::max(shoot.length, (shoot.length - tail_) * series_);
    return std::min(by_table, by_cutoff) + shoot.length * bow_ +
           shoot.radius * node_of(shoot).max_radius_ratio * radius_margin_;
  }

  /// Visits a subtree. `visitor.enter(shoot)` may return false to skip one; otherwise
  /// `visitor.visit(segment)` is called, then its children are walked, then `visitor.leave(shoot)`.
  template <class Visitor>
  void walk(const Shoot& shoot, Visitor& visitor) const {
    if (!visitor.enter(shoot)) return;
    LimbSegment segment = grow(shoot);
    visitor.visit(segment);
    if (!segment.is_tip) {
      if (segment.next.node != no_node) walk(segment.next, visitor);
      Shoot branch;
      for (int index = 0; index < table_.nodes[shoot.node].branch_count; ++index) {
        if (sprout(segment, index, branch)) walk(branch, visitor);
      }
    }
    visitor.leave(shoot);
  }

  // The steps of the walk.
  [[nodiscard]] LimbSegment grow(const Shoot& shoot) const;
  /// Whether it is a tip whatever its luck.
  [[nodiscard]] bool is_certain_tip(const Shoot& shoot) const { return shoot.length < tip_length_; }
  /// In place of `grow` for such a tip, where its curve would be too small to see. Most segments
  /// are tips, and this takes a fraction of the time.
  [[nodiscard]] LimbSegment straight_tip(const Shoot& shoot) const {
    LimbSegment segment = ended(shoot);
    segment.is_tip = true;
    segment.next.bark_distance += length_in_radii(segment);
    return segment;
  }
  /// False if that branch is lost.
  bool sprout(const LimbSegment& parent, int index, Shoot& branch) const;
  [[nodiscard]] Vec3 start_of_branch(const LimbSegment& parent, int index) const {
    const Shoot& shoot = parent.shoot;
    const GrowthTable::Link& link = table_.branches[node_of(shoot).first_branch + index];
    const Vec3 start = link.along == 1 ? parent.next.start : parent.point_at(link.along);
    return link.offset == Vec3{0} ? start : start + shoot.frame * link.offset * shoot.length;
  }

 private:
  /// On a plant that sprouts, leaves dwindle until a twig is this many times too long for them.
  static constexpr float leafy_margin = 1.25F;

  /// Its end is in place, but the shoot that starts there is not yet aimed.
  [[nodiscard]] LimbSegment ended(const Shoot& shoot) const {
    const GrowthTable::Node& node = node_of(shoot);
    return {.shoot = shoot,
            .next = {.start = shoot.start + shoot.direction * shoot.length,
                     .frame = shoot.frame,
                     .direction = shoot.direction,
                     .tangent = shoot.direction,
                     .across = shoot.across,
                     .length = shoot.length * node.stem.length_ratio,
                     .radius = shoot.radius * node.stem.radius_ratio,
                     .bulge = 1 + 0.4F * habit_.fork_swell * node.forking,
                     .bark_distance = shoot.bark_distance,
                     .limb_length = shoot.limb_length,
                     .limb_radius = shoot.limb_radius,
                     .hue = shoot.hue,
                     .vigor = shoot.vigor,
                     .extension = shoot.extension,
                     .node = node.stem.node,
                     .is_on_trunk = shoot.is_on_trunk,
                     .key = shoot.key},
            .taper_delay = node.taper_delay};
  }
  /// Its length, counted in its mean radius.
  static float length_in_radii(const LimbSegment& segment) {
    return 2 * segment.shoot.length / std::max(segment.shoot.radius + segment.next.radius, 1e-20F);
  }
  [[nodiscard]] float reach_in_lengths(const Shoot& shoot) const {
    // A float's exponent and first four bits are 16 times its logarithm, less up to 2.4.
    static_assert(GrowthTable::steps_per_octave == 16);
    const auto logarithm = [](float x) { return std::bit_cast<std::int32_t>(x) >> 19; };
    const int step = logarithm(shoot.length * per_min_cutoff_) - logarithm(1) + 3;
    if (step >= GrowthTable::reach_steps || table_.short_reaches.empty())
      return node_of(shoot).reach;
    return table_.short_reaches[shoot.node * GrowthTable::reach_steps + std::max(step, 0)];
  }
  [[nodiscard]] float emergence_from(float parent_length, float cutoff) const {
    return smoothstep(1 / zone_, zone_, parent_length / cutoff);
  }
  /// Of a shoot that is set out at its full size.
  void hold_back(Shoot& shoot, float extension) const;
  /// 0 or 1 as `margin` is negative or not; while sprouting, a blend over this `band` around 0.
  [[nodiscard]] float survival(float margin, float band) const {
    return sprouts() ? smoothstep(-band, band, margin) : margin < 0 ? 0.0F : 1.0F;
  }
  [[nodiscard]] float fork_radius_of(const LimbSegment& segment) const;
  void aim(Shoot& shoot) const;
  void prune(Shoot& shoot) const;
  [[nodiscard]] float survival_in_shade(const Shoot& branch) const;
  /// Below 1 inside the crown, and growing in proportion to the distance from its middle.
  [[nodiscard]] float crown_gauge(const Vec3& point) const;
  /// The square of the gauge of a crown that is a plain egg. It needs no root and no division, and
  /// most shoots are so far from any threshold that it settles their case.
  [[nodiscard]] float egg_squared(const Vec3& point) const {
    const Vec3 offset = point - crown_center_;
    return square(offset.x * per_crown_radius_) + square(offset.z * per_crown_radius_) +
           square(offset.y * per_crown_depth_[offset.y > 0 ? 1 : 0]);
  }

  const GrowthHabit& habit_;
  const GrowthTable& table_;
  float min_length_;
  float min_length_sd_;
  float tip_length_ = 0;
  /// Children emerge between the cut-off over this and the cut-off times this; 1 if it is hard.
  float zone_ = 1;
  std::array<bool, order_count> bends_{};
  bool prunes_;
  bool rooted_;
  Vec3 crown_center_{};
  float per_crown_radius_ = 0;
  /// Below its middle, and above.
  std::array<float, 2> per_crown_depth_{};
  /// The true gauge is between these multiples of the egg's.
  float min_gauge_ = 0;
  float max_gauge_ = 0;
  float scale_;
  // Terms of reach_of.
  float per_min_cutoff_ = 0;
  float tail_ = 0;
  float series_ = infinity;
  float bow_ = 0.3F;
  float radius_margin_;
  Shoot root_;
};

}  // namespace ramify
