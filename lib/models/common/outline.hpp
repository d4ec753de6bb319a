// Lines and polygons on the ground, as a scene types them for areas, rows, hedges and scatters. A
// point is a world (x, z), and lengths are in metres.
#pragma once

#include <span>
#include <vector>

#include "core/parameters.hpp"

namespace ramify {

using GroundPoints = std::vector<Vec2>;

/// Declares an open line, and refuses one that has no length. It stays empty if the key is omitted.
void declare_path(Parameters& parameters, Label label, GroundPoints& points);
/// Declares a polygon, and refuses one that crosses itself or has no area.
void declare_polygon(Parameters& parameters, Label label, GroundPoints& points);

/// Returns a curve through all the points of a path, as a path of shorter pieces.
GroundPoints smoothed(std::span<const Vec2> path);
float length_of(std::span<const Vec2> path);
float area_of(std::span<const Vec2> polygon);

/// A place on a path.
struct Station {
  Vec2 position;
  /// The unit direction of the path there.
  Vec2 direction;

  /// Returns the unit direction to the right of someone who walks along the path.
  [[nodiscard]] Vec2 right() const { return {-direction.y, direction.x}; }
};

/// Returns `count` places, `spacing` apart along a path that has a length, the first at `start`.
std::vector<Station> stations_along(std::span<const Vec2> path, float start, float spacing,
                                    int count);

/// A rectangle of ground whose sides run along X and Z.
struct GroundRect {
  Vec2 min{infinity};
  Vec2 max{-infinity};

  void add(Vec2 point, float margin = 0) {
    min = glm::min(min, point - margin);
    max = glm::max(max, point + margin);
  }
  [[nodiscard]] bool empty() const { return !(min.x <= max.x); }
  [[nodiscard]] Vec2 size() const { return max - min; }
  [[nodiscard]] float squared_distance_to(Vec2 point) const {
    const Vec2 outside = glm::max(glm::max(min - point, point - max), 0.0F);
    return glm::dot(outside, outside);
  }
  bool operator==(const GroundRect&) const = default;
};

/// A region of ground, prepared for many queries of the distance to its edge.
class Outline {
 public:
  /// Makes a strip along a path, with round ends.
  static Outline strip(GroundPoints path, float width) {
    return {std::move(path), width / 2, false};
  }
  static Outline polygon(GroundPoints corners) { return {std::move(corners), 0, true}; }

  /// Returns the distance from the edge, which is negative inside. Its magnitude is capped at
  /// `reach`, and a smaller reach is faster.
  [[nodiscard]] float distance(Vec2 point, float reach) const;
  /// Returns the bounds of the points, without a strip's width.
  [[nodiscard]] const GroundRect& bounds() const { return boxes_[1]; }

 private:
  Outline(GroundPoints points, float half_width, bool is_closed);

  /// Lowers `squared` to the squared distance of the nearest segment under a node, if that is less.
  void find_nearest(std::size_t node, Vec2 point, float& squared) const;
  /// Returns how many segments under a node cross the ray from `point` along +X.
  [[nodiscard]] int crossings(std::size_t node, Vec2 point) const;

  /// A polygon's first point is repeated at the end.
  GroundPoints points_;
  float half_width_;
  bool is_closed_;
  /// A binary tree of bounds in heap order, from index 1. Segment i is node `first_leaf_` + i.
  std::vector<GroundRect> boxes_;
  std::size_t first_leaf_;
};

}  // namespace ramify
