#include "vegetation/wood/limb_painter.hpp"

#include "models/environment/land.hpp"

namespace ramify {
namespace {

/// Returns a subdivision of a flared base, lengthened to overlap the next. Round caps would stick
/// out of the flare and below the ground.
Vector flared(Vector subdivision) {
  constexpr float overlap = 1.3F;
  subdivision.end = blend(subdivision.start, subdivision.end, overlap);
  subdivision.end_radius =
      std::max(blend(subdivision.start_radius, subdivision.end_radius, overlap), 0.0F);
  subdivision.end_cap = Cap::butt;
  return subdivision;
}

}  // namespace

LimbPainter::LimbPainter(const Plant& plant, const PlantMaterials& materials, const Grower& grower,
                         PrimitiveSink& sink)
    : plant_(plant),
      materials_(materials),
      grower_(grower),
      sink_(sink),
      view_(sink.view()),
      lod_(sink.lod()),
      profile_(plant, grower),
      tubes_(plant, grower, profile_, sink),
      sprouts_(plant, grower, sink),
      snow_load_(plant.is_lit() ? grower.instance().snow_load : 0),
      straight_pixels_(lod_.straight_length_per_flatness * lod_.flatness) {}

bool LimbPainter::is_painted(const Shoot& shoot) const {
  return plant_.paint && grower_.is_twig(shoot, plant_.paint->twig_length);
}

void LimbPainter::draw(LimbSegment& segment) {
  const Shoot& shoot = segment.shoot;
  const float pixels_per_unit =
      std::max(view_.scale_at(shoot.start), view_.scale_at(segment.next.start));
  const bool thick =
      plant_.style == Style::tubes ||
      (plant_.style == Style::mixed && shoot.radius * pixels_per_unit >= lod_.tube_radius);
  const int subdivisions = shoot.length * pixels_per_unit < straight_pixels_
                               ? 1
                               : profile_.subdivisions_for(segment, pixels_per_unit, lod_.flatness);
  if (thick && !is_painted(shoot)) {
    tubes_.draw(segment, materials_.wood(grower_.node_of(shoot).color), subdivisions);
    if (plant_.bark.sprouts > 0) sprouts_.draw_on(segment, materials_.wood(default_color));
    // A near limb has its snow in its own surface.
    if (snow_load_ > 0)
      draw_snow(segment, subdivisions, 1 - tubes_.relief_at(shoot.start, shoot.radius));
  } else {
    draw_vectors(segment, subdivisions, pixels_per_unit);
    if (snow_load_ > 0) draw_snow(segment, subdivisions, 1);
  }
}

void LimbPainter::draw_snow(const LimbSegment& segment, int subdivisions, float weight) {
  // At the lightest load, this fraction of the twigs have lost their snow.
  constexpr float most_bare = 0.75F;
  // The snow is at most this much wider than its twig, and at least this fraction of it.
  constexpr float max_width = 1.7F;
  constexpr float min_width = 0.7F;
  constexpr float shoulder = 0.35F;
  const Shoot& shoot = segment.shoot;
  const float min_rise = min_snowy_rise(snow_load_);
  const float luck = shoot.key.child(knot_stream).uniform() - most_bare * (1 - snow_load_);
  const float cover =
      weight * smoothstep(0, shoulder, luck) *
      smoothstep(min_rise, min_rise + shoulder, std::sqrt(saturate(1 - square(shoot.direction.y))));
  if (cover == 0) return;
  Vector snow{.color = snow_color, .material = &materials_.wood(default_color)};
  for (int step = 0; step <= subdivisions; ++step) {
    const float t = to_float(step) / to_float(subdivisions);
    const float radius = segment.radius_at(t);
    const float depth = cover * snow_depth_on(radius, snow_load_);
    snow.start = snow.end;
    snow.start_radius = snow.end_radius;
    snow.end_radius = std::clamp(depth / 2, cover * min_width * radius, max_width * radius);
    snow.end = segment.point_at(t) +
               world_up * std::min(radius + depth - snow.end_radius, radius + snow.end_radius);
    if (snow.end_radius * view_.scale_at(snow.end) > capped_radius_pixels)
      snow.start_cap = snow.end_cap = Cap::round;
    if (step > 0) sink_.add(snow);
  }
}

void LimbPainter::draw_vectors(const LimbSegment& segment, int subdivisions,
                               float pixels_per_unit) {
  constexpr float paint_variation = 0.12F;
  const Shoot& shoot = segment.shoot;
  const Shoot& next = segment.next;
  if (plant_.is_lit() && shoot.length * pixels_per_unit > lod_.vector_length) {
    const int for_shadows = ceil_to_int(shoot.length * pixels_per_unit / lod_.vector_length);
    subdivisions = std::clamp(for_shadows, subdivisions, LimbProfile::max_subdivisions);
  }
  const bool painted = is_painted(shoot);
  const float paint_unit = grower_.has_cutoff() ? grower_.min_length() : shoot.length;
  const float min_radius = painted ? plant_.paint->width * paint_unit / 2 : 0;
  const Material& material = materials_.wood(grower_.node_of(shoot).color);

  Vector vector{.end = shoot.start,
                .end_radius = std::max(profile_.radius_of(shoot), min_radius),
                .material = &material};
  const bool capped =
      plant_.cap != Cap::round || vector.end_radius * pixels_per_unit > capped_radius_pixels;
  vector.start_cap = vector.end_cap = capped ? plant_.cap : Cap::butt;
  if (shoot.is_trunk_base && plant_.is_lit() && grower_.instance().slope != Vec2{0}) {
    Vector buried = vector;
    buried.start =
        shoot.start - shoot.tangent * buried_length(grower_.instance(), 0, vector.end_radius);
    buried.start_radius = vector.end_radius;
    buried.start_cap = buried.end_cap = Cap::butt;
    buried.color = material.bark->color;
    sink_.add(buried);
  }
  if (subdivisions == 1 && !painted && !capped) {
    // Most twigs are this simple, and the general loop would take twice as long.
    return sink_.add(Vector{.start = shoot.start,
                            .end = next.start,
                            .start_radius = vector.end_radius,
                            .end_radius = profile_.end_radius_of(segment),
                            .color = profile_.color_of(*material.bark, shoot, segment.end_radius()),
                            .material = &material});
  }
  const bool is_flared = capped && profile_.flare_at(shoot, shoot.bark_distance) > 0;
  for (int subdivision = 1; subdivision <= subdivisions; ++subdivision) {
    const float t =
        subdivision == subdivisions ? 1 : to_float(subdivision) / to_float(subdivisions);
    vector.start = vector.end;
    vector.start_radius = vector.end_radius;
    vector.end = subdivision == subdivisions ? next.start : segment.point_at(t);
    vector.end_radius = std::max(subdivision == subdivisions ? profile_.end_radius_of(segment)
                                                             : profile_.radius_at(segment, t),
                                 min_radius);
    vector.color = painted ? plant_.paint->color * (1 + paint_variation * shoot.hue)
                           : profile_.color_of(*material.bark, shoot,
                                               blend(shoot.radius, segment.end_radius(), t));
    // A round end already covers the start of the next subdivision, and a trunk's base is flat.
    if (vector.end_cap == Cap::round && !(painted && subdivision == 1))
      vector.start_cap = Cap::butt;
    if (is_flared && subdivision < subdivisions) {
      sink_.add(flared(vector));
    } else {
      sink_.add(vector);
    }
  }
}

Vector LimbPainter::twig_proxy(const Shoot& shoot, const Sphere& cloud, float area) const {
  // The largest radius and width that the vector approaches, in radii of the cloud.
  constexpr float max_width = 6;
  constexpr float max_radius = 3;
  // The part of the twigs' outline that is snow, under the greatest load.
  constexpr float snowy_fraction = 0.6F;
  const Vec3 end = cloud.center + shoot.direction * cloud.radius;
  // Crowded twigs overlap, so the vector's area saturates below the sum of their areas.
  const float max_area = max_width * glm::distance(shoot.start, end) * cloud.radius;
  const float radius = max_area > 0 ? max_radius * cloud.radius * area / (max_area + area) : 0;
  return {.start = shoot.start,
          .end = end,
          .start_radius = radius,
          .end_radius = radius,
          .color = blend(profile_.color_of(plant_.bark, shoot, shoot.radius), snow_color,
                         snowy_fraction * square(snow_load_)),
          .material = &materials_.wood(default_color)};
}

}  // namespace ramify
