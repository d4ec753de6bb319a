#include "vegetation/wood/limb_painter.hpp"

#include "geometry/tube_mesher.hpp"

namespace ramify {
namespace {

constexpr int max_pieces = 48;
/// The root flare is spent this many radii above the ground.
constexpr float flare_height = 4;
/// Lobes need a ring of this radius in pixels, and fade in until twice that.
constexpr float fluted_radius_pixels = 5;

/// Round ends would stand out of a flaring foot, and below it. Its pieces overlap instead.
Vector flared(Vector piece) {
  constexpr float overlap = 1.3F;
  piece.end = blend(piece.start, piece.end, overlap);
  piece.end_radius = std::max(blend(piece.start_radius, piece.end_radius, overlap), 0.0F);
  piece.end_cap = Cap::butt;
  return piece;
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
      collar_strength_(saturate(4 * plant.habit.fork_swell)),
      straight_pixels_(lod_.straight_length * lod_.flatness) {}

bool LimbPainter::is_painted(const Shoot& shoot) const {
  return plant_.paint && grower_.is_twig(shoot, plant_.paint->twig_length);
}

void LimbPainter::draw(LimbSegment& segment) {
  const Shoot& shoot = segment.shoot;
  const float pixels = std::max(view_.scale_at(shoot.start), view_.scale_at(segment.next.start));
  const bool thick = plant_.style == Style::tubes ||
                     (plant_.style == Style::mixed && shoot.radius * pixels >= lod_.tube_radius);
  const int pieces = shoot.length * pixels < straight_pixels_ ? 1 : pieces_for(segment, pixels);
  if (thick && !is_painted(shoot)) {
    draw_tubes(segment, pieces);
  } else {
    draw_vectors(segment, pieces, pixels);
  }
}

float LimbPainter::flare_at(const Shoot& shoot, float bark_distance) const {
  if (!shoot.is_on_trunk || bark_distance >= flare_height) return 0;
  const float rest = square(1 - std::max(bark_distance, 0.0F) / flare_height);
  return plant_.habit.root_flare * rest * (0.25F + 0.75F * square(rest) * rest);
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

int LimbPainter::pieces_for(const LimbSegment& segment, float pixels) const {
  const Shoot& shoot = segment.shoot;
  const float length = shoot.length * pixels;
  const float bend = glm::distance(shoot.tangent, shoot.direction) +
                     glm::distance(segment.next.tangent, shoot.direction);
  const float swell = 2 * std::abs(shoot.bulge - 1) + segment.next.bulge - 1 +
                      segment.taper_delay * (1 - segment.end_radius() / (shoot.radius + 1e-20F)) +
                      (shoot.parent_radius > 0 ? 4 * collar_strength_ : 0) +
                      12 * flare_at(shoot, shoot.bark_distance);
  // A chord strays from its curve by the square of its share of it.
  const float stray = 0.25F * length * bend + swell * shoot.radius * pixels;
  return std::clamp(ceil_to_int(std::sqrt(stray / lod_.flatness)), 1, max_pieces);
}

Ring LimbPainter::finished(const Shoot& shoot, Ring ring) const {
  const float pixels = ring.radius * view_.scale_at(ring.center);
  const float flare = flare_at(shoot, ring.bark_distance);
  ring.across = perpendicular_toward(ring.axis, ring.across);
  ring.slope = (flare - flare_at(shoot, ring.bark_distance + 0.1F)) * 10;
  ring.fluting = (0.4F * flare / (1 + flare) + 0.045F * plant_.bark.roughness) *
                 saturate(pixels / fluted_radius_pixels - 1);
  ring.sides = sides_for(pixels * (1 + 120 * ring.fluting), lod_.flatness);
  return ring;
}

// Both segments that meet at a shoot's start take their ring from here, so they cannot part.
Ring LimbPainter::ring_at(const Shoot& shoot) const {
  return finished(shoot, {.center = shoot.start,
                          .axis = shoot.tangent,
                          .across = shoot.across,
                          .radius = radius_of(shoot),
                          .bark_distance = shoot.bark_distance,
                          .relative_radius = shoot.radius * per_trunk_radius_});
}

void LimbPainter::draw_tubes(LimbSegment& segment, int pieces) {
  const Shoot& shoot = segment.shoot;
  Shoot& next = segment.next;
  const float limb_relative_radius = shoot.limb_radius * per_trunk_radius_;
  Tube tube{.start = ring_at(shoot),
            .end = {},
            .ridges = std::max(3, ceil_to_int(to_float(plant_.bark.ridges) *
                                              std::sqrt(std::min(limb_relative_radius, 1.0F)))),
            .material = &materials_.wood(grower_.node_of(shoot).color)};

  // The bark's frame is carried along in fixed steps, so that detail cannot turn it.
  const Vec3 first_across = tube.start.across;
  next.across =
      perpendicular_toward(next.tangent, perpendicular_toward(shoot.direction, first_across));

  if (shoot.is_trunk_base && grower_.is_rooted()) {
    // The foot goes on into the ground, so that no slope can open a gap under it.
    Tube foot = tube;
    foot.end = tube.start;
    foot.start.center -= shoot.tangent * (1.2F * shoot.radius);
    foot.start.radius *= 1 + 0.3F * std::min(plant_.habit.root_flare, 1.0F);
    foot.start.bark_distance -= 1.2F;
    sink_.add(foot);
  }
  if (shoot.parent_radius > 0) {
    tube.start.collar = {shoot.start, shoot.across, shoot.parent_radius, collar_strength_};
  }
  Shoot last = next;
  last.radius = segment.end_radius();
  for (int piece = 1; piece <= pieces; ++piece) {
    const float t = to_float(piece) / to_float(pieces);
    tube.end =
        piece == pieces
            ? ring_at(last)
            : finished(shoot, {.center = segment.point_at(t),
                               .axis = segment.tangent_at(t),
                               .across = blend(first_across, next.across, t),
                               .radius = radius_at(segment, t),
                               .bark_distance = blend(shoot.bark_distance, next.bark_distance, t),
                               .relative_radius =
                                   blend(shoot.radius, last.radius, t) * per_trunk_radius_});
    // The last ring is the next segment's first, which knows of no collar.
    tube.end.collar = tube.start.collar;
    tube.end.collar.strength = std::min(tube.start.collar.strength, 3 * (1 - t));
    sink_.add(tube);
    tube.start = tube.end;
  }
  if (segment.is_tip || next.node == no_node || last.radius > next.radius) {
    close_limb(tube, segment);
  }
}

// A cone is enough where limbs shrink to a cut-off. Any other may end thick, or turn a corner
// or fork there, and a half ball covers the open start of whatever follows.
void LimbPainter::close_limb(Tube tube, const LimbSegment& segment) {
  const Ring base = tube.start;
  const bool is_cone = grower_.min_length() > 0 && segment.end_radius() == segment.next.radius;
  // A segment that is shorter than it is thick gets a flatter cap.
  const float height = grower_.node_of(segment.shoot).is_knob
                           ? base.radius
                           : std::min(base.radius, segment.shoot.length);
  const float flattening = (base.radius + 1e-20F) / (height + 1e-20F);
  const int steps = is_cone ? 1 : std::clamp(base.sides / 4, 1, 8);
  for (int step = 1; step <= steps; ++step) {
    const float share = to_float(step) / to_float(steps);
    const Vec2 arc = step == steps ? Vec2{0, is_cone ? 0.8F : 1} : on_circle(share / 4);
    tube.end.center = base.center + base.axis * (arc.y * height);
    tube.end.radius = base.radius * arc.x;
    tube.end.slope = (step == steps ? 4 : arc.y / arc.x) * flattening;
    tube.end.bark_distance = base.bark_distance + share;
    sink_.add(tube);
    tube.start = tube.end;
  }
}

void LimbPainter::draw_vectors(const LimbSegment& segment, int pieces, float pixels) {
  const Shoot& shoot = segment.shoot;
  const Shoot& next = segment.next;
  if (plant_.is_lit() && shoot.length * pixels > lod_.vector_length) {
    const int for_shadows = ceil_to_int(shoot.length * pixels / lod_.vector_length);
    pieces = std::clamp(for_shadows, pieces, max_pieces);
  }
  const bool painted = is_painted(shoot);
  const float paint_unit = grower_.min_length() > 0 ? grower_.min_length() : shoot.length;
  const float min_radius = painted ? plant_.paint->width * paint_unit / 2 : 0;
  const Material& material = materials_.wood(grower_.node_of(shoot).color);

  Vector vector{.end = shoot.start,
                .end_radius = std::max(radius_of(shoot), min_radius),
                .material = &material};
  const bool capped = plant_.cap != Cap::round || vector.end_radius * pixels > capped_radius_pixels;
  vector.start_cap = vector.end_cap = capped ? plant_.cap : Cap::butt;
  if (pieces == 1 && !painted && !capped) {
    // Most twigs are this plain, and the loop would take twice as long over one.
    return sink_.add(
        Vector{.start = shoot.start,
               .end = next.start,
               .start_radius = vector.end_radius,
               .end_radius = end_radius_of(segment),
               .color = bark_color(*material.bark, segment.end_radius() * per_trunk_radius_),
               .material = &material});
  }
  const bool is_flared = capped && flare_at(shoot, shoot.bark_distance) > 0;
  for (int piece = 1; piece <= pieces; ++piece) {
    const float t = piece == pieces ? 1 : to_float(piece) / to_float(pieces);
    vector.start = vector.end;
    vector.start_radius = vector.end_radius;
    vector.end = piece == pieces ? next.start : segment.point_at(t);
    vector.end_radius =
        std::max(piece == pieces ? end_radius_of(segment) : radius_at(segment, t), min_radius);
    vector.color = painted
                       ? plant_.paint->color * (1 + 0.12F * shoot.hue)
                       : bark_color(*material.bark, blend(shoot.radius, segment.end_radius(), t) *
                                                        per_trunk_radius_);
    // A round end already covers the start of what follows it. A trunk stands flat on the ground.
    if (vector.end_cap == Cap::round && !(painted && piece == 1)) vector.start_cap = Cap::butt;
    if (is_flared && piece < pieces) {
      sink_.add(flared(vector));
    } else {
      sink_.add(vector);
    }
  }
}

Vector LimbPainter::twig_proxy(const Shoot& shoot, const Sphere& cloud, float area) const {
  const Vec3 end = cloud.center + shoot.direction * cloud.radius;
  // Twigs that crowd one another cover less than the sum of their outlines.
  const float room = 6 * glm::distance(shoot.start, end) * cloud.radius;
  const float radius = room > 0 ? 3 * cloud.radius * area / (room + area) : 0;
  return {.start = shoot.start,
          .end = end,
          .start_radius = radius,
          .end_radius = radius,
          .color = bark_color(plant_.bark, shoot.radius * per_trunk_radius_),
          .material = &materials_.wood(own_color)};
}

}  // namespace ramify
