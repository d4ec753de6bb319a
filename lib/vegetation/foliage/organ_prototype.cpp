#include "vegetation/foliage/organ_prototype.hpp"

#include <mutex>

#include "vegetation/foliage/leaf_and_flower_shapes.hpp"

namespace ramify {
namespace {

/// Sizes are uniformly distributed, so they lie within this many standard deviations of the mean.
constexpr float size_deviations = std::numbers::sqrt3_v<float>;

/// The stalks of blossoms and berries vary in length by this fraction either way.
constexpr float stalk_variation = 0.4F;
/// The longest stalk, relative to the mean: 1 + stalk_variation.
constexpr float longest_stalk = 1.4F;

/// Stalks are smooth, and take their colour from their organ.
const Bark& stalk_bark() {
  static const Bark bark{.roughness = 0, .ridges = 3, .plates = 0};
  return bark;
}

Vec3 random_direction(RandomKey key) {
  const float height = key.between(-1, 1);
  const Vec2 around = on_circle(key.child(0).uniform()) * std::sqrt(1 - square(height));
  return {around.x, height, around.y};
}

}  // namespace

struct OrganPrototype::Meshes {
  static constexpr int variants = 12;

  struct Level {
    std::once_flag built;
    std::array<OrganMesh, variants> open;
    OrganMesh bud;
  };
  std::array<Level, organ_mesh_levels> levels;
};

OrganPrototype::OrganPrototype(const Organ& source, bool lit)
    : organ(source),
      material{.kind = lit ? Material::Kind::foliage : Material::Kind::flat,
               .card_texture = &organ_texture(source.shape),
               .accent = source.accent,
               .translucency = source.translucency,
               .gloss = source.gloss,
               .blemishes = lit && !source.is_shoot() ? source.blemishes : 0},
      untextured_material{
          .kind = material.kind, .translucency = source.translucency, .gloss = source.gloss},
      stalk_material{.kind = Material::Kind::wood, .bark = &stalk_bark()},
      // Averaged over all directions, a flat piece projects half its area, so a ball is equivalent
      // to a flat piece with twice the area of its outline.
      area(material.card_texture->coverage() * source.width *
           (source.shape == OrganShape::ball ? 2 * source.elongation : 1 + roundness_of(source)) *
           (1 - source.buds * (1 - square(bud_size))) *
           (square(source.size.mean) + square(source.size.sd))),
      fold(portable::tan(radians(source.fold))),
      meshes_(std::make_shared<Meshes>()) {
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
    if (organ.is_leaf()) pose.stalk += pose.direction * (organ.size.mean / 2);
    if (organ.shape == OrganShape::ball || roundness_of(organ) > 0)
      pose.normal = random_direction(key.named("normal"));
  }
}

const OrganMesh& OrganPrototype::mesh(int level, RandomKey key) const {
  Meshes::Level& models = meshes_->levels[level];
  std::call_once(models.built, [&] {
    for (int variant = 0; OrganMesh & model : models.open) {
      const RandomKey own(variant++);
      if (organ.is_shoot()) {
        model = (organ.shape == OrganShape::spray ? spray_mesh : needles_mesh)(
            organ, material.card_texture->coverage() * organ.width, level, own);
      } else if (organ.is_leaf()) {
        model = leaf_mesh(organ, level, own);
      } else {
        model = (organ.shape == OrganShape::ball ? fruit_mesh : flower_mesh)(organ, level, own);
      }
    }
    if (organ.buds > 0) models.bud = bud_mesh(organ, level);
  });
  return is_bud(key) ? models.bud : models.open[key.child(3).index_below(Meshes::variants)];
}

float OrganPrototype::size_of(const OrganAttachment& attachment) const {
  // No organ is smaller than the mean size divided by this.
  constexpr float max_shrinkage = 8;
  return std::max(organ.size.at(size_deviations * attachment.key.child(0).between(-1, 1)),
                  organ.size.mean / max_shrinkage);
}

float OrganPrototype::reach() const {
  const float longest = organ.size.at(size_deviations);
  if (organ.is_leaf()) return organ.stalk + longest * std::sqrt(1 + square(organ.width / 2));
  // How far a berry and a blossom extend past the stalk, in multiples of their size.
  constexpr float berry_extent = 1.25F;
  constexpr float blossom_extent = 0.6F;
  return longest_stalk * organ.stalk + organ.spike +
         (organ.shape == OrganShape::ball ? berry_extent : blossom_extent) * longest;
}

