#include "vegetation/wood/tube_painter.hpp"

namespace ramify {
namespace {

/// A fork stands in for each segment with this many cones.
constexpr int cones_per_segment = 4;

/// Returns a segment of a plant at rest, moved as the wind has moved `swayed`.
Fork::Cone carried(Fork::Cone cone, const LimbSegment& swayed) {
  if (swayed.at_rest == nullptr) return cone;
  cone.start = swayed.shoot.start + *swayed.sway * (cone.start - swayed.at_rest->shoot.start);
  cone.run = *swayed.sway * cone.run;
  return cone;
}

}  // namespace

TubePainter::TubePainter(const Plant& plant, const Grower& grower, const LimbProfile& profile,
                         PrimitiveSink& sink)
    : plant_(plant), grower_(grower), profile_(profile), sink_(sink), lod_(sink.lod()) {
  // Triangles are this many times the flatness in size on the roughest bark, and on smooth bark.
  constexpr float rough_cell = 14;
  constexpr float smooth_cell = 26;
  bark_offset_ = bark_offset_of(grower);
  cell_pixels_ = lod_.flatness * blend(smooth_cell, rough_cell, plant.bark.roughness);
}

float TubePainter::pixels_per_unit_at(const Vec3& point) const {
  const View& view = sink_.view();
  return view.scale_at(std::max(view.depth_of(point), glm::distance(point, view.eye) / 2));
}

float TubePainter::relief_at(const Vec3& center, float radius) const {
  return saturate(radius * pixels_per_unit_at(center) / lod_.relief_radius - 1);
}

ShapedRing TubePainter::completed(const Shoot& shoot, Ring ring, float unswollen_radius) const {
  // The flare's slope is a finite difference over this bark distance.
  constexpr float slope_step = 0.02F;
  const float distance = ring.bark_distance;
  const float flare = profile_.flare_at(shoot, distance);
  const float core_radius = ring.radius / (1 + flare);
  const float relief = relief_at(ring.center, core_radius);
  const float radius_pixels = ring.radius * pixels_per_unit_at(ring.center);
  ring.across = perpendicular_toward(ring.axis, ring.across);
  ring.slope = (flare - profile_.flare_at(shoot, distance + slope_step)) / slope_step;
  ring.bark_distance += bark_offset_;
  ring.color = profile_.color_of(*stretch_.material->bark, shoot, unswollen_radius);
  ring.maturity = bark_maturity(profile_.relative(unswollen_radius));
  ring.height = ring.center.y - grower_.root().start.y;
  const int sides = std::max(sides_for(radius_pixels, lod_.flatness),
                             floor_to_int(relief * 2 * pi * radius_pixels / cell_pixels_));
  ring.sides = static_cast<int>(regular_polygon(sides).corners.size());
  return {ring, relief, core_radius, shoot.is_on_trunk ? distance : infinity};
}

ShapedRing TubePainter::ring_at(const Shoot& shoot) const {
  return completed(shoot,
                   {.center = shoot.start,
                    .axis = shoot.tangent,
                    .across = shoot.across,
                    .radius = profile_.radius_of(shoot),
                    .bark_distance = shoot.bark_distance},
                   shoot.radius);
}

ShapedRing TubePainter::ring_along(const LimbSegment& segment, const Vec3& first_across,
                                   float t) const {
  // Only one fork may shape the ring at a joint, so the two fade out over these parts of a segment.
  constexpr float behind_fades_from = 0.7F;
  constexpr float ahead_fades_until = 0.12F;
  const Shoot& shoot = segment.shoot;
  ShapedRing shaped =
      completed(shoot,
                {.center = segment.point_at(t),
                 .axis = segment.tangent_at(t),
                 .across = blend(first_across, segment.next.across, t),
                 .radius = profile_.radius_at(segment, t),
                 .bark_distance = blend(shoot.bark_distance, segment.next.bark_distance, t)},
                blend(shoot.radius, segment.end_radius(), t));
  shaped.fork_behind = smoothstep(1, behind_fades_from, t);
  shaped.fork_ahead = smoothstep(0, ahead_fades_until, t);
  return shaped;
}

float TubePainter::fillet_of(const Vec3& start, float radius) const {
  // A fillet's width in radii, without any fork_swell and per unit of it.
  constexpr float least_fillet = 0.45F;
  constexpr float fillet_per_swell = 1.8F;
  // A branch makes no fillet under this fraction of LodThresholds::relief_radius.
  constexpr float least_radius = 0.4F;
  const float shows =
      smoothstep(least_radius, 1, radius * pixels_per_unit_at(start) / lod_.relief_radius);
  return shows * radius * (least_fillet + fillet_per_swell * plant_.habit.fork_swell);
}

void TubePainter::add_cones(const LimbSegment& segment, Fork::Limb& limb) const {
  limb.cones.reserve(limb.cones.size() + cones_per_segment);
  Vec3 start = segment.point_at(0);
  float start_radius = profile_.radius_at(segment, 0);
  for (int index = 1; index <= cones_per_segment; ++index) {
    const float along = to_float(index) / cones_per_segment;
    const Vec3 end = segment.point_at(along);
    const float end_radius = profile_.radius_at(segment, along);
    limb.cones.push_back({start, end - start, start_radius, end_radius});
    start = end;
    start_radius = end_radius;
  }
}

// In a wind the fork is made at rest and then moved whole, because its limbs bend too little
// within it to matter.
void TubePainter::enter_fork(const LimbSegment& segment) {
  std::size_t depth = forks_.size();
  while (depth > 0 && forks_[depth - 1].limb_of(segment.shoot) < 0) --depth;
  if (depth > 0) forks_.resize(depth);

  const LimbSegment& still = segment.at_rest != nullptr ? *segment.at_rest : segment;
  Fork& fork = forks_.emplace_back();
  fork.limbs.push_back({still.next.key, fillet_of(still.shoot.start, still.end_radius())});
  add_cones(still, fork.limbs.back());
  if (!still.is_tip && still.next.node != no_node)
    add_cones(grower_.grow(still.next), fork.limbs.back());
  Shoot branch;
  for (int index = 0; !still.is_tip && index < grower_.node_of(still.shoot).branch_count; ++index) {
    if (!grower_.grow_branch(still, index, branch) || !grower_.node_of(branch).is_limb()) continue;
    const float fillet = fillet_of(branch.start, branch.radius);
    if (fillet == 0) continue;
    fork.limbs.push_back({branch.key, fillet});
    add_cones(grower_.grow(branch), fork.limbs.back());
  }
  for (Fork::Limb& limb : fork.limbs) {
    for (Fork::Cone& cone : limb.cones) cone = carried(cone, segment);
  }
  stretch_.ahead = &fork;
  stretch_.behind = depth > 0 ? &forks_[depth - 1] : nullptr;
  if (depth > 0) stretch_.limb_behind = stretch_.behind->limb_of(segment.shoot);
}

void TubePainter::flush() {
  if (is_near_) {
    surface_->draw(rings_, stretch_);
  } else {
    for (std::size_t index = 1; index < rings_.size(); ++index)
      sink_.add(
          Tube{rings_[index - 1].ring, rings_[index].ring, stretch_.ridges, stretch_.material});
  }
  rings_.clear();
}

void TubePainter::draw(LimbSegment& segment, const Material& material, int subdivisions) {
  const Shoot& shoot = segment.shoot;
  Shoot& next = segment.next;
  // The bark's frame is carried along in fixed steps, so that the level of detail cannot rotate it.
  next.across = perpendicular_toward(
      next.tangent,
      perpendicular_toward(shoot.direction, perpendicular_toward(shoot.tangent, shoot.across)));
  if (!shoot.is_trunk_base && !sink_.may_show(grower_.bounds_of_fork(segment))) return;

  stretch_ = {&material, bark_ridges(plant_.bark, profile_.relative(shoot.limb_radius))};
  ShapedRing first = ring_at(shoot);
  first.fork_behind = 1;
  Shoot end = next;
  end.radius = segment.end_radius();
  ShapedRing last = ring_at(end);
  last.fork_ahead = 1;

  is_near_ = first.relief > 0 || last.relief > 0;
  if (is_near_) {
    if (!surface_) surface_ = std::make_unique<LimbSurface>(plant_, grower_.instance(), sink_);
    enter_fork(segment);
  }
  if (shoot.is_trunk_base && grower_.instance().is_on_ground) draw_buried(first);
  if (is_near_) {
    draw_near(segment, first, last, subdivisions);
  } else {
    rings_.push_back(first);
    for (int step = 1; step < subdivisions; ++step)
      rings_.push_back(
          ring_along(segment, first.ring.across, to_float(step) / to_float(subdivisions)));
    rings_.push_back(last);
    flush();
  }
  if (segment.is_tip || next.node == no_node || end.radius > next.radius)
    draw_end_cap(last, segment);
}

void TubePainter::draw_near(const LimbSegment& segment, const ShapedRing& first,
                            const ShapedRing& last, int subdivisions) {
  // Bark changes more slowly along a limb than around it, so its cells are this much longer.
  constexpr float cell_elongation = 1.6F;
  constexpr int max_steps = 2048;
  constexpr int steps_per_block = LimbSurface::max_rings - 1;
  const Shoot& shoot = segment.shoot;
  const float pixels =
      shoot.length * std::max(first.relief * pixels_per_unit_at(shoot.start),
                              last.relief * pixels_per_unit_at(segment.next.start));
  // Roots lie nearly level, so the rings of a trunk's base are crowded toward the ground.
  const float crowding = shoot.is_trunk_base && plant_.habit.root_flare > 0 ? 0.75F : 0;
  const int steps =
      std::clamp(ceil_to_int(pixels * (1 + crowding) / (cell_elongation * cell_pixels_)),
                 subdivisions, max_steps);
  const auto ring_of = [&](int step) {
    const float even = to_float(step) / to_float(steps);
    return step == 0 ? first
           : step == steps
               ? last
               : ring_along(segment, first.ring.across, blend(even, square(even), crowding));
  };
  // No ring is much thicker than the thicker end, or far from the chord.
  constexpr float max_thickening = 1.5F;
  const float reach = max_thickening * std::max(surface_->reach_of(first, stretch_),
                                                surface_->reach_of(last, stretch_));
  ShapedRing from = first;
  for (int start = 0; start < steps; start += steps_per_block) {
    const int stop = std::min(start + steps_per_block, steps);
    const ShapedRing to = ring_of(stop);
    if (sink_.may_show(
            {from.ring.center, reach + 2 * glm::distance(from.ring.center, to.ring.center)})) {
      rings_.push_back(from);
      for (int step = start + 1; step < stop; ++step) rings_.push_back(ring_of(step));
      rings_.push_back(to);
      flush();
    }
    from = to;
  }
}

void TubePainter::draw_buried(const ShapedRing& first) {
  // The roots run on for this many radii under the ground, and then go straight down.
  constexpr float root_depth = 0.12F;
  const float deepest = buried_length(grower_.instance(), first.core_radius, first.ring.radius) /
                        (first.core_radius + 1e-20F);
  for (const float depth : {deepest, root_depth}) {
    ShapedRing& below = rings_.emplace_back(first);
    below.ring.center -= first.ring.axis * (depth * first.core_radius);
    below.ring.bark_distance -= depth;
    below.radii_up -= depth;
  }
  rings_.push_back(first);
  flush();
}

// A cone is enough where limbs shrink to a cut-off. Any other living limb may end thick, or turn a
// corner or fork there, so it gets a hemisphere that covers the open start of whatever follows.
void TubePainter::draw_end_cap(const ShapedRing& base, const LimbSegment& segment) {
  constexpr int max_cap_steps = LimbSurface::max_rings - 1;
  // The height of a cone relative to a hemisphere's, and the Ring::slope at the apex of either.
  constexpr float cone_height = 0.8F;
  constexpr float apex_slope = 4;
  // A dead limb is broken off: its cap is low and splintered, in radii, and dark in the middle.
  constexpr float broken_height = 0.5F;
  constexpr float splinter_length = 0.3F;
  constexpr float rot_darkening = 0.65F;
  const Shoot& shoot = segment.shoot;
  const float radius = base.ring.radius;
  const bool is_broken = shoot.decay > 0 && segment.is_tip;
  const bool is_cone =
      grower_.has_cutoff() && segment.end_radius() == segment.next.radius && !is_near_;
  // A segment that is shorter than it is thick gets a flatter cap.
  float height = grower_.node_of(shoot).is_knob ? radius : std::min(radius, shoot.length);
  if (is_broken) height *= broken_height;
  const float flattening = (radius + 1e-20F) / (height + 1e-20F);
  const int steps = is_cone ? 1 : std::clamp(base.ring.sides / 4, 1, max_cap_steps);
  rings_.push_back(base);
  for (int step = 1; step <= steps; ++step) {
    const float fraction = to_float(step) / to_float(steps);
    const Vec2 arc = step == steps ? Vec2{0, is_cone ? cone_height : 1} : on_circle(fraction / 4);
    ShapedRing& cap = rings_.emplace_back(base);
    cap.ring.center += base.ring.axis * (arc.y * height);
    cap.ring.radius *= arc.x;
    cap.ring.slope = (step == steps ? apex_slope : arc.y / arc.x) * flattening;
    cap.ring.bark_distance += fraction;
    cap.core_radius *= arc.x;
    cap.relief *= step == steps ? 0 : 1;
    if (!is_broken) continue;
    cap.splinters = splinter_length * cap.core_radius;
    cap.ring.color *= 1 - rot_darkening * fraction;
  }
  flush();
}

}  // namespace ramify
