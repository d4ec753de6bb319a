#include "vegetation/foliage/organ_painter.hpp"

#include "geometry/tube_mesher.hpp"

namespace ramify {
namespace {

/// Returns the size at which an organ becomes a mesh, relative to LodThresholds::organ_mesh_length.
float mesh_threshold_of(const Organ& organ) {
  // Needles are too thin to see until their shoot is large. A flat card is a poor goblet, and the
  // drupelets of a berry show early.
  constexpr float needles = 1.4F;
  constexpr float open_flower = 0.7F;
  constexpr float goblet = 0.3F;
  constexpr float smooth_fruit = 0.55F;
  constexpr float knobbly_fruit = 0.35F;
  if (organ.is_leaf()) return organ.is_shoot() ? needles : 1;
  if (organ.shape == OrganShape::blossom) return blend(open_flower, goblet, organ.cup);
  return organ.drupelets > 1 ? knobbly_fruit : smooth_fruit;
}

}  // namespace

Card disk_card(const Vec3& center, const Vec3& normal, const Vec3& spin, float size) {
  const Vec3 along = perpendicular_toward(normal, spin) * size;
  return {
      .base = center - along / 2.0F, .along = along, .across = glm::cross(normal, along) / 2.0F};
}

OrganPainter::OrganPainter(const OrganPrototype& prototype, PrimitiveSink& sink)
    : prototype_(prototype),
      organ_(prototype.organ),
      sink_(sink),
      view_(sink.view()),
      per_mesh_pixels_(
          prototype.is_lit() ? 1 / (sink.lod().organ_mesh_length * mesh_threshold_of(organ_)) : 0) {
}

void OrganPainter::draw(const PosedOrgan& posed) {
  const OrganPose& pose = posed.pose;
  if (prototype_.is_flat_disk()) {
    const Vec3 middle =
        organ_.shape == OrganShape::disk ? pose.direction * (posed.size / 2) : Vec3{0};
    return sink_.add(
        Disk{.center = posed.origin() + middle,
             .radius = posed.size / 2,
             .fill = {.color = posed.attachment.color, .material = &prototype_.material}});
  }
  const Color color = seen_color(posed.attachment.color, posed.origin(), pose.normal) * pose.shade;
  const float nearness = posed.size * posed.pixels_per_unit * per_mesh_pixels_;
  if (nearness > 1) return draw_mesh(posed, color, nearness);
  Card card = card_of(posed);
  card.color = color;
  card.material = &prototype_.material;
  sink_.add(card);
}

Card OrganPainter::card_of(const PosedOrgan& posed) const {
  const OrganPose& pose = posed.pose;
  const Vec3 origin = posed.origin();
  if (organ_.is_leaf()) {
    return {.base = origin,
            .along = pose.direction * posed.size,
            .across = glm::cross(pose.normal, pose.direction) * (posed.size * organ_.width / 2),
            .variant = posed.attachment.key.uniform(),
            .fold = prototype_.fold};
  }
  if (organ_.shape == OrganShape::blossom) {
    const float size = posed.size * (prototype_.is_bud(posed.attachment.key) ? bud_size : 1);
    // A goblet is as wide from the side as from above, so its card turns toward the eye.
    const float turning = prototype_.is_lit() ? roundness_of(organ_) : 1;
    const Vec3 normal =
        turning == 0
            ? pose.normal
            : direction_or(blend(pose.normal, view_.toward_eye(origin), turning), pose.normal);
    return disk_card(origin, normal, pose.direction, size);
  }
  // The outline of a spheroid is an ellipse.
  const Vec3 to_eye = view_.toward_eye(origin);
  Card card = disk_card(origin, to_eye, pose.direction, posed.size);
  const float end_on = square(glm::dot(to_eye, pose.direction));
  card.along *= std::sqrt(blend(square(organ_.elongation), 1.0F, end_on));
  card.base = origin - card.along / 2.0F;
  return card;
}

void OrganPainter::draw_mesh(const PosedOrgan& posed, const Color& color, float nearness) {
  // The finer models take over at these multiples of the size at which the first does.
  constexpr float second_level = 2.6F;
  constexpr float third_level = 6.5F;
  const OrganPose& pose = posed.pose;
  const RandomKey key = posed.attachment.key;
  const OrganMesh& model = prototype_.mesh(nearness > third_level    ? 2
                                           : nearness > second_level ? 1
                                                                     : 0,
                                           key);
  const Material& material = prototype_.mesh_material();
  const Vec3 origin = posed.origin();
  const Vec3 side = glm::cross(pose.direction, pose.normal);
  const auto in_world = [&](const Vec3& v) {
    return side * v.x + pose.direction * v.y + pose.normal * v.z;
  };
  // A leaf starts as flat as its card, and has its full curl at twice that size.
  const float flatness = material.card_texture != nullptr ? smoothstep(2, 1, nearness) : 0;
  const float variant = key.uniform();
  vertices_.clear();
  for (const OrganMesh::Point& point : model.points) {
    const Vec2 uv = point.texture;
    const Vec3 position = blend(point.position, {-uv.y * organ_.width / 2, uv.x, 0}, flatness);
    const Vec3 normal = blend(point.normal, {uv.y * prototype_.fold, 0, 1}, flatness);
    vertices_.push_back({origin + in_world(position) * posed.size,
                         in_world(normal),
                         color * point.paint.tint + point.paint.added,
                         {uv, variant, posed.size}});
  }
  sink_.add(Mesh{vertices_, model.triangles, &material});
}

void OrganPainter::draw_stalk(const PosedOrgan& posed) {
  // A shorter stalk is not drawn, and a longer one is curved.
  constexpr float min_pixels = 9;
  constexpr float curved_pixels = 40;
  constexpr int curved_steps = 6;
  // The stalk's radius, relative to the organ's size.
  constexpr float berry_stalk_radius = 0.022F;
  constexpr float blossom_stalk_radius = 0.017F;
  constexpr float leaf_stalk_radius = 0.008F;
  constexpr float base_thickening = 1.3F;
  // A stalk ends this far into a berry or behind a blossom, relative to the organ's size.
  constexpr float berry_inset = 0.36F;
  constexpr float blossom_inset = 0.08F;
  constexpr Color woody_color{0.15F, 0.135F, 0.04F};
  const OrganPose& pose = posed.pose;
  const Vec3& start = posed.attachment.position;
  const float pixels = glm::length(pose.stalk) * posed.attachment.scale * posed.pixels_per_unit;
  if (pixels < min_pixels || organ_.spike > 0) return;
  const bool is_berry = organ_.shape == OrganShape::ball;
  const Vec3 arrival = organ_.shape == OrganShape::blossom ? pose.normal : pose.direction;
  const float inset = organ_.is_leaf() ? 0
                      : is_berry       ? berry_inset * organ_.elongation
                                       : blossom_inset;
  const Vec3 end = posed.origin() - arrival * (inset * posed.size);
  const float radius = posed.size * (organ_.is_leaf() ? leaf_stalk_radius
                                     : is_berry       ? berry_stalk_radius
                                                      : blossom_stalk_radius);
  const Color color =
      organ_.is_leaf() ? blend(posed.attachment.color, organ_.accent, 0.7F) : woody_color;
  // The curve is a parabola that arrives along the organ's axis.
  const Vec3 control = end - arrival * (glm::distance(start, end) / 3);
  const auto ring_at = [&](float t) {
    const Vec3 from = blend(start, control, t);
    const Vec3 to = blend(control, end, t);
    const Vec3 axis = direction_or(to - from, arrival);
    return Ring{.center = blend(from, to, t),
                .axis = axis,
                .across = perpendicular_toward(axis, glm::cross(pose.normal, pose.direction)),
                .radius = radius * blend(base_thickening, 1.0F, t),
                .color = color,
                .height = any_length.max,
                .sides = sides_for(radius * posed.pixels_per_unit, sink_.lod().flatness)};
  };
  if (pixels < curved_pixels) {
    return sink_.add(Vector{.start = start,
                            .end = end,
                            .start_radius = base_thickening * radius,
                            .end_radius = radius,
                            .color = color,
                            .material = &prototype_.stalk_material});
  }
  Tube tube{.start = {}, .end = ring_at(0), .ridges = 3, .material = &prototype_.stalk_material};
  for (int step = 1; step <= curved_steps; ++step) {
    tube.start = tube.end;
    tube.end = ring_at(to_float(step) / curved_steps);
    if (radius * posed.pixels_per_unit >= sink_.lod().tube_radius) {
      sink_.add(tube);
    } else {
      sink_.add(Vector{.start = tube.start.center,
                       .end = tube.end.center,
                       .start_radius = tube.start.radius,
                       .end_radius = tube.end.radius,
                       .color = color,
                       .material = tube.material});
    }
  }
}

}  // namespace ramify
