#include "vegetation/wood/limb_painter.hpp"

#include "geometry/tube_mesher.hpp"

namespace ramify {
namespace {

/// The maximum number of straight subdivisions in one segment.
constexpr int max_subdivisions = 48;
/// The root flare ends this many radii above the ground.
constexpr float flare_height = 4;
/// Fluting starts on rings of this radius, and fades in until twice this radius.
constexpr float fluted_radius_pixels = 5;

/// The strength of a collar per unit of fork_swell, up to a strength of 1.
constexpr float collar_per_swell = 4;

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
      per_trunk_radius_(1 / grower.root().limb_radius),
      collar_strength_(saturate(collar_per_swell * plant.habit.fork_swell)),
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
                               : subdivisions_for(segment, pixels_per_unit);
  if (thick && !is_painted(shoot)) {
    draw_tubes(segment, subdivisions);
  } else {
    draw_vectors(segment, subdivisions, pixels_per_unit);
  }
}

float LimbPainter::flare_at(const Shoot& shoot, float bark_distance) const {
  if (!shoot.is_on_trunk || bark_distance >= flare_height) return 0;
  // The profile blends a broad curve with a sharp one at the very base.
  constexpr float broad_weight = 0.25F;
  constexpr float sharp_weight = 0.75F;
  const float rest = square(1 - std::max(bark_distance, 0.0F) / flare_height);
  return plant_.habit.root_flare * rest * (broad_weight + sharp_weight * square(rest) * rest);
}

float LimbPainter::radius_of(const Shoot& shoot) const {
  return shoot.radius * shoot.bulge * (1 + flare_at(shoot, shoot.bark_distance));
}

float LimbPainter::end_radius_of(const LimbSegment& segment) const {
  const Shoot& next = segment.next;
  return segment.end_radius() * next.bulge * (1 + flare_at(next, next.bark_distance));
}

float LimbPainter::radius_at(const LimbSegment& segment, float t) const {
  const Shoot& shoot = segment.shoot;
  const Shoot& next = segment.next;
  const float rest = 1 - t;
  const float bulge = (shoot.bulge - 1) * square(square(rest)) + (next.bulge - 1) * t * t * t;
  const float flare = flare_at(shoot, blend(shoot.bark_distance, next.bark_distance, t));
  return segment.radius_at(t) * (1 + bulge) * (1 + flare);
}

int LimbPainter::subdivisions_for(const LimbSegment& segment, float pixels_per_unit) const {
  // Estimates of how far the outline departs from a straight line: in radii for a collar and for
  // the flare, and in lengths per radian of bend.
  constexpr float collar_error = 4;
  constexpr float flare_error = 12;
  constexpr float bend_error = 0.25F;
  const Shoot& shoot = segment.shoot;
  const float length = shoot.length * pixels_per_unit;
  const float bend = glm::distance(shoot.tangent, shoot.direction) +
                     glm::distance(segment.next.tangent, shoot.direction);
  const float swell = 2 * std::abs(shoot.bulge - 1) + segment.next.bulge - 1 +
                      segment.taper_delay * (1 - segment.end_radius() / (shoot.radius + 1e-20F)) +
                      (shoot.starts_branch() ? collar_error * collar_strength_ : 0) +
                      flare_error * flare_at(shoot, shoot.bark_distance);
  // The error of a chord falls with the square of the number of subdivisions.
  const float error = bend_error * length * bend + swell * shoot.radius * pixels_per_unit;
  return std::clamp(ceil_to_int(std::sqrt(error / lod_.flatness)), 1, max_subdivisions);
}

Ring LimbPainter::completed_ring(const Shoot& shoot, Ring ring) const {
  // The flare's slope is a finite difference over this bark distance.
  constexpr float slope_step = 0.1F;
  constexpr float per_slope_step = 10;
  // The depth of the lobes that the root flare and rough bark cause.
  constexpr float buttress_fluting = 0.4F;
  constexpr float bark_fluting = 0.045F;
  // Lobes curve more sharply than a circle, so a fluted ring needs the sides of a larger one.
  constexpr float curvature_per_fluting = 120;
  const float radius_pixels = ring.radius * view_.scale_at(ring.center);
  const float flare = flare_at(shoot, ring.bark_distance);
  ring.across = perpendicular_toward(ring.axis, ring.across);
  ring.slope = (flare - flare_at(shoot, ring.bark_distance + slope_step)) * per_slope_step;
  ring.fluting = (buttress_fluting * flare / (1 + flare) + bark_fluting * plant_.bark.roughness) *
                 saturate(radius_pixels / fluted_radius_pixels - 1);
  ring.sides = sides_for(radius_pixels * (1 + curvature_per_fluting * ring.fluting), lod_.flatness);
  return ring;
}

// Both segments that meet at a shoot's start take their ring from here, so they join exactly.
Ring LimbPainter::ring_at(const Shoot& shoot) const {
  return completed_ring(shoot, {.center = shoot.start,
                                .axis = shoot.tangent,
                                .across = shoot.across,
                                .radius = radius_of(shoot),
                                .bark_distance = shoot.bark_distance,
                                .relative_radius = shoot.radius * per_trunk_radius_});
}

void LimbPainter::draw_tubes(LimbSegment& segment, int subdivisions) {
  constexpr int min_ridges = 3;
  // The buried part of the trunk: its depth in radii, and its widening per unit of root flare.
  constexpr float buried_depth = 1.2F;
  constexpr float buried_flare = 0.3F;
  // A collar fades out over the last third of its segment.
  constexpr float collar_fade_rate = 3;
  const Shoot& shoot = segment.shoot;
  Shoot& next = segment.next;
  const float limb_relative_radius = shoot.limb_radius * per_trunk_radius_;
  Tube tube{
      .start = ring_at(shoot),
      .end = {},
      .ridges = std::max(min_ridges, ceil_to_int(to_float(plant_.bark.ridges) *
                                                 std::sqrt(std::min(limb_relative_radius, 1.0F)))),
      .material = &materials_.wood(grower_.node_of(shoot).color)};

  // The bark's frame is carried along in fixed steps, so that the level of detail cannot rotate it.
  const Vec3 first_across = tube.start.across;
  next.across =
      perpendicular_toward(next.tangent, perpendicular_toward(shoot.direction, first_across));

  if (shoot.is_trunk_base && grower_.is_rooted()) {
    // The base extends into the ground, so that a slope leaves no gap under it.
    Tube buried = tube;
    buried.end = tube.start;
    buried.start.center -= shoot.tangent * (buried_depth * shoot.radius);
    buried.start.radius *= 1 + buried_flare * std::min(plant_.habit.root_flare, 1.0F);
    buried.start.bark_distance -= buried_depth;
    sink_.add(buried);
  }
  if (shoot.starts_branch()) {
    tube.start.collar = {shoot.start, shoot.across, shoot.parent_radius, collar_strength_};
  }
  Shoot last = next;
  last.radius = segment.end_radius();
  for (int subdivision = 1; subdivision <= subdivisions; ++subdivision) {
    const float t = to_float(subdivision) / to_float(subdivisions);
    tube.end = subdivision == subdivisions
                   ? ring_at(last)
                   : completed_ring(
                         shoot, {.center = segment.point_at(t),
                                 .axis = segment.tangent_at(t),
                                 .across = blend(first_across, next.across, t),
                                 .radius = radius_at(segment, t),
                                 .bark_distance = blend(shoot.bark_distance, next.bark_distance, t),
                                 .relative_radius =
                                     blend(shoot.radius, last.radius, t) * per_trunk_radius_});
    // The collar fades out, because the last ring is also the next segment's first, which has none.
    tube.end.collar = tube.start.collar;
    tube.end.collar.strength = std::min(tube.start.collar.strength, collar_fade_rate * (1 - t));
    sink_.add(tube);
    tube.start = tube.end;
  }
  if (segment.is_tip || next.node == no_node || last.radius > next.radius) {
    draw_end_cap(tube, segment);
  }
}

// A cone is enough where limbs shrink to a cut-off. Any other limb may end thick, or turn a corner
// or fork there, so it gets a hemisphere that covers the open start of whatever follows.
void LimbPainter::draw_end_cap(Tube tube, const LimbSegment& segment) {
  constexpr int max_cap_steps = 8;
  // The height of a cone relative to a hemisphere's, and the Ring::slope at the apex of either.
  constexpr float cone_height = 0.8F;
  constexpr float apex_slope = 4;
  const Ring base = tube.start;
  const bool is_cone = grower_.has_cutoff() && segment.end_radius() == segment.next.radius;
  // A segment that is shorter than it is thick gets a flatter cap.
  const float height = grower_.node_of(segment.shoot).is_knob
                           ? base.radius
                           : std::min(base.radius, segment.shoot.length);
  const float flattening = (base.radius + 1e-20F) / (height + 1e-20F);
  const int steps = is_cone ? 1 : std::clamp(base.sides / 4, 1, max_cap_steps);
  for (int step = 1; step <= steps; ++step) {
    const float fraction = to_float(step) / to_float(steps);
    const Vec2 arc = step == steps ? Vec2{0, is_cone ? cone_height : 1} : on_circle(fraction / 4);
    tube.end.center = base.center + base.axis * (arc.y * height);
    tube.end.radius = base.radius * arc.x;
    tube.end.slope = (step == steps ? apex_slope : arc.y / arc.x) * flattening;
    tube.end.bark_distance = base.bark_distance + fraction;
    sink_.add(tube);
    tube.start = tube.end;
  }
}

void LimbPainter::draw_vectors(const LimbSegment& segment, int subdivisions,
                               float pixels_per_unit) {
  constexpr float paint_variation = 0.12F;
  const Shoot& shoot = segment.shoot;
  const Shoot& next = segment.next;
  if (plant_.is_lit() && shoot.length * pixels_per_unit > lod_.vector_length) {
    const int for_shadows = ceil_to_int(shoot.length * pixels_per_unit / lod_.vector_length);
    subdivisions = std::clamp(for_shadows, subdivisions, max_subdivisions);
  }
  const bool painted = is_painted(shoot);
  const float paint_unit = grower_.has_cutoff() ? grower_.min_length() : shoot.length;
  const float min_radius = painted ? plant_.paint->width * paint_unit / 2 : 0;
  const Material& material = materials_.wood(grower_.node_of(shoot).color);

  Vector vector{.end = shoot.start,
                .end_radius = std::max(radius_of(shoot), min_radius),
                .material = &material};
  const bool capped =
      plant_.cap != Cap::round || vector.end_radius * pixels_per_unit > capped_radius_pixels;
  vector.start_cap = vector.end_cap = capped ? plant_.cap : Cap::butt;
  if (subdivisions == 1 && !painted && !capped) {
    // Most twigs are this simple, and the general loop would take twice as long.
    return sink_.add(
        Vector{.start = shoot.start,
               .end = next.start,
               .start_radius = vector.end_radius,
               .end_radius = end_radius_of(segment),
               .color = bark_color(*material.bark, segment.end_radius() * per_trunk_radius_),
               .material = &material});
  }
  const bool is_flared = capped && flare_at(shoot, shoot.bark_distance) > 0;
  for (int subdivision = 1; subdivision <= subdivisions; ++subdivision) {
    const float t =
        subdivision == subdivisions ? 1 : to_float(subdivision) / to_float(subdivisions);
    vector.start = vector.end;
    vector.start_radius = vector.end_radius;
    vector.end = subdivision == subdivisions ? next.start : segment.point_at(t);
    vector.end_radius = std::max(
        subdivision == subdivisions ? end_radius_of(segment) : radius_at(segment, t), min_radius);
    vector.color = painted
                       ? plant_.paint->color * (1 + paint_variation * shoot.hue)
                       : bark_color(*material.bark, blend(shoot.radius, segment.end_radius(), t) *
                                                        per_trunk_radius_);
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
  const Vec3 end = cloud.center + shoot.direction * cloud.radius;
  // Crowded twigs overlap, so the vector's area saturates below the sum of their areas.
  const float max_area = max_width * glm::distance(shoot.start, end) * cloud.radius;
  const float radius = max_area > 0 ? max_radius * cloud.radius * area / (max_area + area) : 0;
  return {.start = shoot.start,
          .end = end,
          .start_radius = radius,
          .end_radius = radius,
          .color = bark_color(plant_.bark, shoot.radius * per_trunk_radius_),
          .material = &materials_.wood(default_color)};
}

}  // namespace ramify
