#include "export/budget/coarse_limbs.hpp"

#include "vegetation/wood/limb_profile.hpp"
#include "vegetation/wood/limb_surface.hpp"

namespace ramify {
namespace {

// These are in tolerances. A bend that is lost shows far less than a wrong width or a flat side.
constexpr float min_limb_radius = 0.22F;
constexpr float max_radius_error = 0.3F;
constexpr float max_side_error = 0.04F;

/// The foot of a trunk has this many times the sides of a limb as thick, for its roots.
constexpr float foot_side_factor = 1.5F;

bool is_at_foot(const LimbLine& limb, const LinePoint& point) {
  return limb.is_trunk && point.bark_distance < foot_height;
}

/// A pointed end has no sides.
int sides_at(const LimbLine& limb, const LinePoint& point, float tolerance) {
  if (point.radius == 0) return 0;
  const float flaring =
      is_at_foot(limb, point) ? smoothstep(foot_height, 0, point.bark_distance) : 0;
  return sides_for(point.radius * square(blend(1.0F, foot_side_factor, flaring)),
                   max_side_error * tolerance);
}

/// Returns the fraction of the way from `from` to `to` at which a line is nearest to `point`.
float nearest_fraction(const Vec3& point, const Vec3& from, const Vec3& to) {
  const Vec3 run = to - from;
  return saturate(glm::dot(point - from, run) / (glm::dot(run, run) + 1e-30F));
}

/// Returns the points that keep a line and its radius within the tolerance, by the method of
/// Douglas and Peucker.
std::vector<LinePoint> simplified_line(const std::vector<LinePoint>& points, float tolerance) {
  std::vector<LinePoint> kept{points.front()};
  std::vector<std::size_t> ends{points.size() - 1};
  for (std::size_t start = 0; !ends.empty();) {
    const LinePoint& from = points[start];
    const LinePoint& to = points[ends.back()];
    float worst_error = tolerance;
    std::size_t worst = start;
    for (std::size_t index = start + 1; index < ends.back(); ++index) {
      const LinePoint& point = points[index];
      const float t = nearest_fraction(point.center, from.center, to.center);
      const float error =
          std::max(glm::distance(point.center, blend(from.center, to.center, t)),
                   std::abs(point.radius - blend(from.radius, to.radius, t)) / max_radius_error);
      if (error <= worst_error) continue;
      worst_error = error;
      worst = index;
    }
    if (worst != start) {
      ends.push_back(worst);
      continue;
    }
    kept.push_back(to);
    start = ends.back();
    ends.pop_back();
  }
  return kept;
}

/// Adds a point to a line at a bark distance, unless the line is shorter.
void divide_line(std::vector<LinePoint>& points, float distance) {
  const auto after = std::ranges::find_if(
      points, [distance](const LinePoint& point) { return point.bark_distance > distance; });
  if (after == points.begin() || after == points.end()) return;
  const LinePoint& before = after[-1];
  const float t = (distance - before.bark_distance) / (after->bark_distance - before.bark_distance);
  points.insert(after,
                {blend(before.center, after->center, t), blend(before.radius, after->radius, t),
                 blend(before.core_radius, after->core_radius, t), distance,
                 blend(before.color, after->color, t), after->rank});
}

/// Returns the part of a limb that is thick enough, simplified. See CoarseLimbs for `foot_length`.
LimbLine simplified_limb(const LimbLine& limb, float tolerance, const PlantInstance& instance,
                         float foot_length) {
  // A limb that tapers away gets a point this many radii long. Any other is cut off square.
  constexpr float point_radii = 3;
  LimbLine result{{}, limb.parent, limb.across, limb.is_trunk};
  std::vector<LinePoint> points;
  for (const LinePoint& point : limb.points) {
    if (point.rank < min_limb_radius * tolerance) break;
    if (points.empty() || point.center != points.back().center) points.push_back(point);
  }
  if (points.size() < 2) return result;
  if (limb.is_cut || points.back().center != limb.points.back().center ||
      points.back().radius < tolerance) {
    LinePoint tip = points.back();
    tip.center += direction_or(tip.center - points[points.size() - 2].center, world_up) *
                  (point_radii * tip.radius);
    tip.bark_distance += point_radii;
    tip.radius = tip.core_radius = 0;
    points.push_back(tip);
  }
  result.points = simplified_line(points, tolerance);
  if (limb.is_trunk && points[0].radius > tolerance) divide_line(result.points, foot_length);
  if (limb.is_trunk && instance.is_on_ground) {
    LinePoint buried = points[0];
    const float depth = buried_length(instance, buried.core_radius, buried.radius);
    buried.center -= direction_or(points[1].center - buried.center, world_up) * depth;
    buried.bark_distance -= depth / buried.core_radius;
    result.points.insert(result.points.begin(), buried);
  }
  return result;
}

/// Counts a triangle for each side of a cap, which is never too few.
std::int64_t limb_triangles(const LimbLine& limb, float tolerance) {
  std::int64_t triangles = 0;
  for (const LinePoint& point : limb.points) triangles += 2 * sides_at(limb, point, tolerance);
  // A cap of three sides is one triangle.
  if (!limb.points.empty() && sides_at(limb, limb.points[0], tolerance) == min_sides)
    triangles -= 2;
  return triangles;
}

/// Moves a limb's base onto its parent's simplified line, so that it still starts inside it.
void attach(LimbLine& limb, const LimbLine& parent) {
  const Vec3 base = limb.points[0].center;
  float nearest = infinity;
  for (std::size_t index = 1; index < parent.points.size(); ++index) {
    const Vec3& from = parent.points[index - 1].center;
    const Vec3& to = parent.points[index].center;
    const Vec3 point = blend(from, to, nearest_fraction(base, from, to));
    if (glm::distance(point, base) >= nearest) continue;
    nearest = glm::distance(point, base);
    limb.points[0].center = point;
  }
}

std::vector<ShapedRing> rings_of(const LimbLine& limb, float tolerance, float bark_offset) {
  // Roots and lumps fade in between these numbers of sides. With fewer they would be spikes.
  constexpr float plain_sides = 6;
  constexpr float shaped_sides = 14;
  constexpr float max_slope = 2;
  const std::vector<LinePoint>& points = limb.points;
  std::vector<ShapedRing> rings;
  Vec3 across = limb.across;
  for (std::size_t index = 0; index < points.size(); ++index) {
    const LinePoint& point = points[index];
    const LinePoint& before = points[index == 0 ? 0 : index - 1];
    const LinePoint& after = points[std::min(index + 1, points.size() - 1)];
    const Vec3 arriving = direction_or(point.center - before.center, Vec3{0});
    const Vec3 leaving = direction_or(after.center - point.center, Vec3{0});
    const Vec3 axis = direction_or(arriving + leaving, direction_or(arriving, world_up));
    across = perpendicular_toward(axis, across);
    const float slope =
        (before.radius - after.radius) / (glm::distance(before.center, after.center) + 1e-20F);
    const int sides = sides_at(limb, point, tolerance);
    rings.push_back({.ring = {.center = point.center,
                              .axis = axis,
                              .across = across,
                              .radius = point.radius,
                              .slope = std::clamp(slope, -max_slope, max_slope),
                              .bark_distance = point.bark_distance + bark_offset,
                              .color = point.color,
                              // The bark's relief is left to its normal texture.
                              .maturity = 0,
                              .height = point.center.y,
                              .sides = sides > 0 ? sides : sides_at(limb, before, tolerance)},
                     .relief = smoothstep(plain_sides, shaped_sides, to_float(sides)),
                     .core_radius = point.core_radius,
                     .radii_up = limb.is_trunk ? point.bark_distance : infinity});
    rings.back().ring.sides = std::max(rings.back().ring.sides, min_sides);
  }
  return rings;
}

}  // namespace

CoarseLimbs::CoarseLimbs(const PlantAtOrigin& plant, std::int64_t triangles, float foot_length)
    : plant_(plant) {
  // A simplified limb has fewer segments than this for each of its triangles.
  constexpr std::size_t segments_per_triangle = 4;
  constexpr std::size_t min_stored_segments = 2000;
  constexpr std::size_t max_stored_segments = 2'000'000;
  constexpr float min_relative_tolerance = 2e-4F;
  constexpr int bisections = 16;
  float too_fine = min_relative_tolerance * plant.size;
  const LimbLines lines =
      limb_lines_of(plant,
                    std::clamp(segments_per_triangle * static_cast<std::size_t>(triangles),
                               min_stored_segments, max_stored_segments),
                    too_fine);
  // No limb is as thick as this tolerance requires, so it fits any budget.
  tolerance_ = plant.size / min_limb_radius;
  for (int step = 0; step < bisections; ++step) {
    const float tolerance = std::sqrt(too_fine) * std::sqrt(tolerance_);
    std::vector<LimbLine> limbs;
    std::int64_t count = 0;
    for (const LimbLine& limb : lines.limbs) {
      count += limb_triangles(
          limbs.emplace_back(simplified_limb(limb, tolerance, plant.instance, foot_length)),
          tolerance);
      if (count > triangles) break;
    }
    (count > triangles ? too_fine : tolerance_) = tolerance;
    if (count <= triangles) limbs_ = std::move(limbs);
  }
  for (LimbLine& limb : limbs_) {
    if (!limb.points.empty() && limb.parent != LimbLine::no_parent)
      attach(limb, limbs_[limb.parent]);
  }
  for (const LimbLines::Segment& segment : lines.segments) {
    if (!limbs_.empty() && segment.rank >= min_limb_radius * tolerance_) keys_.insert(segment.key);
  }
}

void CoarseLimbs::draw(PrimitiveSink& sink) const {
  LimbSurface surface(plant_.plant(), plant_.instance, sink);
  // There are too few triangles for fillets, so every fork is one limb alone.
  const Fork no_fork{{Fork::Limb{}}};
  const LimbStretch stretch{.material = &plant_.prototype.materials().wood(default_color),
                            .ridges = plant_.plant().bark.ridges,
                            .ahead = &no_fork};
  const float bark_offset = bark_offset_of(plant_.grower());
  for (const LimbLine& limb : limbs_) {
    const std::vector<ShapedRing> rings = rings_of(limb, tolerance_, bark_offset);
    for (std::size_t index = 1; index < rings.size(); ++index)
      surface.draw(std::span(rings).subspan(index - 1, 2), stretch);
  }
}

}  // namespace ramify
