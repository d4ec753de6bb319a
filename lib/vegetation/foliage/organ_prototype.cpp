#include "vegetation/foliage/organ_prototype.hpp"
#include "vegetation/foliage/leaf_and_flower_shapes.hpp"

namespace ramify {
namespace {

/// Sizes are uniformly distributed, so they lie within this many standard deviations of the mean.
constexpr float size_deviations = std::numbers::sqrt3_v<float>;

/// The stalks of blossoms and berries vary in length by this fraction either way.
constexpr float stalk_variation = 0.4F;
/// The longest stalk, relative to the mean: 1 + stalk_variation.
constexpr float longest_stalk = 1.4F;

bool is_leaf(OrganShape shape) { return shape < OrganShape::blossom; }

Vec3 random_direction(RandomKey key) {
  const float height = key.between(-1, 1);
  const Vec2 around = on_circle(key.child(0).uniform()) * std::sqrt(1 - square(height));
  return {around.x, height, around.y};
}

}  // namespace

OrganPrototype::OrganPrototype(const Organ& source, bool lit)
    : organ(source),
      material{.kind = lit ? Material::Kind::foliage : Material::Kind::flat,
               .card_texture = &organ_texture(source.shape),
               .accent = source.accent,
               .translucency = source.translucency,
               .gloss = source.gloss},
      // Averaged over all directions, a flat piece projects half its area, so a ball is equivalent
      // to a flat piece with twice the area of its outline.
      area(material.card_texture->coverage() * source.width *
           (source.shape == OrganShape::ball ? 2.0F : 1.0F) *
           (square(source.size.mean) + square(source.size.sd))),
      fold(on_circle(source.fold / 360)) {
  const std::vector<float> draws =
      stratified_normals(RandomKey(0), static_cast<int>(angles_.size()));
  for (std::size_t i = 0; i < angles_.size(); ++i) {
    angles_[i] = on_circle(organ.angle.at(draws[i]) / 360);
  }
  for (int index = 0; OrganPose & pose : typical_poses_) {
    const RandomKey key(index++);
    const Vec3 twig = random_direction(key.named("twig"));
    const Vec3 outward = perpendicular_toward(twig, random_direction(key.named("outward")));
    pose = pose_at({.twig = twig, .outward = outward, .key = key});
    if (is_leaf(organ.shape)) pose.stalk += pose.direction * (organ.size.mean / 2);
    if (organ.shape == OrganShape::ball) pose.normal = random_direction(key.named("normal"));
  }
}

float OrganPrototype::size_of(const OrganAttachment& attachment) const {
  // No organ is smaller than the mean size divided by this.
  constexpr float max_shrinkage = 8;
  return std::max(organ.size.at(size_deviations * attachment.key.child(0).between(-1, 1)),
                  organ.size.mean / max_shrinkage);
}

float OrganPrototype::reach() const {
  const float longest = organ.size.at(size_deviations);
  if (is_leaf(organ.shape)) return organ.stalk + longest * std::sqrt(1 + square(organ.width / 2));
  // How far a berry and a blossom extend past the stalk, in multiples of their size.
  constexpr float berry_extent = 1.25F;
  constexpr float blossom_extent = 0.6F;
  return longest_stalk * organ.stalk +
         (organ.shape == OrganShape::ball ? berry_extent : blossom_extent) * longest;
}

OrganPose OrganPrototype::pose_at(const OrganAttachment& attachment) const {
  if (is_leaf(organ.shape)) return leaf_pose(attachment);
  const Vec3 random = attachment.key.child(1).in_cube();
  if (organ.shape == OrganShape::blossom) {
    const Vec3 normal = direction_or(attachment.outward + random, attachment.outward);
    return {.stalk = normal * (organ.stalk * (1 + stalk_variation * random.x)),
            .direction = perpendicular_toward(normal, {random.y, random.z, random.x}),
            .normal = normal};
  }
  // A berry hangs down. These are the weights of the other directions, relative to that one.
  constexpr float outward_weight = 0.8F;
  constexpr float random_weight = 0.3F;
  constexpr float shade_variation = 0.2F;
  const Vec3 hanging =
      glm::normalize(attachment.outward * outward_weight + random * random_weight - world_up);
  return {.stalk = hanging * (organ.stalk * (1 + stalk_variation * random.y) + organ.size.mean / 2),
          .direction = glm::normalize(hanging - world_up),
          .shade = is_lit() ? 1 + shade_variation * random.x : 1};
}

OrganPose OrganPrototype::leaf_pose(const OrganAttachment& attachment) const {
  constexpr float direction_jitter = 0.09F;
  constexpr float leaflet_roll = 0.45F;
  constexpr float leaflet_jitter = 0.3F;
  constexpr float shade_variation = 0.14F;
  const RandomKey key = attachment.key.child(1);
  const Vec3 random = key.in_cube();
  // The key's top four bits pick one of the 16 angles.
  const Vec2 angle = angles_[key.bits() >> 60U];
  const Vec3 stalk_direction = attachment.twig * angle.x + attachment.outward * angle.y;
  const Vec3 direction = direction_or(blend(stalk_direction, -world_up, organ.droop) +
                                          Vec3{random.z, random.x, random.y} * direction_jitter,
                                      stalk_direction);
  Vec3 free_normal = random;
  if (organ.two_ranked) {
    const Vec3 plane = glm::cross(attachment.twig, attachment.outward);
    // Each leaflet rolls a little, like the slat of a blind, so that a frond never vanishes
    // edge-on.
    free_normal = (glm::dot(plane, attachment.up) < 0 ? -plane : plane) +
                  attachment.twig * leaflet_roll + random * leaflet_jitter;
  }
  return {.stalk = stalk_direction * organ.stalk,
          .direction = direction,
          .normal = perpendicular_toward(direction, blend(free_normal, world_up, organ.facing)),
          .shade = is_lit() ? 1 + shade_variation * random.x : 1};
}

}  // namespace ramify
