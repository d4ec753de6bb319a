#include "vegetation/foliage/foliage_painter.hpp"

#include <glm/mat3x3.hpp>

namespace ramify {
namespace {

/// A long, thin leaf stays a card until it is as short as a leaf with this ratio of squared length
/// to area would be on becoming a splat.
constexpr float max_splat_aspect = 5;
/// A partly grown organ is not drawn below this fraction of its full size.
constexpr float min_scale = 1e-3F;

/// Returns the child index of a shoot's key that a shape uses. Images depend on these numbers, so
/// an added shape must take an unused one.
int organ_stream_of(OrganShape shape) {
  constexpr std::array<int, shape_count> streams{-10, -11, -12, -13, -14, -15, -16, -17, -20,
                                                 -22, -23, -24, -25, -26, -27, -18, -21, -19};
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

FoliagePainter::FoliagePainter(const OrganPrototype& prototype, const Grower& grower,
                               const Color& tint, const WindField& wind_field, PrimitiveSink& sink)
    : prototype_(prototype),
      organ_(prototype.organ),
      grower_(grower),
      organs_(prototype, sink),
      organ_stream_(organ_stream_of(organ_.shape)),
      scale_(grower.instance().scale),
      tint_(tint),
      wind_field_(wind_field),
      sink_(sink),
      view_(sink.view()),
      lod_(sink.lod()),
      min_card_pixels_per_unit_(min_card_pixels_per_unit_of(prototype, lod_) / scale_) {}

float FoliagePainter::tone_of(const Shoot& shoot) const {
  constexpr float bough_weight = 0.6F;
  // In autumn, leaves in the sun turn before those in the shade.
  constexpr float exposure_weight = 0.7F;
  constexpr float typical_exposure = 0.75F;
  const float tone = 0.5F + bough_weight * shoot.hue;
  if (organ_.unturned == 0 || !grower_.has_crown()) return tone;
  return tone + exposure_weight *
                    (std::min(grower_.crown().exposure(shoot.start), 1.0F) - typical_exposure);
}

Color FoliagePainter::cluster_color(const Shoot& shoot, float tone, float random) const {
  constexpr float cluster_weight = 0.3F;
  // A leaf turns from green over this range of tone, on either side of Organ::unturned.
  constexpr float turning_span = 0.25F;
  constexpr Color dry_color{0.16F, 0.095F, 0.04F};
  constexpr float drying_decay = 0.05F;
  const float amount = tone + cluster_weight * random;
  Color color = blend(organ_.color, organ_.second_color, saturate(amount));
  if (organ_.unturned > 0) {
    const float last_green =
        blend(-turning_span, 1 + turning_span, std::sqrt(organ_.unturned)) - turning_span;
    color = blend(organ_.summer_color, color,
                  smoothstep(last_green - turning_span, last_green + turning_span, amount));
  }
  if (shoot.decay > 0) color = blend(color, dry_color, saturate(shoot.decay / drying_decay));
  return color * tint_;
}

void FoliagePainter::draw_on(const LimbSegment& segment) {
  // In multiples of the spacing: a cluster's offset along the twig, and its random displacement.
  constexpr float cluster_offset = 0.6F;
  constexpr float cluster_jitter = 0.4F;
  // The last cluster has its full size once this fraction of it is due.
  constexpr float full_size_fraction = 0.6F;
  const Shoot& shoot = segment.shoot;
  const float mean_clusters = clusters_on(organ_, shoot, grower_, scale_);
  if (mean_clusters == 0) return;
  const RandomKey twig_key = shoot.key.child(organ_stream_);
  // On a sprouting plant the count is not rounded: the last cluster is partly grown.
  const float count_jitter = organ_.two_ranked ? 0 : twig_key.uniform() - 0.5F;
  const float clusters = grower_.is_sprouting()
                             ? mean_clusters + count_jitter
                             : to_float(twig_key.stochastic_round(mean_clusters));
  const float leaf_scale = vigour_of(organ_, shoot, grower_);
  if (leaf_scale == 0) return;
  const float tone = tone_of(shoot);
  const float pixels_per_unit = view_.scale_at(shoot.start);
  const bool as_splats = pixels_per_unit * stagger_of(shoot) < min_card_pixels_per_unit_;
  const float drawn_fraction = std::min(1.0F, pixel_area(pixels_per_unit) / lod_.splat_area);
  const Vec3 side = x_axis(shoot.frame);
  const Vec3 binormal = glm::cross(side, shoot.direction);
  const Vec3 light = as_splats ? world_up : grower_.crown().toward_light(shoot.start);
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
    const Color color = cluster_color(shoot, tone, random.y);
    for (int member = 0; member < organ_.cluster; ++member) {
      const RandomKey key = cluster_key.child(member);
      if (as_splats) {
        if (key.uniform() < drawn_fraction) draw_splat(position, color, scale, drawn_fraction, key);
        continue;
      }
      // The flowers or fruits of a cluster come from one bud, on one side of the twig.
      const int index = organ_.is_leaf() ? cluster * organ_.cluster + member : cluster;
      const Vec2 around = organ_.two_ranked ? Vec2{index % 2 == 0 ? 1 : -1, 0}
                                            : golden_direction(spiral_phase + index);
      draw_whole({position, shoot.direction, side * around.x + binormal * around.y, color, scale,
                  key, segment.up(), light},
                 pixels_per_unit);
    }
  }
}

void FoliagePainter::draw_placed(const Shoot& shoot, const std::optional<Color>& color) {
  const float size = shoot.length * organ_.growth;
  const float pixels_per_unit = view_.scale_at(shoot.start);
  const Color organ_color =
      color ? *color * tint_
            : cluster_color(shoot, tone_of(shoot), shoot.key.child(organ_stream_).between(-1, 1));
  // Splats take the size as a multiple of the organ's mean size.
  const float scale = size / organ_.size.mean;
  const OrganPose pose{.stalk = organ_.part == Part::berry
                                    ? shoot.direction * (organ_.size.mean * organ_.elongation / 2)
                                    : Vec3{0},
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
  const OrganAttachment attachment{
      .position = shoot.start, .color = organ_color, .scale = scale, .key = shoot.key};
  organs_.draw({attachment, pose, size, pixels_per_unit});
}

void FoliagePainter::draw_cloud(const Shoot& shoot, const Sphere& cloud, float thickness,
                                float count) {
  const float drawn_fraction =
      std::min(1.0F, pixel_area(view_.scale_at(shoot.start)) / lod_.splat_area);

  count *= square(left_on_deadwood(organ_, shoot, grower_));
  const RandomKey cloud_key = shoot.key.child(organ_stream_);
  const int drawn = cloud_key.stochastic_round(count * drawn_fraction);
  if (drawn == 0) return;
  // The deviation along a branch is this fraction of the way from its start to its centroid, and at
  // most this fraction of the whole spread.
  constexpr float spread_per_length = 0.42F;
  constexpr float max_elongation = 0.85F;
  constexpr float max_flattening = 12;
  const Vec3 run = cloud.center - shoot.start;
  const Vec3 axis = direction_or(run, shoot.direction);
  const float along = std::min(spread_per_length * glm::length(run), max_elongation * cloud.radius);
  const float across_squared = square(cloud.radius) - square(along);
  // A level branch is no thicker than its kind, less what its own slope accounts for.
  const float level_depth = std::clamp(square(thickness) - square(along * axis.y),
                                       across_squared / max_flattening, across_squared / 2);
  const float depth_squared = blend(level_depth, across_squared / 2, square(axis.y));
  const Vec3 above = perpendicular_toward(axis, world_up);
  const glm::mat3 box =
      glm::mat3(axis * along, above * std::sqrt(depth_squared),
                glm::cross(axis, above) * std::sqrt(across_squared - depth_squared)) *
      std::numbers::sqrt3_v<float>;
  const float tone = tone_of(shoot);
  for (int index = 0; index < drawn; ++index) {
    const RandomKey key = cloud_key.child(index);
    draw_splat(cloud.center + box * key.in_cube(),
               cluster_color(shoot, tone, 2 * key.uniform() - 1), scale_, drawn_fraction,
               key.child(0));
  }
}

void FoliagePainter::draw_splat(const Vec3& position, const Color& color, float scale,
                                float drawn_fraction, RandomKey key) {
  const OrganPose& pose = prototype_.typical_pose(key);
  sink_.add(Splat{
      .center = position + pose.stalk * scale,
      .normal = pose.normal,
      .area = prototype_.area * square(scale) / drawn_fraction,
      .color = prototype_.mean_color(organs_.seen_color(color, position, pose.normal) * pose.shade),
      .material = &prototype_.material});
}

void FoliagePainter::draw_whole(const OrganAttachment& attachment, float pixels_per_unit) {
  OrganPose pose = prototype_.pose_at(attachment);
  if (wind_field_.blows() && organ_.shape != OrganShape::ball) {
    constexpr float stiff_flutter = 0.25F;
    // Blossoms, needles and the leaflets of a frond are held more stiffly than leaves.
    const bool is_loose = organ_.is_leaf() && !organ_.is_shoot() &&
                          organ_.shape != OrganShape::frond && !organ_.two_ranked;
    const Rotation flutter =
        small_rotation(wind_field_.flutter(attachment.key) * (is_loose ? 1 : stiff_flutter));
    pose.direction = flutter * pose.direction;
    pose.normal = flutter * pose.normal;
  }
  const PosedOrgan posed{attachment, pose, prototype_.size_of(attachment) * attachment.scale,
                         pixels_per_unit};
  if (prototype_.is_lit()) organs_.draw_stalk(posed);
  organs_.draw(posed);
}

}  // namespace ramify
