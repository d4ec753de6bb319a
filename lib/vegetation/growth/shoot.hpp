// What the walk of a plant passes along: a segment is the wood between two joints, and a shoot is
// the state at its start. A limb is a chain of segments. Grower makes both.
#pragma once

#include "core/random.hpp"
#include "core/rotation.hpp"
#include "models/plants/skeleton.hpp"

namespace ramify {

// Child indices of a shoot's random key. Its branches use those from 1 up, and its foliage those
// from -10 down.
inline constexpr int stem_stream = 0;
inline constexpr int gnarl_stream = -1;
inline constexpr int cutoff_stream = -2;
inline constexpr int loss_stream = -3;
inline constexpr int shade_stream = -4;
inline constexpr int swing_stream = -5;
inline constexpr int stagger_stream = -6;
inline constexpr int death_stream = -7;
inline constexpr int breakage_stream = -8;
inline constexpr int knot_stream = -9;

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
  /// 0 for living wood. Dead wood goes from just above 0, with all its twigs, to 1 for a stub.
  float decay = 0;
  /// The index into GrowthTable::nodes.
  int node = no_node;
  /// True on the plant's first limb, the only one with a root flare (a widening at the ground).
  bool is_on_trunk = false;
  /// True for the plant's first segment, which may extend into the ground.
  bool is_trunk_base = false;
  /// True for the bare trunk under a plant that is lifted (GrowthHabit::lift).
  bool is_bole = false;
  /// The source of all randomness in the subtree.
  RandomKey key{};

  /// Returns the length that the shoot will have when it is fully extended.
  [[nodiscard]] float full_length() const { return length / extension; }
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
  /// The fraction of the Hermite curve's departure from its chord that the segment has.
  float curvature = 1;
  /// A lower limit on the end radius, set by the thickest branch that starts at the end.
  float fork_radius = 0;
  /// In a wind, the same segment without it and the rotation between the two. Otherwise null.
  const LimbSegment* at_rest = nullptr;
  const Rotation* sway = nullptr;
  /// A visitor may clear this, so that the walk does not grow the segment's side branches.
  bool wants_branches = true;

  /// Returns the world's up direction, rotated as the wind has rotated this segment.
  [[nodiscard]] Vec3 up() const { return sway == nullptr ? world_up : y_axis(*sway); }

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
    return shoot.start + (shoot.direction + bow * (rest * curvature)) * (t * shoot.length);
  }
  /// Returns the unit tangent of the centre line at t.
  [[nodiscard]] Vec3 tangent_at(float t) const {
    return direction_or(shoot.direction +
                            (shoot.tangent - shoot.direction) * ((1 - t) * (1 - 3 * t)) +
                            (next.tangent - shoot.direction) * (t * (3 * t - 2)),
                        shoot.direction);
  }
};

}  // namespace ramify
