#include "vegetation/wind/wind_deformer.hpp"

namespace ramify {
namespace {

/// A push of 1 bends a limb by so many radians along each length of its own radius.
constexpr float bend_per_radius = 0.0016F;
/// However slender a segment is, that push bends it by less than this.
constexpr float max_bend = 0.09F;
constexpr int swing_step = -5;

}  // namespace

WindDeformer::Bend WindDeformer::bend_of_limb(const Shoot& first,
                                              const Rotation& parent_turn) const {
  const Part part = grower_.node_of(first).part;
  if (part == Part::leaf || part == Part::blossom) {
    const float share = part == Part::leaf ? 0.4F : 0.15F;
    return {small_rotation(wind_field_.flutter(first.key) * share) * parent_turn, Vec3{0}};
  }
  const Vec3 push =
      wind_field_.push_on_limb(first.start, first.limb_radius, first.key.child(swing_step));
  return bent_further(first, {parent_turn, push});
}

WindDeformer::Bend WindDeformer::bent_further(const Shoot& shoot, const Bend& before) const {
  if (shoot.node == no_node || grower_.node_of(shoot).part != Part::wood) return before;
  const float slenderness = bend_per_radius * flexibility_ * shoot.length / (shoot.radius + 1e-20F);
  const float give = slenderness / (1 + slenderness / max_bend);
  const Vec3 axis = glm::cross(before.turn * shoot.direction, before.push);
  return {small_rotation(axis * give) * before.turn, before.push};
}

Shoot WindDeformer::turned(Shoot shoot, const Rotation& turn, const Vec3& start) {
  shoot.start = start;
  shoot.frame = turn * shoot.frame;
  shoot.direction = y_axis(shoot.frame);
  shoot.tangent = turn * shoot.tangent;
  shoot.across = turn * shoot.across;
  return shoot;
}

LimbSegment WindDeformer::swayed_segment(const LimbSegment& calm, const Shoot& swayed,
                                         const Bend& bend, const Bend& onward) {
  LimbSegment segment{
      swayed,
      turned(calm.next, onward.turn, swayed.start + swayed.direction * swayed.length),
      calm.is_tip,
      calm.taper_delay,
      calm.emergence,
      y_axis(bend.turn),
      calm.fork_radius};
  segment.next.tangent = direction_or(swayed.direction + segment.next.direction, swayed.direction);
  segment.next.across = swayed.across;
  return segment;
}

}  // namespace ramify
