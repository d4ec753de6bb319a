#include "export/mesh/closed_surface.hpp"

#include <bit>

#include "core/random.hpp"

namespace ramify {
namespace {

constexpr std::uint32_t no_corner = std::numeric_limits<std::uint32_t>::max();

/// Half the triangles at the apex of a cone are like this.
bool is_collapsed(const std::array<std::uint32_t, 3>& points) {
  return points[0] == points[1] || points[1] == points[2] || points[2] == points[0];
}

}  // namespace

std::size_t ClosedSurface::PositionHash::operator()(const Vec3& position) const {
  RandomKey key;
  // Adding 0 turns -0 into 0, which it equals.
  for (const float number : {position.x, position.y, position.z})
    key = key.child(std::bit_cast<std::int32_t>(number + 0.0F));
  return key.bits();
}

std::uint32_t ClosedSurface::point_for(const Vec3& position) {
  const auto [entry, is_new] =
      points_.try_emplace(position, static_cast<std::uint32_t>(positions_.size()));
  if (is_new) {
    positions_.push_back(position);
    latest_corners_.push_back(no_corner);
  }
  return entry->second;
}

std::uint32_t ClosedSurface::new_point(Vec3 position) {
  // A step is a few units in the last place of the largest coordinate.
  constexpr float relative_step = 1e-6F;
  constexpr float min_step = 1e-12F;
  const float step = std::max(relative_step * glm::length(position), min_step);
  while (points_.contains(position)) position.y += step;
  return point_for(position);
}

bool ClosedSurface::has_edge(std::uint32_t from, std::uint32_t to) const {
  for (std::uint32_t corner = latest_corners_[from]; corner != no_corner;
       corner = earlier_corners_[corner]) {
    if (end_of(corner) == to) return true;
  }
  return false;
}

std::vector<std::uint32_t> ClosedSurface::weld(std::span<const Vertex> vertices,
                                               std::span<const Triangle> triangles) {
  // Each attempt moves a point by this fraction of its distance from the patch's centre.
  constexpr float inward_step = 0.002F;
  constexpr int max_attempts = 8;
  std::vector<std::uint32_t> points;
  points.reserve(vertices.size());
  Vec3 center{0};
  for (const Vertex& vertex : vertices) {
    points.push_back(point_for(vertex.position));
    center += vertex.position / to_float(vertices.size());
  }
  for (int attempt = 0; attempt < max_attempts; ++attempt) {
    std::vector<std::uint32_t> taken;
    for (const Triangle& triangle : triangles) {
      const std::array corners{points[triangle[0]], points[triangle[1]], points[triangle[2]]};
      for (int side = 0; side < 3 && !is_collapsed(corners); ++side) {
        const std::uint32_t from = corners[side];
        const std::uint32_t to = corners[(side + 1) % 3];
        if (has_edge(from, to)) taken.insert(taken.end(), {from, to});
      }
    }
    if (taken.empty()) break;
    for (std::uint32_t& point : points) {
      if (std::ranges::find(taken, point) != taken.end())
        point = point_for(blend(positions_[point], center, inward_step));
    }
  }
  return points;
}

bool ClosedSurface::add(const std::array<std::uint32_t, 3>& points) {
  if (is_collapsed(points)) return false;
  for (int side = 0; side < 3; ++side) {
    if (has_edge(points[side], points[(side + 1) % 3])) return false;
  }
  for (const std::uint32_t point : points) {
    earlier_corners_.push_back(latest_corners_[point]);
    latest_corners_[point] = static_cast<std::uint32_t>(corners_.size());
    corners_.push_back(point);
  }
  return true;
}

// As many open edges leave a point as arrive at it, so a walk along them can only end where it has
// already been. Each time that happens, the loop is cut off the end of the path.
std::vector<std::vector<std::uint32_t>> ClosedSurface::holes() const {
  std::vector<bool> is_open(corners_.size());
  for (std::uint32_t corner = 0; corner < corners_.size(); ++corner)
    is_open[corner] = !has_edge(end_of(corner), corners_[corner]);

  std::vector<std::vector<std::uint32_t>> loops;
  std::vector<std::uint32_t> path;
  for (std::uint32_t first = 0; first < corners_.size(); ++first) {
    for (std::uint32_t corner = first; is_open[first] || !path.empty();) {
      is_open[corner] = false;
      path.push_back(corner);
      const std::uint32_t point = end_of(corner);
      const auto loop_start =
          std::ranges::find(path, point, [this](std::uint32_t each) { return corners_[each]; });
      if (loop_start != path.end()) {
        loops.emplace_back(loop_start, path.end());
        path.erase(loop_start, path.end());
      }
      if (path.empty()) break;
      corner = latest_corners_[point];
      while (!is_open[corner]) corner = earlier_corners_[corner];
    }
  }
  return loops;
}

}  // namespace ramify
