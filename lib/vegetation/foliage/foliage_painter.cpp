#include "vegetation/foliage/foliage_painter.hpp"

namespace ramify {
namespace {

/// Above these sizes on screen, a leaf is drawn as two folded halves, and a berry as separate
/// drupelets (the small balls of a raspberry).
constexpr float folded_leaf_pixels = 20;
constexpr float drupelet_berry_pixels = 7;
/// A long, thin leaf stays a card until it is as short as a leaf with this ratio of squared length
/// to area would be on becoming a splat.
constexpr float max_splat_aspect = 9;
/// A shorter stalk is not drawn.
constexpr float min_stalk_pixels = 11;
/// A partly grown organ is not drawn below this fraction of its full size.
constexpr float min_scale = 1e-3F;

/// Returns the child index of a shoot's key that a shape uses. Images depend on these numbers, so
/// an added shape must take an unused one.
int organ_stream_of(OrganShape shape) {
  constexpr std::array<int, shape_count> streams{-10, -11, -12, -13, -14, -15,
                                                 -16, -17, -20, -18, -21, -19};
  return streams[static_cast<std::size_t>(shape)];
}

/// Returns the point of the unit circle at `index` times the golden angle.
Vec2 golden_direction(int index) {
  constexpr int count = 233;
  static const std::array<Vec2, count> directions = [] {
    std::array<Vec2, count> all{};
    for (int i = 0; i < count; ++i) all[i] = on_circle(golden_angle * to_float(i));
    return all;
  }();
  return directions[index % count];
}

/// Returns FoliagePainter::min_card_pixels_per_unit for a plant of scale 1.
float min_card_pixels_per_unit_of(const OrganPrototype& prototype, const LodThresholds& lod) {
  // A disk is drawn with its exact area at any size, so it never becomes a splat.
  if (prototype.is_flat_disk()) return 0;
  return std::sqrt(lod.card_area /
                   std::max(prototype.area, square(prototype.organ.size.mean) / max_splat_aspect));
}

}  // namespace

Card disk_card(const Vec3& center, const Vec3& normal, const Vec3& spin, float size) {
  const Vec3 along = perpendicular_toward(normal, spin) * size;
  return {
      .base = center - along / 2.0F, .along = along, .across = glm::cross(normal, along) / 2.0F};
}

FoliagePainter::FoliagePainter(const OrganPrototype& prototype, float scale, const Color& tint,
                               const WindField& wind_field, PrimitiveSink& sink)
    : prototype_(prototype),
      organ_(prototype.organ),
      organ_stream_(organ_stream_of(organ_.shape)),
      scale_(scale),
      tint_(tint),
      wind_field_(wind_field),
      sink_(sink),
      view_(sink.view()),
      lod_(sink.lod()),
      min_card_pixels_per_unit_(min_card_pixels_per_unit_of(prototype, lod_) / scale) {}

Color FoliagePainter::cluster_color(const Shoot& shoot, float random) const {
  constexpr float bough_weight = 0.6F;
  constexpr float cluster_weight = 0.3F;
  const float amount = saturate(0.5F + bough_weight * shoot.hue + cluster_weight * random);
  return blend(organ_.color, organ_.second_color, amount) * tint_;
}

void FoliagePainter::draw_on(const LimbSegment& segment, const Grower& grower) {
  // In multiples of the spacing: a cluster's offset along the twig, and its random displacement.
  constexpr float cluster_offset = 0.6F;
  constexpr float cluster_jitter = 0.4F;
  // The last cluster has its full size once this fraction of it is due.
  constexpr float full_size_fraction = 0.6F;
  const Shoot& shoot = segment.shoot;
  const float mean_clusters = clusters_on(organ_, shoot, grower, scale_);
  if (mean_clusters == 0) return;
  const RandomKey twig_key = shoot.key.child(organ_stream_);
  // On a sprouting plant the count is not rounded: the last cluster is partly grown.
  const float count_jitter = organ_.two_ranked ? 0 : twig_key.uniform() - 0.5F;
  const float clusters = grower.is_sprouting() ? mean_clusters + count_jitter
                                               : to_float(twig_key.stochastic_round(mean_clusters));
  const float leaf_scale = grower.leaf_scale(shoot, organ_.twig_length);
  const float pixels_per_unit = view_.scale_at(shoot.start);
  const bool as_splats = pixels_per_unit * stagger_of(shoot) < min_card_pixels_per_unit_;
  const float drawn_fraction = std::min(1.0F, pixel_area(pixels_per_unit) / lod_.splat_area);
  const Vec3 side = x_axis(shoot.frame);
  const Vec3 binormal = glm::cross(side, shoot.direction);
  // Each twig starts its spiral of organs at one of 64 angles.
  constexpr unsigned phase_mask = 63U;
  const int spiral_phase = static_cast<int>(twig_key.bits() & phase_mask);

  for (int cluster = 0; to_float(cluster) < clusters; ++cluster) {
    const RandomKey cluster_key = twig_key.child(cluster);
    const Vec3 random = cluster_key.in_cube();
    const float jitter = organ_.two_ranked ? 0 : cluster_jitter * random.x;
    const float t = std::min((to_float(cluster) + cluster_offset + jitter) / clusters, 1.0F);
    const float scale =
        scale_ * taper_of(organ_, blend(shoot.length, segment.next.length, t), shoot) *
        (leaf_scale * smoothstep(0, full_size_fraction, clusters - to_float(cluster)));
    if (scale < min_scale * scale_) continue;
    const Vec3 position = segment.point_at(t);
    const Color color = cluster_color(shoot, random.y);
    for (int member = 0; member < organ_.cluster; ++member) {
      const RandomKey key = cluster_key.child(member);
      if (as_splats) {
        if (key.uniform() < drawn_fraction) draw_splat(position, color, scale, drawn_fraction, key);
        continue;
      }
      const int index = cluster * organ_.cluster + member;
      const Vec2 around = organ_.two_ranked ? Vec2{index % 2 == 0 ? 1 : -1, 0}
                                            : golden_direction(spiral_phase + index);
      draw_whole({position, shoot.direction, side * around.x + binormal * around.y, color, scale,
                  key, segment.up},
                 pixels_per_unit);
    }
  }
}

void FoliagePainter::draw_placed(const Shoot& shoot, const std::optional<Color>& color) {
  const float size = shoot.length * organ_.growth;
  const float pixels_per_unit = view_.scale_at(shoot.start);
  const Color organ_color =
      color ? *color * tint_ : cluster_color(shoot, shoot.key.child(organ_stream_).between(-1, 1));
  // Splats take the size as a multiple of the organ's mean size.
  const float scale = size / organ_.size.mean;
  const OrganPose pose{
      .stalk = organ_.part == Part::berry ? shoot.direction * (organ_.size.mean / 2) : Vec3{0},
      .direction = shoot.direction,
      .normal = z_axis(shoot.frame)};
  if (pixels_per_unit * stagger_of(shoot) * scale < min_card_pixels_per_unit_ * scale_) {
    const float drawn_fraction =
        std::min(1.0F, prototype_.area * square(pixels_per_unit * scale) / lod_.splat_area);
    if (shoot.key.uniform() >= drawn_fraction) return;
    const Vec3 middle = organ_.part == Part::blossom ? Vec3{0} : shoot.direction * (size / 2);
    const Vec3 normal =
        organ_.shape == OrganShape::ball ? prototype_.typical_pose(shoot.key).normal : pose.normal;
    sink_.add(Splat{shoot.start + middle, normal, prototype_.area * square(scale) / drawn_fraction,
                    prototype_.mean_color(organ_color), &prototype_.material});
    return;
  }
  draw_posed({.position = shoot.start, .color = organ_color, .scale = scale, .key = shoot.key},
             pose, size, pixels_per_unit);
}

void FoliagePainter::draw_cloud(const Shoot& shoot, const Sphere& cloud, float count) {
  const float drawn_fraction =
      std::min(1.0F, pixel_area(view_.scale_at(shoot.start)) / lod_.splat_area);

  const RandomKey cloud_key = shoot.key.child(organ_stream_);
  const int drawn = cloud_key.stochastic_round(count * drawn_fraction);
  for (int index = 0; index < drawn; ++index) {
    const RandomKey key = cloud_key.child(index);
    const Vec3 offset = key.in_cube();
    draw_splat(cloud.center + offset * cloud.radius, cluster_color(shoot, 2 * key.uniform() - 1),
               scale_, drawn_fraction, key.child(0));
  }
}

void FoliagePainter::draw_splat(const Vec3& position, const Color& color, float scale,
                                float drawn_fraction, RandomKey key) {
  const OrganPose& pose = prototype_.typical_pose(key);
  sink_.add(Splat{.center = position + pose.stalk * scale,
                  .normal = pose.normal,
                  .area = prototype_.area * square(scale) / drawn_fraction,
                  .color = prototype_.mean_color(color * pose.shade),
                  .material = &prototype_.material});
}

void FoliagePainter::draw_whole(const OrganAttachment& attachment, float pixels_per_unit) {
  OrganPose pose = prototype_.pose_at(attachment);
  if (wind_field_.blows() && organ_.shape != OrganShape::ball) {
    constexpr float stiff_flutter = 0.25F;
    // Blossoms, needles and the leaflets of a frond are held more stiffly than leaves.
    const bool is_loose = organ_.shape < OrganShape::needles && !organ_.two_ranked;
    const Rotation flutter =
        small_rotation(wind_field_.flutter(attachment.key) * (is_loose ? 1 : stiff_flutter));
    pose.direction = flutter * pose.direction;
    pose.normal = flutter * pose.normal;
  }
  const float size = prototype_.size_of(attachment) * attachment.scale;
  if (prototype_.is_lit()) draw_stalk(attachment, pose, size, pixels_per_unit);
  draw_posed(attachment, pose, size, pixels_per_unit);
}

void FoliagePainter::draw_posed(const OrganAttachment& attachment, const OrganPose& pose,
                                float size, float pixels_per_unit) {
  if (prototype_.is_flat_disk()) {
    const Vec3 middle = organ_.shape == OrganShape::disk ? pose.direction * (size / 2) : Vec3{0};
    sink_.add(Disk{.center = attachment.position + pose.stalk * attachment.scale + middle,
                   .radius = size / 2,
                   .fill = {.color = attachment.color, .material = &prototype_.material}});
  } else if (organ_.shape == OrganShape::ball) {
    draw_berry(attachment, pose, size, pixels_per_unit);
  } else if (organ_.shape == OrganShape::blossom) {
    const Vec3 center = attachment.position + pose.stalk * attachment.scale;
    draw_disk(center, prototype_.is_lit() ? pose.normal : view_.toward_eye(center), pose.direction,
              size, attachment.color);
  } else {
    draw_leaf(attachment, pose, size, pixels_per_unit);
  }
}

void FoliagePainter::draw_stalk(const OrganAttachment& attachment, const OrganPose& pose,
                                float size, float pixels_per_unit) {
  constexpr float blossom_stalk_fraction = 0.93F;
  // The stalk's radius, relative to the organ's size.
  constexpr float berry_stalk_radius = 0.022F;
  constexpr float leaf_stalk_radius = 0.009F;
  constexpr float base_thickening = 1.3F;
  constexpr Color stalk_color{0.1F, 0.1F, 0.03F};
  if (glm::length(pose.stalk) * attachment.scale * pixels_per_unit < min_stalk_pixels) return;
  // The stalk ends just behind a blossom, or it would show through the blossom's centre.
  const Vec3 run =
      pose.stalk *
      (attachment.scale * (organ_.shape == OrganShape::blossom ? blossom_stalk_fraction : 1.0F));
  const float radius =
      size * (organ_.shape == OrganShape::ball ? berry_stalk_radius : leaf_stalk_radius);
  sink_.add(Vector{.start = attachment.position,
                   .end = attachment.position + run,
                   .start_radius = base_thickening * radius,
                   .end_radius = radius,
                   .color = stalk_color,
                   .material = &prototype_.stalk_material});
}

void FoliagePainter::draw_leaf(const OrganAttachment& attachment, const OrganPose& pose, float size,
                               float pixels_per_unit) {
  const float half_width = size * organ_.width / 2;
  const Vec3 across = glm::cross(pose.normal, pose.direction) * half_width;
  Card card{.base = attachment.position + pose.stalk * attachment.scale,
            .along = pose.direction * size,
            .across = across,
            .color = attachment.color * pose.shade,
            .material = &prototype_.material};
  if (organ_.fold == 0 || size * pixels_per_unit < folded_leaf_pixels) {
    card.fold = prototype_.fold.y / prototype_.fold.x;
    sink_.add(card);
    return;
  }
  card.half = true;
  const Vec3 lift = pose.normal * (half_width * prototype_.fold.y);
  for (const float side : {1.0F, -1.0F}) {
    card.across = across * (side * prototype_.fold.x) + lift;
    sink_.add(card);
  }
}

void FoliagePainter::draw_berry(const OrganAttachment& attachment, const OrganPose& pose,
                                float size, float pixels_per_unit) {
  const Vec3 center = attachment.position + pose.stalk * attachment.scale;
  const Vec3 to_eye = view_.toward_eye(center);
  const Color color = attachment.color * pose.shade;
  if (organ_.drupelets == 1 || size * pixels_per_unit < drupelet_berry_pixels) {
    draw_disk(center, to_eye, view_.up, size, color);
    return;
  }
  // A drupelet's diameter relative to the berry's: at most the first, and otherwise the second over
  // the square root of the count, which just covers the surface.
  constexpr float max_drupelet_size = 0.6F;
  constexpr float drupelet_packing = 1.85F;
  // The core's diameter, relative to the radius at which the drupelets lie.
  constexpr float core_size = 1.8F;
  constexpr float core_shade = 0.3F;
  // The berry is longer than it is wide, and narrows toward its tip.
  constexpr float elongation = 1.15F;
  constexpr float tip_narrowing = 0.16F;
  constexpr float position_jitter = 0.07F;
  constexpr float size_jitter = 0.1F;
  constexpr float shade_jitter = 0.2F;
  // A dark core, covered by drupelets that are spaced evenly on a golden spiral and then jittered.
  const auto count = to_float(organ_.drupelets);
  const float drupelet_size =
      size * std::min(max_drupelet_size, drupelet_packing / std::sqrt(count));
  const float orbit = (size - drupelet_size) / 2;
  const Vec3 side = perpendicular(pose.direction);
  const Vec3 binormal = glm::cross(pose.direction, side);
  draw_disk(center, to_eye, view_.up, core_size * orbit, color * core_shade);
  for (int index = 0; index < organ_.drupelets; ++index) {
    const Vec3 perturbation = attachment.key.child(index + 2).in_cube();
    const float latitude = 1 - (2 * to_float(index) + 1) / count;
    const Vec2 around = golden_direction(index) *
                        (std::sqrt(1 - square(latitude)) * (1 - tip_narrowing * latitude));
    const Vec3 direction =
        pose.direction * (elongation * latitude) + side * around.x + binormal * around.y;
    draw_disk(center + direction * orbit + perturbation * (position_jitter * drupelet_size), to_eye,
              view_.up, drupelet_size * (1 + size_jitter * perturbation.x),
              color * (1 + shade_jitter * perturbation.y));
  }
}

void FoliagePainter::draw_disk(const Vec3& center, const Vec3& normal, const Vec3& spin, float size,
                               const Color& color) {
  Card card = disk_card(center, normal, spin, size);
  card.color = color;
  card.material = &prototype_.material;
  sink_.add(card);
}

}  // namespace ramify
