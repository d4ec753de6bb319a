// A way of looking at the world: the camera's, the sun's, or the camera's in a mirror.
#pragma once

#include "core/bounds.hpp"
#include "core/math.hpp"
#include "core/pixel_rect.hpp"
#include "core/simd/float4.hpp"

namespace ramify {

/// A projected point. Nearness stands in for depth because it is linear across the picture: it is
/// 1 / depth in perspective, and -depth otherwise.
struct ScreenPoint {
  float x = 0;
  float y = 0;
  float inverse_depth = 0;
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
  [[nodiscard]] float inverse_depth_at(float depth) const {
    return perspective ? 1 / depth : -depth;
  }
  [[nodiscard]] float depth_at(float inverse_depth) const {
    return perspective ? 1 / inverse_depth : -inverse_depth;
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
    const float inverse_depth = inverse_depth_at(std::max(glm::dot(offset, forward), near));
    const float pixels = perspective ? scale * inverse_depth : scale;
    return {center().x + glm::dot(offset, right) * pixels,
            center().y - glm::dot(offset, up) * pixels, inverse_depth};
  }

  [[nodiscard]] Vec3 unproject(const ScreenPoint& point) const {
    const float depth = depth_at(point.inverse_depth);
    const float units = (perspective ? depth : 1) / scale;
    return eye + forward * depth + right * ((point.x - center().x) * units) +
           up * ((center().y - point.y) * units);
  }

  /// Turns the view to look along a unit vector, as upright as it can be. Looking straight up or
  /// down, it has `right_if_vertical` to its right.
  void face(const Vec3& direction, const Vec3& right_if_vertical = {1, 0, 0});

  /// What a mirror lying at this height shows, pixel for pixel.
  [[nodiscard]] View mirrored(float level) const;
};

/// A view that will not change, made ready to project many points to the same bits.
class Projector {
 public:
  Projector() = default;
  explicit Projector(const View& view)
      : view_(view),
        axes_(view.right, -view.up, view.forward),
        center_{view.center().x, view.center().y, 0, 0} {}

  [[nodiscard]] const View& view() const { return view_; }

  /// How far a point is to the right of the eye, below it, and ahead of it.
  [[nodiscard]] Float4 seen(const Vec3& point) const { return axes_.dot(point - view_.eye); }
  /// The same of a step from one point to another.
  [[nodiscard]] Float4 seen_step(const Vec3& step) const { return axes_.dot(step); }

  [[nodiscard]] ScreenPoint project(Float4 seen) const {
    const float inverse_depth = view_.inverse_depth_at(std::max(seen[2], view_.near));
    const Float4 place =
        center_ + seen * (view_.perspective ? view_.scale * inverse_depth : view_.scale);
    return {place[0], place[1], inverse_depth};
  }

  /// Of a box that `seen` puts about `middle`, all of it beyond `near`: the least and the most of
  /// x, y and nearness.
  [[nodiscard]] Box image_of(Float4 middle, Float4 half) const {
    const Float4 low = middle - half;
    const Float4 high = middle + half;
    const float nearest = view_.inverse_depth_at(low[2]);
    const float farthest = view_.inverse_depth_at(high[2]);
    const float large = view_.perspective ? view_.scale * nearest : view_.scale;
    const float small = view_.perspective ? view_.scale * farthest : view_.scale;
    const Float4 first = center_ + least(low * large, low * small);
    const Float4 last = center_ + most(high * large, high * small);
    return {{first[0], first[1], farthest}, {last[0], last[1], nearest}};
  }
  [[nodiscard]] Float4 seen_half(const Box& box) const { return axes_.reach(box.size() / 2.0F); }

 private:
  View view_;
  Directions4 axes_;
  Float4 center_{};
};

/// The part of the world that a rectangle of pixels looks at.
class Frustum {
 public:
  Frustum() = default;
  Frustum(const View& view, const PixelRect& pixels);

  [[nodiscard]] bool may_hold(const Sphere& sphere) const {
    const Vec3 offset = sphere.center - eye_;
    return is_within(inward_.dot(offset) + sphere.radius,
                     glm::dot(offset, forward_) + sphere.radius);
  }
  [[nodiscard]] bool may_hold(const Box& box) const {
    const Vec3 offset = box.center() - eye_;
    const Vec3 half = box.size() / 2.0F;
    return is_within(inward_.dot(offset) + inward_.reach(half),
                     glm::dot(offset, forward_) + glm::dot(half, glm::abs(forward_)));
  }

 private:
  [[nodiscard]] bool is_within(Float4 sides, float depth) const {
    const auto outside = sides < distances_;
    const auto either = outside | __builtin_shufflevector(outside, outside, 2, 3, 0, 1);
    return (either[0] | either[1]) == 0 && !(depth < near_);
  }

  Vec3 eye_{};
  Vec3 forward_{};
  float near_ = 0;
  /// Of its four sides.
  Directions4 inward_;
  Float4 distances_{};
};

}  // namespace ramify
