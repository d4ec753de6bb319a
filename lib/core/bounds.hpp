// Bounding spheres and axis-aligned bounding boxes, used for culling and for framing the camera.
// They are in whatever coordinate frame the caller uses.
#pragma once

#include <span>

#include "core/math.hpp"

namespace ramify {

struct Sphere {
  Vec3 center{};
  float radius = 0;
};

/// An axis-aligned bounding box. A default-constructed box is empty: its minimum is above its
/// maximum, so that the first `add` sets both. The size, centre and sphere of an empty box are
/// meaningless.
struct Box {
  Vec3 min{infinity};
  Vec3 max{-infinity};

  /// Grows the box to contain `point`, plus `margin` on every side of that point.
  void add(const Vec3& point, float margin = 0) {
    min = glm::min(min, point - margin);
    max = glm::max(max, point + margin);
  }
  void add(const Box& other) {
    min = glm::min(min, other.min);
    max = glm::max(max, other.max);
  }

  bool operator==(const Box&) const = default;

  [[nodiscard]] bool empty() const { return !(min.x <= max.x && min.y <= max.y && min.z <= max.z); }
  [[nodiscard]] Vec3 size() const { return max - min; }
  [[nodiscard]] Vec3 center() const { return (min + max) / 2.0F; }
  /// Returns the sphere that passes through the box's corners.
  [[nodiscard]] Sphere sphere() const { return {center(), glm::length(size()) / 2}; }
  /// Returns corner `index`, from 0 to 7. Bits 0, 1 and 2 choose the maximum in x, y and z.
  [[nodiscard]] Vec3 corner(unsigned index) const {
    return {(index & 1U) != 0 ? max.x : min.x, (index & 2U) != 0 ? max.y : min.y,
            (index & 4U) != 0 ? max.z : min.z};
  }
  [[nodiscard]] bool contains(const Box& other) const {
    return glm::min(min, other.min) == min && glm::max(max, other.max) == max;
  }
  /// Returns the distance from `point` to the box, which is 0 for a point inside it.
  [[nodiscard]] float distance_to(const Vec3& point) const {
    return glm::distance(point, glm::clamp(point, min, max));
  }
};

/// Returns the smallest box that contains all of the spheres.
inline Box box_around(std::span<const Sphere> spheres) {
  Box box;
  for (const Sphere& sphere : spheres) box.add(sphere.center, sphere.radius);
  return box;
}

/// Returns the overlap of two boxes, which is empty() if they are disjoint. Test for that before
/// adding the result to another box, which it could otherwise enlarge.
inline Box intersection(const Box& a, const Box& b) {
  return {glm::max(a.min, b.min), glm::min(a.max, b.max)};
}

}  // namespace ramify
