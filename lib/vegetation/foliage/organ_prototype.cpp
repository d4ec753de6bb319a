#include "vegetation/foliage/organ_prototype.hpp"
#include "vegetation/foliage/organ_textures.hpp"

namespace ramify {
namespace {

/// Sizes are uniform, and so within this many deviations of their mean.
constexpr float size_deviations = std::numbers::sqrt3_v<float>;

bool is_leaf(OrganShape shape) { return shape < OrganShape::blossom; }

Vec3 random_direction(RandomKey key) {
  const float height = key.between(-1, 1);
  const Vec2 around = on_circle(key.child(0).uniform()) * std::sqrt(1 - square(height));
  return {around.x, height, around.y};
}

}  // namespace

OrganPrototype::OrganPrototype(const Organ& source, bool lit)
    : organ(source),
      material{.kind = lit ? Material::Kind::blade : Material::Kind::flat,
               .card_texture = &organ_texture(source.shape),
               .accent = source.accent,
               .translucency = source.translucency,
               .gloss = source.gloss},
      // A ball shows as much from every side as a flat piece of twice its outline does on average.
      area(material.card_texture->coverage() * source.width *
           (source.shape == OrganShape::ball ? 2.0F : 1.0F) *
           (square(source.size.mean) + square(source.size.sd))),
      fold(on_circle(source.fold / 360)) {
  const std::vector<float> draws = standard_draws(RandomKey(0), static_cast<int>(angles_.size()));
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
  return std::max(organ.size.at(size_deviations * attachment.key.child(0).between(-1, 1)),
                  organ.size.mean / 8);
}

float OrganPrototype::reach() const {
  const float longest = organ.size.at(size_deviations);
  if (is_leaf(organ.shape)) return organ.stalk + longest * std::sqrt(1 + square(organ.width / 2));
  return 1.4F * organ.stalk + (organ.shape == OrganShape::ball ? 1.25F : 0.6F) * longest;
}

OrganPose OrganPrototype::pose_at(const OrganAttachment& attachment) const {
  if (is_leaf(organ.shape)) return leaf_pose(attachment);
  const Vec3 chance = attachment.key.child(1).in_cube();
  if (organ.shape == OrganShape::blossom) {
    const Vec3 normal = direction_or(attachment.outward + chance, attachment.outward);
    return {.stalk = normal * (organ.stalk * (1 + 0.4F * chance.x)),
            .direction = perpendicular_toward(normal, {chance.y, chance.z, chance.x}),
            .normal = normal};
  }
  const Vec3 hanging = glm::normalize(attachment.outward * 0.8F + chance * 0.3F - world_up);
  return {.stalk = hanging * (organ.stalk * (1 + 0.4F * chance.y) + organ.size.mean / 2),
          .direction = glm::normalize(hanging - world_up),
          .shade = is_lit() ? 1 + 0.2F * chance.x : 1};
}

OrganPose OrganPrototype::leaf_pose(const OrganAttachment& attachment) const {
  const RandomKey key = attachment.key.child(1);
  const Vec3 chance = key.in_cube();
  const Vec2 angle = angles_[key.bits() >> 60U];
  const Vec3 sprouting = attachment.twig * angle.x + attachment.outward * angle.y;
  const Vec3 direction = direction_or(
      blend(sprouting, -world_up, organ.droop) + Vec3{chance.z, chance.x, chance.y} * 0.09F,
      sprouting);
  Vec3 untrained = chance;
  if (organ.two_ranked) {
    const Vec3 plane = glm::cross(attachment.twig, attachment.outward);
    // Each leaflet rolls a little, like the slat of a blind, so a frond never vanishes edge-on.
    untrained = (glm::dot(plane, attachment.up) < 0 ? -plane : plane) + attachment.twig * 0.45F +
                chance * 0.3F;
  }
  return {.stalk = sprouting * organ.stalk,
          .direction = direction,
          .normal = perpendicular_toward(direction, blend(untrained, world_up, organ.facing)),
          .shade = is_lit() ? 1 + 0.14F * chance.x : 1};
}

}  // namespace ramify
