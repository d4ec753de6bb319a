#include "vegetation/foliage/foliage_painter.hpp"

namespace ramify {
namespace {

/// From these lengths in pixels, a leaf is two folded halves and a berry is its drupelets.
constexpr float folded_leaf_pixels = 20;
constexpr float drupelet_berry_pixels = 7;
/// A long, thin leaf stays a card until it is as short as one of these proportions would be.
constexpr float max_splat_aspect = 9;
constexpr float min_stalk_pixels = 11;
/// Of a leaf that is part grown.
constexpr float min_scale = 1e-3F;

/// A step of a shoot's key. Pictures depend on these numbers, so a new shape takes a new one.
int salt_of(OrganShape shape) {
  constexpr std::array<int, shape_count> salts{-10, -11, -12, -13, -14, -15,
                                               -16, -17, -20, -18, -21, -19};
  return salts[static_cast<std::size_t>(shape)];
}

/// The unit circle at multiples of the golden angle.
Vec2 golden_direction(int index) {
  constexpr int count = 233;
  static const std::array<Vec2, count> directions = [] {
    std::array<Vec2, count> all{};
    for (int i = 0; i < count; ++i) all[i] = on_circle(golden_angle * to_float(i));
    return all;
  }();
  return directions[index % count];
}

float splat_scale_of(const OrganPrototype& kind, const LodThresholds& lod) {
  // A disk has its exact area at any size.
  if (kind.is_flat_disk()) return 0;
  return std::sqrt(lod.card_area /
                   std::max(kind.area, square(kind.organ.size.mean) / max_splat_aspect));
}

}  // namespace

Card disk_card(const Vec3& center, const Vec3& normal, const Vec3& spin, float size) {
  const Vec3 along = perpendicular_toward(normal, spin) * size;
  return {
      .base = center - along / 2.0F, .along = along, .across = glm::cross(normal, along) / 2.0F};
}

FoliagePainter::FoliagePainter(const OrganPrototype& kind, float scale, const Color& tint,
                               const WindField& wind_field, PrimitiveSink& sink)
    : kind_(kind),
      organ_(kind.organ),
      salt_(salt_of(organ_.shape)),
      scale_(scale),
      tint_(tint),
      wind_field_(wind_field),
      sink_(sink),
      view_(sink.view()),
      lod_(sink.lod()),
      splat_scale_(splat_scale_of(kind, lod_) / scale) {}

Color FoliagePainter::cluster_color(const Shoot& shoot, float chance) const {
  const float amount = saturate(0.5F + 0.6F * shoot.hue + 0.3F * chance);
  return blend(organ_.color, organ_.second_color, amount) * tint_;
}

void FoliagePainter::draw_on(const LimbSegment& segment, const Grower& grower) {
  const Shoot& shoot = segment.shoot;
  const float mean_clusters = clusters_on(organ_, shoot, grower, scale_);
  if (mean_clusters == 0) return;
  const RandomKey twig_key = shoot.key.child(salt_);
  // On a plant that sprouts, the count is not rounded: its last cluster is part grown.
  const float luck = organ_.two_ranked ? 0 : twig_key.uniform() - 0.5F;
  const float clusters =
      grower.sprouts() ? mean_clusters + luck : to_float(twig_key.round(mean_clusters));
  const float leafiness = grower.leafiness(shoot, organ_.twig_length);
  const float pixels = view_.scale_at(shoot.start);
  const bool as_splats = pixels * stagger_of(shoot) < splat_scale_;
  const float share = std::min(1.0F, pixel_area(pixels) / lod_.splat_area);
  const Vec3 side = x_axis(shoot.frame);
  const Vec3 third = glm::cross(side, shoot.direction);
  const int first_turn = static_cast<int>(twig_key.bits() & 63U);

  for (int cluster = 0; to_float(cluster) < clusters; ++cluster) {
    const RandomKey cluster_key = twig_key.child(cluster);
    const Vec3 chance = cluster_key.in_cube();
    const float jitter = organ_.two_ranked ? 0 : 0.4F * chance.x;
    const float t = std::min((to_float(cluster) + 0.6F + jitter) / clusters, 1.0F);
    const float scale = scale_ *
                        taper_of(organ_, blend(shoot.length, segment.next.length, t), shoot) *
                        (leafiness * smoothstep(0, 0.6F, clusters - to_float(cluster)));
    if (scale < min_scale * scale_) continue;
    const Vec3 position = segment.point_at(t);
    const Color color = cluster_color(shoot, chance.y);
    for (int member = 0; member < organ_.cluster; ++member) {
      const RandomKey key = cluster_key.child(member);
      if (as_splats) {
        if (key.uniform() < share) draw_splat(position, color, scale, share, key);
        continue;
      }
      const int index = cluster * organ_.cluster + member;
      const Vec2 around = organ_.two_ranked ? Vec2{index % 2 == 0 ? 1 : -1, 0}
                                            : golden_direction(first_turn + index);
      draw_whole({position, shoot.direction, side * around.x + third * around.y, color, scale, key,
                  segment.up},
                 pixels);
    }
  }
}

void FoliagePainter::draw_placed(const Shoot& shoot, const std::optional<Color>& color) {
  const float size = shoot.length * organ_.growth;
  const float pixels = view_.scale_at(shoot.start);
  const Color own =
      color ? *color * tint_ : cluster_color(shoot, shoot.key.child(salt_).between(-1, 1));
  // A size is given as a scale, which is how specks take it.
  const float scale = size / organ_.size.mean;
  const OrganPose pose{
      .stalk = organ_.part == Part::berry ? shoot.direction * (organ_.size.mean / 2) : Vec3{0},
      .direction = shoot.direction,
      .normal = z_axis(shoot.frame)};
  if (pixels * stagger_of(shoot) * scale < splat_scale_ * scale_) {
    const float share = std::min(1.0F, kind_.area * square(pixels * scale) / lod_.splat_area);
    if (shoot.key.uniform() >= share) return;
    const Vec3 middle = organ_.part == Part::blossom ? Vec3{0} : shoot.direction * (size / 2);
    const Vec3 normal =
        organ_.shape == OrganShape::ball ? kind_.typical_pose(shoot.key).normal : pose.normal;
    sink_.add(Splat{shoot.start + middle, normal, kind_.area * square(scale) / share,
                    kind_.mean_color(own), &kind_.material});
    return;
  }
  draw_posed({.position = shoot.start, .color = own, .scale = scale, .key = shoot.key}, pose, size,
             pixels);
}

void FoliagePainter::draw_cloud(const Shoot& shoot, const Sphere& cloud, float count) {
  const float share = std::min(1.0F, pixel_area(view_.scale_at(shoot.start)) / lod_.splat_area);

  const RandomKey cloud_key = shoot.key.child(salt_);
  const int drawn = cloud_key.round(count * share);
  for (int index = 0; index < drawn; ++index) {
    const RandomKey key = cloud_key.child(index);
    const Vec3 place = key.in_cube();
    draw_splat(cloud.center + place * cloud.radius, cluster_color(shoot, 2 * key.uniform() - 1),
               scale_, share, key.child(0));
  }
}

void FoliagePainter::draw_splat(const Vec3& position, const Color& color, float scale, float share,
                                RandomKey key) {
  const OrganPose& pose = kind_.typical_pose(key);
  sink_.add(Splat{.center = position + pose.stalk * scale,
                  .normal = pose.normal,
                  .area = kind_.area * square(scale) / share,
                  .color = kind_.mean_color(color * pose.shade),
                  .material = &kind_.material});
}

void FoliagePainter::draw_whole(const OrganAttachment& attachment, float pixels) {
  OrganPose pose = kind_.pose_at(attachment);
  if (wind_field_.blows() && organ_.shape != OrganShape::ball) {
    // Blossoms, needles and the leaflets of a feather are held more stiffly than leaves.
    const bool is_loose = organ_.shape < OrganShape::needles && !organ_.two_ranked;
    const Rotation shake =
        small_rotation(wind_field_.flutter(attachment.key) * (is_loose ? 1 : 0.25F));
    pose.direction = shake * pose.direction;
    pose.normal = shake * pose.normal;
  }
  const float size = kind_.size_of(attachment) * attachment.scale;
  if (kind_.is_lit()) draw_stalk(attachment, pose, size, pixels);
  draw_posed(attachment, pose, size, pixels);
}

void FoliagePainter::draw_posed(const OrganAttachment& attachment, const OrganPose& pose,
                                float size, float pixels) {
  if (kind_.is_flat_disk()) {
    const Vec3 middle = organ_.shape == OrganShape::disk ? pose.direction * (size / 2) : Vec3{0};
    sink_.add(Disk{.center = attachment.position + pose.stalk * attachment.scale + middle,
                   .radius = size / 2,
                   .fill = {.color = attachment.color, .material = &kind_.material}});
  } else if (organ_.shape == OrganShape::ball) {
    draw_berry(attachment, pose, size, pixels);
  } else if (organ_.shape == OrganShape::blossom) {
    const Vec3 center = attachment.position + pose.stalk * attachment.scale;
    draw_disk(center, kind_.is_lit() ? pose.normal : view_.toward_eye(center), pose.direction, size,
              attachment.color);
  } else {
    draw_leaf(attachment, pose, size, pixels);
  }
}

void FoliagePainter::draw_stalk(const OrganAttachment& attachment, const OrganPose& pose,
                                float size, float pixels) {
  if (glm::length(pose.stalk) * attachment.scale * pixels < min_stalk_pixels) return;
  // It ends just behind a blossom, which would otherwise show it through its heart.
  const Vec3 run =
      pose.stalk * (attachment.scale * (organ_.shape == OrganShape::blossom ? 0.93F : 1.0F));
  const float radius = size * (organ_.shape == OrganShape::ball ? 0.022F : 0.009F);
  sink_.add(Vector{.start = attachment.position,
                   .end = attachment.position + run,
                   .start_radius = 1.3F * radius,
                   .end_radius = radius,
                   .color = Color{0.1F, 0.1F, 0.03F},
                   .material = &kind_.stalk_material});
}

void FoliagePainter::draw_leaf(const OrganAttachment& attachment, const OrganPose& pose, float size,
                               float pixels) {
  const float half_width = size * organ_.width / 2;
  const Vec3 across = glm::cross(pose.normal, pose.direction) * half_width;
  Card card{.base = attachment.position + pose.stalk * attachment.scale,
            .along = pose.direction * size,
            .across = across,
            .color = attachment.color * pose.shade,
            .material = &kind_.material};
  if (organ_.fold == 0 || size * pixels < folded_leaf_pixels) {
    card.fold = kind_.fold.y / kind_.fold.x;
    sink_.add(card);
    return;
  }
  card.half = true;
  const Vec3 lift = pose.normal * (half_width * kind_.fold.y);
  for (const float side : {1.0F, -1.0F}) {
    card.across = across * (side * kind_.fold.x) + lift;
    sink_.add(card);
  }
}

void FoliagePainter::draw_berry(const OrganAttachment& attachment, const OrganPose& pose,
                                float size, float pixels) {
  const Vec3 center = attachment.position + pose.stalk * attachment.scale;
  const Vec3 to_eye = view_.toward_eye(center);
  const Color color = attachment.color * pose.shade;
  if (organ_.drupelets == 1 || size * pixels < drupelet_berry_pixels) {
    draw_disk(center, to_eye, view_.up, size, color);
    return;
  }
  // A core, under drupelets that are spaced evenly by a golden spiral and then each perturbed.
  const auto count = to_float(organ_.drupelets);
  const float drupelet_size = size * std::min(0.6F, 1.85F / std::sqrt(count));
  const float orbit = (size - drupelet_size) / 2;
  const Vec3 side = perpendicular(pose.direction);
  const Vec3 third = glm::cross(pose.direction, side);
  draw_disk(center, to_eye, view_.up, 1.8F * orbit, color * 0.3F);
  for (int index = 0; index < organ_.drupelets; ++index) {
    const Vec3 perturbation = attachment.key.child(index + 2).in_cube();
    const float latitude = 1 - (2 * to_float(index) + 1) / count;
    const Vec2 around =
        golden_direction(index) * (std::sqrt(1 - square(latitude)) * (1 - 0.16F * latitude));
    const Vec3 place = pose.direction * (1.15F * latitude) + side * around.x + third * around.y;
    draw_disk(center + place * orbit + perturbation * (0.07F * drupelet_size), to_eye, view_.up,
              drupelet_size * (1 + 0.1F * perturbation.x), color * (1 + 0.2F * perturbation.y));
  }
}

void FoliagePainter::draw_disk(const Vec3& center, const Vec3& normal, const Vec3& spin, float size,
                               const Color& color) {
  Card card = disk_card(center, normal, spin, size);
  card.color = color;
  card.material = &kind_.material;
  sink_.add(card);
}

}  // namespace ramify
