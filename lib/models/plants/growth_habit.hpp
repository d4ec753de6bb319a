// The rules that are applied while a plant's skeleton (skeleton.hpp) is expanded into segments of
// wood: where limbs end, how they bend, and how they are pruned. A model fills in a GrowthHabit,
// and Grower (in lib/vegetation) applies it. Lengths are in metres, before the scale of an
// individual plant (PlantInstance).
//
// A limb is a chain of segments, and a shoot is a segment with everything that grows from it. A
// Gene is a mean and a standard deviation (core/parameters.hpp).
#pragma once

#include <array>
#include <optional>

#include "core/parameters.hpp"

namespace ramify {

/// The number of branch orders that can have settings of their own: the trunk (0), the limbs that
/// leave it (1), their branchlets (2), and all finer twigs (3).
inline constexpr int order_count = 4;

/// How the segments of one branch order are bent in world space, after their transforms have been
/// applied. Angles are in degrees per segment.
struct Bending {
  /// Bends a segment upward, or downward if negative.
  float tropism = 0;
  /// Bends a segment downward, by a fraction of this angle that grows toward the end of its limb.
  float droop = 0;
  /// Bends a segment toward the horizontal.
  float flatten = 0;
  /// Bends each segment in a random direction.
  float gnarl = 0;
  /// Bends a segment downward under its limb's load: most at the base of the longest limbs.
  float sag = 0;
  /// The probability that each branch of a segment is missing.
  float lost_branches = 0;
};

/// The envelope to which a plant is pruned: a solid of revolution about a vertical axis. Shoots
/// that would grow out of it are shortened.
struct Crown {
  /// The plant is pruned only if this is set to true.
  std::optional<bool> enabled;
  /// The diameter at the widest level.
  float width = 10;
  /// The heights of the envelope's top and underside above the foot of the trunk.
  float top = 10;
  float base = 1.5F;
  /// The position of the widest level, from `base` (0) to `top` (1).
  float widest = 0.4F;
  /// The profile: 1 is a double cone, 2 an egg, and 4 nearly a column.
  float fullness = 2;
  /// The random variation in the envelope's size from limb to limb, as a fraction of that size.
  float raggedness = 0.15F;
  /// Twigs are shed from this fraction of the envelope, measured outward from its centre.
  float hollow = 0;
  /// If above 0, the envelope is a box, as for a plant in a hedge: this long on the plant's own X
  /// axis, and `width` across it. Nothing grows out of it.
  float clipped_length = 0;

  /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
  void declare(Parameters& parameters);
};

/// How a plant responds to shade, its own and its neighbours'. Each field is from 0 to 1. Only
/// `dieback` has an effect without a Crown.
struct Shade {
  /// A branch dies if it stays within this fraction of the way from the middle of the crown to its
  /// top and sides.
  float shedding = 0;
  /// How far the crown gives way to its neighbours, and loses the limbs that they shade.
  float yielding = 0;
  /// How long dead branches stay on the plant before they drop.
  float deadwood = 0.5F;
  /// The fraction of branches that are dead whatever their light.
  float dieback = 0;

  void declare(Parameters& parameters);
};

/// A soft form of the cut-off (GrowthHabit::min_length, at which branching stops), for a plant
/// whose parameters change from frame to frame. Shoots near the cut-off length are drawn partly
/// grown, so that they grow and shrink smoothly instead of popping in and out.
struct Sprouting {
  /// The cut-off is soft only if this is set to true.
  std::optional<bool> enabled;
  /// A shoot grows to its full size as its parent's length goes from min_length / (1 + zone) to
  /// min_length * (1 + zone).
  float zone = 0.5F;
  /// The angle, in degrees, by which a shoot is bent when it first appears.
  float curl = 40;

  void declare(Parameters& parameters);
};

/// Everything that decides a plant's shape besides its skeleton.
struct GrowthHabit {
  /// The cut-off: a segment shorter than this is a tip, and nothing grows from it. A mean of 0
  /// means that there is no cut-off, which requires a skeleton that is not recursive.
  Gene min_length{0};
  /// Indexed by branch order.
  std::array<Bending, order_count> bending{};
  Crown crown{};
  Shade shade{};
  /// The height of a bare length of trunk, on which the rest of the plant and its Crown stand.
  Gene lift{0};
  /// The radius toward which limbs thin; see Grower::limit_radius.
  float twig_radius = 0;
  /// The weight of that rule: 0 or 1, and in between only in a morph.
  float steady_taper = 0;
  /// The trunk's angle from the vertical toward the plant's +X, in degrees.
  Gene lean{0};
  /// The number of trunks that grow together as a clump, as in bamboo. Each becomes a PlantInstance
  /// of its own.
  Gene trunks{1};
  /// The radius of the disk of ground on which those trunks stand.
  float trunk_spread = 0;
  /// The trunk's radius at the ground is multiplied by 1 + root_flare.
  float root_flare = 0;
  /// A branch's radius at its base is multiplied by up to 1 + fork_swell.
  float fork_swell = 0;
  /// The direction in which a branch's curve starts, from its own (0) to its parent's (1).
  float fork_curve = 0;
  /// Multiplies how far the wind bends the wood. At 0 the wood is rigid.
  float flexibility = 1;
  Sprouting sprouting{};
};

/// Declares the JSON keys "root_flare", "fork_swell" and "fork_curve", which several models share.
void declare_joints(Parameters& parameters, float& root_flare, float& fork_swell,
                    float& fork_curve);
/// Declares the JSON key "flexibility", which several models share.
void declare_flexibility(Parameters& parameters, float& flexibility);

}  // namespace ramify
