#include "models/plants/growth_habit.hpp"

namespace ramify {

void Crown::declare(Parameters& p) {
  p.number({"width", "The crown's diameter at its widest level."}, width, positive_length);
  p.number({"top", "The height of the crown's top above the foot of the trunk."}, top,
           positive_length);
  p.number({"base", "The height of the crown's underside above the foot of the trunk."}, base,
           any_coordinate);
  p.number({"widest", "The level at which the crown is widest, from its base (0) to its top (1)."},
           widest, {0.02, 0.98});
  p.number({"fullness",
            "The crown's profile above and below its widest level: 1 tapers straight to a point, 2 "
            "is elliptical like an egg, and 4 is nearly a column."},
           fullness, {1, 4});
  p.number({"raggedness",
            "How far each limb may fall short of the crown's surface or reach past it, at random, "
            "as a fraction of the crown's size. At 0 the outline is smooth."},
           raggedness, {0, 0.5});
  p.number(
      {"hollow",
       "Empties the middle of the crown, as shade does: most twigs (branch order 3 and finer) are "
       "shed within this fraction of the way from its centre to its surface. At 0 none are shed."},
      hollow, {0, 0.9});
  p.require(top > base, "top", "must be above the crown's base");
}

void Shade::declare(Parameters& p) {
  p.number({"shedding",
            "Kills inner and lower branches: those that stay within this fraction of the way from "
            "the middle of the crown to its top and sides. It also thins out the limbs where they "
            "crowd together, high on the trunk. It needs a crown."},
           shedding, {0, 0.95});
  p.number({"yielding",
            "How far the tree gives way to neighbours of a similar height, from not at all (0) to "
            "fully (1). Its crown stops where theirs begin, the limbs that they shade die, and a "
            "tree that is surrounded grows tall and slender. It needs a crown."},
           yielding, unit_range);
  p.number({"deadwood",
            "How long dead branches stay on the tree. At 0 they leave only stubs, and at 1 most "
            "are still there, bare and grey."},
           deadwood, unit_range);
  p.number({"dieback",
            "The fraction of level and hanging limbs and branchlets that are dead whatever their "
            "light, as on an old tree. Rising ones are at less risk."},
           dieback, unit_range);
}

void Sprouting::declare(Parameters& p) {
  p.number({"zone",
            "The width of the transition: a shoot grows from nothing to its full size as its "
            "parent's length goes from min_length / (1 + zone) to min_length x (1 + zone)."},
           zone, {0.05, 2});
  p.number({"curl",
            "The angle by which a shoot is bent when it first appears. It straightens as it grows "
            "to its full size."},
           curl, {-90, 90, "degrees"});
}

void declare_joints(Parameters& p, float& root_flare, float& fork_swell, float& fork_curve) {
  p.number({"root_flare",
            "Widens the foot of the trunk: the radius at the ground is multiplied by 1 + "
            "root_flare, and the flare fades out over a height of four trunk radii."},
           root_flare, {0, 3});
  p.number({"fork_swell",
            "Thickens the wood at forks. The radius of a branch's base is multiplied by up to 1 + "
            "fork_swell, and that of its parent by 1 + 0.4 x fork_swell."},
           fork_swell, unit_range);
  p.number({"fork_curve",
            "Makes a branch curve away from its parent: at 0 it leaves at its full angle, and at 1 "
            "it starts parallel to the parent. The ends of its segments do not move."},
           fork_curve, unit_range);
}

void declare_flexibility(Parameters& p, float& flexibility) {
  p.number({"flexibility",
            "Multiplies how far the wind bends the plant's wood; slender segments bend most. At 0 "
            "the wood is rigid."},
           flexibility, {0, 10});
}

}  // namespace ramify
