// A way of looking at the world: the camera's, the sun's, or the camera's in a mirror.
#pragma once

#include <array>

#include "core/bounds.hpp"
#include "core/math.hpp"
#include "core/pixel_rect.hpp"

namespace ramify {

/// A projected point. Nearness stands in for depth because it is linear across the picture: it is
/// 1 / depth in perspective, and -depth otherwise.
struct ScreenPoint {
  float x = 0;
  float y = 0;
  float nearness = 0;
};

struct View {
  Vec3 eye{0};
  Vec3 right{1, 0, 0};
  Vec3 up{0, 1, 0};
  Vec3 forward{0, 0, -1};
  bool perspective = false;
  /// Pixels a unit of length; in perspective, at a depth of 1.
  float scale = 1;
  int width = 1;
  int height = 1;
  /// What is nearer than this depth is cut away, and what is lower than this height.
  float near = -infinity;
  float floor = -infinity;

  bool operator==(const View&) const = default;

  [[nodiscard]] PixelRect frame() const { return {0, 0, width, height}; }
  [[nodiscard]] Vec2 center() const { return {to_float(width) / 2, to_float(height) / 2}; }
  [[nodiscard]] float depth_of(const Vec3& point) const { return glm::dot(point - eye, forward); }
  [[nodiscard]] float nearness_at(float depth) const { return perspective ? 1 / depth : -depth; }
  [[nodiscard]] float depth_at(float nearness) const {
    return perspective ? 1 / nearness : -nearness;
  }
  [[nodiscard]] float scale_at(float depth) const {
    return perspective ? scale / std::max(depth, near) : scale;
  }
  /// Pixels a unit of length at a point. All level of detail follows from this.
  [[nodiscard]] float scale_at(const Vec3& point) const {
    return perspective ? scale_at(depth_of(point)) : scale;
  }
  [[nodiscard]] Vec3 toward_eye(const Vec3& point) const {
    return perspective ? direction_or(eye - point, -forward) : -forward;
  }
  [[nodiscard]] bool is_mirrored() const { return glm::dot(glm::cross(right, up), forward) > 0; }

  /// A point nearer than `near` is taken to be at that depth.
  [[nodiscard]] ScreenPoint project(const Vec3& point) const {
    const Vec3 offset = point - eye;
    const float nearness = nearness_at(std::max(glm::dot(offset, forward), near));
    const float pixels = perspective ? scale * nearness : scale;
    return {center().x + glm::dot(offset, right) * pixels,
            center().y - glm::dot(offset, up) * pixels, nearness};
  }

  [[nodiscard]] Vec3 unproject(const ScreenPoint& point) const {
    const float depth = depth_at(point.nearness);
    const float units = (perspective ? depth : 1) / scale;
    return eye + forward * depth + right * ((point.x - center().x) * units) +
           up * ((center().y - point.y) * units);
  }

  /// Turns the view to look along a unit vector, as upright as it can be.
  void face(const Vec3& direction);

  /// What a mirror lying at this height shows, pixel for pixel.
  [[nodiscard]] View mirrored(float level) const;
};

/// The part of the world that a rectangle of pixels looks at.
class Frustum {
 public:
  Frustum() = default;
  Frustum(const View& view, const PixelRect& pixels);

  [[nodiscard]] bool may_hold(const Sphere& sphere) const {
    const Vec3 offset = sphere.center - eye_;
    for (const Plane& plane : planes_) {
      if (glm::dot(offset, plane.inward) + sphere.radius < plane.distance) return false;
    }
    return true;
  }
  [[nodiscard]] bool may_hold(const Box& box) const {
    const Vec3 offset = box.center() - eye_;
    const Vec3 half = box.size() / 2.0F;
    return std::ranges::none_of(planes_, [&](const Plane& plane) {
      return glm::dot(offset, plane.inward) + glm::dot(half, glm::abs(plane.inward)) <
             plane.distance;
    });
  }

 private:
  struct Plane {
    Vec3 inward{};
    float distance = 0;
  };

  Vec3 eye_{};
  std::array<Plane, 5> planes_{};
};

}  // namespace ramify
