#include "raster/blended/stroke.hpp"

namespace ramify {
namespace {

/// Clips a vector to a plane, given its ends' signed distances from it. Keeps the side where the
/// distance is not negative, and returns false if nothing is left.
bool clip(Vector& vector, float at_start, float at_end) {
  if (at_start >= 0 && at_end >= 0) return true;
  if (!(at_start >= 0 || at_end >= 0)) return false;
  const float t = at_start / (at_start - at_end);
  const Vec3 point = blend(vector.start, vector.end, t);
  const float radius = blend(vector.start_radius, vector.end_radius, t);
  (at_start < 0 ? vector.start : vector.end) = point;
  (at_start < 0 ? vector.start_radius : vector.end_radius) = radius;
  return true;
}

/// Lengthens the stroke by its radius at each end that has a square cap.
void extend_square_caps(const Vector& vector, Stroke& stroke) {
  const Vec2 run{stroke.end.x - stroke.start.x, stroke.end.y - stroke.start.y};
  const Vec2 direction = run / std::sqrt(glm::dot(run, run) + 1e-30F);
  const auto move = [&direction](ScreenPoint& point, float distance) {
    point.x += direction.x * distance;
    point.y += direction.y * distance;
  };
  if (vector.start_cap == Cap::square) move(stroke.start, -stroke.start_radius);
  if (vector.end_cap == Cap::square) move(stroke.end, stroke.end_radius);
}

inline void project_whole(const Vector& vector, const Projector& projector, Stroke& stroke) {
  const View& view = projector.view();
  const Float4 start = projector.in_view_space(vector.start);
  const Float4 end = projector.in_view_space(vector.end);
  stroke.start = projector.project(start);
  stroke.end = projector.project(end);
  const auto pixels = [&view](const ScreenPoint& point) {
    return view.perspective ? view.scale * point.inverse_depth : view.scale;
  };
  stroke.start_radius = vector.start_radius * pixels(stroke.start);
  stroke.end_radius = vector.end_radius * pixels(stroke.end);
  stroke.color = vector.color;
  stroke.start_shade = vector.start_shade;
  stroke.round_start = vector.start_cap == Cap::round;
  stroke.round_end = vector.end_cap == Cap::round;
  stroke.abuts = vector.abuts;
  stroke.material = vector.material;
  stroke.set_sort_key(view);
  if (vector.start_cap == Cap::square || vector.end_cap == Cap::square) {
    extend_square_caps(vector, stroke);
  }
}

}  // namespace

bool project(const Vector& vector, const Projector& projector, Stroke& stroke) {
  const View& view = projector.view();
  const float start_clearance = projector.in_view_space(vector.start)[2] - view.near;
  const float end_clearance = projector.in_view_space(vector.end)[2] - view.near;
  if (start_clearance >= 0 && end_clearance >= 0 && vector.start.y >= view.floor &&
      vector.end.y >= view.floor) {
    project_whole(vector, projector, stroke);
    return true;
  }
  Vector part = vector;
  if (!clip(part, start_clearance, end_clearance)) return false;
  if (!clip(part, part.start.y - view.floor, part.end.y - view.floor)) return false;
  project_whole(part, projector, stroke);
  return true;
}

}  // namespace ramify