float OrganPrototype::max_reach() const {
  // What a mesh may add to that, in multiples of the organ's size: per unit of a leaf's curl and
  // width, and for an open flower and a goblet.
  constexpr float curled_leaf = 0.7F;
  constexpr float needles_curl = 0.6F;
  constexpr float open_flower = 0.15F;
  constexpr float goblet = 0.6F;
  float more = organ.elongation - std::min(organ.elongation, 1.0F) + organ.sepals / 2;
  if (organ.is_leaf())
    more = curled_leaf * organ.width * (organ.is_shoot() ? needles_curl : organ.curl);
  if (organ.shape == OrganShape::blossom) more = blend(open_flower, goblet, organ.cup);
  return reach() + more * organ.size.at(size_deviations);
}

OrganPose OrganPrototype::blossom_pose(const OrganAttachment& attachment) const {
  const Vec3 random = attachment.key.child(1).in_cube();
  // The weights of the random parts of a stalk's direction, and of the bend at its end.
  constexpr float splay = 1.5F;
  constexpr float nod = 0.8F;
  const Vec3 heading = direction_or(attachment.outward + random * splay, attachment.outward);
  Vec3 normal = direction_or(heading + attachment.key.child(5).in_cube() * nod, heading);
  normal = direction_or(blend(normal, world_up, organ.upright), normal);
  Vec3 stalk =
      blend(heading, normal, organ.upright) * (organ.stalk * (1 + stalk_variation * random.x));
  if (organ.spike > 0) {
    // The cone has more flowers low down, where it is wider.
    const float width = std::sqrt(attachment.key.child(4).uniform());
    normal = perpendicular_toward(world_up, random);
    stalk = normal * (organ.stalk * width) + world_up * (organ.spike * (1 - width));
  }
  return {.stalk = stalk,
          .direction = perpendicular_toward(normal, {random.y, random.z, random.x}),
          .normal = normal};
}

OrganPose OrganPrototype::pose_at(const OrganAttachment& attachment) const {
  if (organ.is_leaf()) return leaf_pose(attachment);
  if (organ.shape == OrganShape::blossom) return blossom_pose(attachment);
  const Vec3 random = attachment.key.child(1).in_cube();
  // A berry hangs down. These are the weights of the other directions, relative to that one.
  constexpr float outward_weight = 0.8F;
  constexpr float random_weight = 0.75F;
  constexpr float shade_variation = 0.2F;
  const Vec3 hanging = direction_or(
      attachment.outward * outward_weight + random * random_weight - world_up, -world_up);
  const Vec3 direction = direction_or(hanging - world_up, -world_up);
  return {.stalk = hanging * (organ.stalk * (1 + stalk_variation * random.y)) +
                   direction * (organ.size.mean * organ.elongation / 2),
          .direction = direction,
          .normal = perpendicular_toward(direction, random),
          .shade = is_lit() ? 1 + shade_variation * random.x : 1};
}

OrganPose OrganPrototype::leaf_pose(const OrganAttachment& attachment) const {
  constexpr float direction_jitter = 0.09F;
  constexpr float leaflet_roll = 0.45F;
  constexpr float leaflet_jitter = 0.3F;
  constexpr float shade_variation = 0.22F;
  const RandomKey key = attachment.key.child(1);
  const Vec3 random = key.in_cube();
  // The key's top four bits pick one of the 16 angles.
  const Vec2 angle = angles_[key.bits() >> 60U];
  const Vec3 stalk_direction = attachment.twig * angle.x + attachment.outward * angle.y;
  // A leaf turns on its stalk until its midrib, too, lies across the light.
  constexpr float levelling = 0.8F;
  const Vec3 turned =
      organ.two_ranked || organ.is_shoot()
          ? stalk_direction
          : stalk_direction - attachment.light * (levelling * organ.facing *
                                                  glm::dot(stalk_direction, attachment.light));
  const Vec3 direction = direction_or(
      blend(turned, -world_up, organ.droop) + Vec3{random.z, random.x, random.y} * direction_jitter,
      stalk_direction);
  Vec3 free_normal = random;
  if (organ.two_ranked) {
    const Vec3 plane = glm::cross(attachment.twig, attachment.outward);
    // Each leaflet rolls a little, like the slat of a blind, so that a frond never vanishes
    // edge-on.
    free_normal = (glm::dot(plane, attachment.up) < 0 ? -plane : plane) +
                  attachment.twig * leaflet_roll + random * leaflet_jitter;
  }
  return {
      .stalk = stalk_direction * organ.stalk,
      .direction = direction,
      .normal = perpendicular_toward(direction, blend(free_normal, attachment.light, organ.facing)),
      .shade = is_lit() ? 1 + shade_variation * random.x : 1};
}

}  // namespace ramify
