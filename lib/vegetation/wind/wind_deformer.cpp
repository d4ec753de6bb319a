#include "vegetation/wind/wind_deformer.hpp"

namespace ramify {
namespace {

/// A push of 1 bends a limb by this many radians over a length equal to its radius.
constexpr float bend_per_radius = 0.0016F;
/// The limit, in radians, on how far a push of 1 bends one segment, however slender.
constexpr float max_bend = 0.09F;

}  // namespace

WindDeformer::Bend WindDeformer::bend_of_limb(const Shoot& first,
                                              const Rotation& parent_rotation) const {
  const Part part = grower_.node_of(first).part;
  if (part == Part::leaf || part == Part::blossom) {
    // Scales the flutter of organs that are nodes of the skeleton.
    constexpr float leaf_flutter = 0.4F;
    constexpr float blossom_flutter = 0.15F;
    const float amplitude = part == Part::leaf ? leaf_flutter : blossom_flutter;
    return {small_rotation(wind_field_.flutter(first.key) * amplitude) * parent_rotation, Vec3{0}};
  }
  const Vec3 push =
      wind_field_.push_on_limb(first.start, first.limb_radius, first.key.child(swing_stream));
  return bent_further(first, {parent_rotation, push});
}

WindDeformer::Bend WindDeformer::bent_further(const Shoot& shoot, const Bend& before) const {
  if (shoot.node == no_node || grower_.node_of(shoot).part != Part::wood) return before;
  const float slenderness = bend_per_radius * flexibility_ * shoot.length / (shoot.radius + 1e-20F);
  const float compliance = slenderness / (1 + slenderness / max_bend);
  const Vec3 axis = glm::cross(before.rotation * shoot.direction, before.push);
  return {small_rotation(axis * compliance) * before.rotation, before.push};
}

Shoot WindDeformer::rotated(Shoot shoot, const Rotation& rotation, const Vec3& start) {
  shoot.start = start;
  shoot.frame = rotation * shoot.frame;
  shoot.direction = y_axis(shoot.frame);
  shoot.tangent = rotation * shoot.tangent;
  shoot.across = rotation * shoot.across;
  return shoot;
}

LimbSegment WindDeformer::swayed_segment(const LimbSegment& at_rest, const Shoot& swayed,
                                         const Bend& bend, const Bend& next_bend) {
  LimbSegment segment{
      swayed,
      rotated(at_rest.next, next_bend.rotation, swayed.start + swayed.direction * swayed.length),
      at_rest.is_tip,
      at_rest.taper_delay,
      at_rest.emergence,
      at_rest.curvature,
      at_rest.fork_radius,
      &at_rest,
      &bend.rotation};
  segment.next.tangent = direction_or(swayed.direction + segment.next.direction, swayed.direction);
  segment.next.across = swayed.across;
  return segment;
}

}  // namespace ramify
