// The part of Grower that keeps limbs inside the crown's envelope, and tapers them to its edge.
#include "vegetation/growth/grower.hpp"

namespace ramify {

// Cutting limbs off at the envelope would leave stumps, like a clipped hedge. Instead, a shoot that
// is heading out is scaled down with its whole subtree, so that it ends in twigs near the edge.
void Grower::prune(Shoot& shoot) const {
  // The radius shrinks less than the length: it keeps this fraction of what it would lose.
  constexpr float radius_retention = 0.25F;
  constexpr int probes = 4;
  constexpr float min_room = 0.3F;
  const Vec3 ahead = shoot.direction * (shoot.length * table_.nodes[shoot.node].lookahead);
  const float edge = 1 + habit_.crown.raggedness * shoot.envelope_offset;
  if (habit_.crown.clipped_length > 0) return clip(shoot, edge);
  if (edge > 0 && crown_.is_surely_within(shoot.start + ahead, edge)) return;
  float outer = crown_.distance(shoot.start + ahead);
  if (outer <= edge) return;
  // The trunk is not pruned until it has risen to the crown's centre.
  const float risen =
      order_of(shoot) > 0 ? 1 : survival(shoot.start.y - crown_.center().y, shoot.length + 1e-20F);
  if (risen == 0) return;

  // Search backward for where the path crosses the envelope. `room` is the fraction inside.
  float room = min_room;
  for (int probe = probes - 1; probe >= 0; --probe) {
    const float inner = crown_.distance(shoot.start + ahead * (to_float(probe) / probes));
    if (inner <= edge) {
      room = std::max(room, (to_float(probe) + (edge - inner) / (outer - inner)) / probes);
      break;
    }
    outer = inner;
  }
  room = blend(room, 1.0F, 1 - risen);
  shoot.length *= room;
  shoot.radius *= blend(room, 1.0F, radius_retention);
}

// A clipped shoot ends at the edge as a tip. It is left a little length, so that it has a
// direction.
void Grower::clip(Shoot& shoot, float edge) const {
  constexpr float shortest = 0.02F;
  constexpr float tip_length = 0.99F;
  const float outer = crown_.distance(shoot.start + shoot.direction * shoot.length);
  if (outer <= edge) return;
  const float inner = crown_.distance(shoot.start);
  const float inside = inner < edge ? (edge - inner) / (outer - inner) : 0;
  shoot.length = std::min(shoot.length * std::max(inside, shortest), tip_length * min_length_);
}

// McMahon and Kronauer, "Tree structures: deducing the principle of mechanical design", found a
// branch's radius to go as the 3/2 power of the distance to its tips. A trunk is closer to a cone.
void Grower::limit_radius(Shoot& shoot, float max_radius) const {
  // The pipe model may set a radius between these multiples of the rule's.
  constexpr float thinnest = 0.4F;
  constexpr float thickest = 1.3F;
  // The segments that the cut-off removes would have started at about this multiple of it.
  constexpr float first_missing_length = 0.7F;
  // A dead limb that is breaking down to a stub keeps the radius that its full length needed.
  constexpr float whole_decay = 0.5F;
  constexpr float stub_decay = 0.9F;
  // A limb of more than this many twig radii is taken to end at this CrownSpace::distance, and to
  // have at least this fraction of the trunk's span left.
  constexpr float stout_in_twigs = 3;
  constexpr float outer_edge = 1.05F;
  constexpr float least_beyond = 0.03F;
  // A limb that spans the crown is as thick as the trunk is with this fraction of its span left.
  constexpr float limb_share = 0.56F;
  float beyond = std::max(shoot.length - first_missing_length * min_length_, 0.0F) *
                 node_of(shoot).limb_span * per_trunk_span_;
  const float twig = habit_.twig_radius * instance_.scale;
  // A limb that pruning will end early tapers to the edge of the crown.
  if (prunes_ && shoot.is_on_trunk) {
    beyond = std::min(beyond, crown_.fraction_above(shoot.start));
  } else if (prunes_ && shoot.radius > stout_in_twigs * twig && habit_.crown.clipped_length == 0) {
    const float edge = outer_edge + habit_.crown.raggedness * shoot.envelope_offset;
    beyond = std::min(beyond, least_beyond + limb_share * crown_.fraction_ahead(
                                                              shoot.start, shoot.direction, edge));
  }
  const float needed = first_.limb_radius * beyond * (shoot.is_on_trunk ? 1 : std::sqrt(beyond));
  // Twigs may hang like string, and need no thickness to hold them up.
  const bool is_twig_order = order_of(shoot) == order_count - 1;
  const float limited = std::clamp(shoot.radius, twig + (is_twig_order ? 0 : thinnest * needed),
                                   twig + thickest * needed);
  shoot.radius = blend(shoot.radius, std::min(limited, max_radius),
                       habit_.steady_taper * smoothstep(stub_decay, whole_decay, shoot.decay));
}

}  // namespace ramify
