#include "models/common/outline.hpp"

#include <fmt/format.h>

#include <bit>

namespace ramify {
namespace {

constexpr int max_outline_points = 256;
/// Points that are closer than this count as one.
constexpr float min_gap = 1e-3F;

void declare_ground_points(Parameters& p, Label label, GroundPoints& points, int min_count) {
  p.values(label, points, {min_count, max_outline_points},
           [](Parameters& item, Vec2& point) { item.pair(list_item, point, any_coordinate); });
}

/// Returns twice the signed area of a triangle.
double turn_of(Vec2 a, Vec2 b, Vec2 c) {
  return (double{b.x} - a.x) * (double{c.y} - a.y) - (double{b.y} - a.y) * (double{c.x} - a.x);
}

bool cross_each_other(Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
  return turn_of(a, b, c) * turn_of(a, b, d) < 0 && turn_of(c, d, a) * turn_of(c, d, b) < 0;
}

GroundPoints without_repeats(std::span<const Vec2> path) {
  GroundPoints distinct;
  for (const Vec2 point : path) {
    if (distinct.empty() || glm::distance(point, distinct.back()) >= min_gap)
      distinct.push_back(point);
  }
  return distinct;
}

}  // namespace

void declare_path(Parameters& p, Label label, GroundPoints& points) {
  declare_ground_points(p, label, points, 2);
  p.require(points.size() < 2 || without_repeats(points).size() > 1, label.name,
            "has no length, because all its points are the same");
}

void declare_polygon(Parameters& p, Label label, GroundPoints& points) {
  declare_ground_points(p, label, points, 3);
  const std::size_t count = points.size();
  for (std::size_t first = 0; first < count; ++first) {
    for (std::size_t second = first + 2; second < count; ++second) {
      if (!cross_each_other(points[first], points[first + 1], points[second],
                            points[(second + 1) % count]))
        continue;
      return p.require(
          false, label.name,
          fmt::format("crosses itself: the side from point {} meets the side from point {}; list "
                      "the corners in order around the outline",
                      first, second));
    }
  }
  p.require(count < 3 || area_of(points) > square(min_gap), label.name,
            "has no area, because its corners are in a line");
}

// Each piece is a cubic whose tangents halve the turns at its ends. They are no longer than the
// piece, so unevenly spaced points make no loops.
GroundPoints smoothed(std::span<const Vec2> path) {
  constexpr int steps = 8;
  GroundPoints points = without_repeats(path);
  if (points.size() < 3) return points;
  const auto heading = [&points](std::size_t piece) {
    piece = std::min(piece, points.size() - 2);
    return glm::normalize(points[piece + 1] - points[piece]);
  };
  GroundPoints curve{points.front()};
  for (std::size_t piece = 0; piece + 1 < points.size(); ++piece) {
    const Vec2 from = points[piece];
    const Vec2 to = points[piece + 1];
    const float handle = glm::distance(from, to) / 6;
    const Vec2 leaving = from + (heading(piece == 0 ? 0 : piece - 1) + heading(piece)) * handle;
    const Vec2 arriving = to - (heading(piece) + heading(piece + 1)) * handle;
    for (int step = 1; step < steps; ++step) {
      const float t = to_float(step) / steps;
      const Vec2 middle = blend(leaving, arriving, t);
      curve.push_back(blend(blend(blend(from, leaving, t), middle, t),
                            blend(middle, blend(arriving, to, t), t), t));
    }
    curve.push_back(to);
  }
  return curve;
}

float length_of(std::span<const Vec2> path) {
  float length = 0;
  for (std::size_t index = 1; index < path.size(); ++index)
    length += glm::distance(path[index - 1], path[index]);
  return length;
}

float area_of(std::span<const Vec2> polygon) {
  double twice = 0;
  for (std::size_t index = 2; index < polygon.size(); ++index)
    twice += turn_of(polygon[0], polygon[index - 1], polygon[index]);
  return to_float(std::abs(twice) / 2);
}

std::vector<Station> stations_along(std::span<const Vec2> path, float start, float spacing,
                                    int count) {
  const GroundPoints points = without_repeats(path);
  std::vector<Station> stations;
  std::size_t piece = 0;
  float behind = 0;
  const auto piece_length = [&] { return glm::distance(points[piece], points[piece + 1]); };
  for (int index = 0; index < count; ++index) {
    const float distance = start + spacing * to_float(index);
    for (; piece + 2 < points.size() && behind + piece_length() <= distance; ++piece)
      behind += piece_length();
    const Vec2 direction = (points[piece + 1] - points[piece]) / piece_length();
    stations.push_back({points[piece] + direction * (distance - behind), direction});
  }
  return stations;
}

Outline::Outline(GroundPoints points, float half_width, bool is_closed)
    : points_(std::move(points)), half_width_(half_width), is_closed_(is_closed) {
  if (is_closed) points_.push_back(points_.front());
  first_leaf_ = std::bit_ceil(points_.size() - 1);
  boxes_.resize(2 * first_leaf_);
  for (std::size_t segment = 0; segment + 1 < points_.size(); ++segment) {
    for (std::size_t node = first_leaf_ + segment; node > 0; node /= 2) {
      boxes_[node].add(points_[segment]);
      boxes_[node].add(points_[segment + 1]);
    }
  }
}

void Outline::find_nearest(std::size_t node, Vec2 point, float& squared) const {
  if (!(boxes_[node].squared_distance_to(point) < squared)) return;
  if (node >= first_leaf_) {
    const Vec2 from = points_[node - first_leaf_];
    squared = std::min(
        squared, square(distance_to_segment(point - from, points_[node - first_leaf_ + 1] - from)));
    return;
  }
  find_nearest(2 * node, point, squared);
  find_nearest(2 * node + 1, point, squared);
}

int Outline::crossings(std::size_t node, Vec2 point) const {
  const GroundRect& box = boxes_[node];
  if (!(point.y >= box.min.y && point.y < box.max.y && point.x < box.max.x)) return 0;
  if (node < first_leaf_) return crossings(2 * node, point) + crossings(2 * node + 1, point);
  const Vec2 from = points_[node - first_leaf_];
  const Vec2 to = points_[node - first_leaf_ + 1];
  return point.x < blend(from.x, to.x, (point.y - from.y) / (to.y - from.y)) ? 1 : 0;
}

float Outline::distance(Vec2 point, float reach) const {
  float squared = square(reach + half_width_);
  if (!(bounds().squared_distance_to(point) < squared)) return reach;
  find_nearest(1, point, squared);
  const float unsigned_distance = std::sqrt(squared);
  if (is_closed_ && crossings(1, point) % 2 == 1) return -unsigned_distance;
  return std::clamp(unsigned_distance - half_width_, -reach, reach);
}

}  // namespace ramify
