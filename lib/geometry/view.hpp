// Views, projection and frustum culling. A View is a camera in the general sense: the scene's
// camera, the sun's view for a shadow map, or the camera reflected in water. Every PrimitiveSink (a
// consumer of geometry) has one.
//
// World space has Y up. Screen space is in pixels from the top left corner, with y down. Depth is
// the distance from the eye along the view's forward axis.
#pragma once

#include "core/bounds.hpp"
#include "core/math.hpp"
#include "core/pixel_rect.hpp"
#include "core/simd/float4.hpp"

namespace ramify {

/// A point in screen space.
struct ScreenPoint {
  float x = 0;
  float y = 0;
  /// 1 / depth in a perspective view, and -depth in an orthographic one. Either way it is larger
  /// for nearer points, and can be interpolated linearly across the screen.
  float inverse_depth = 0;
};

/// A perspective or orthographic camera, and the size of its image.
struct View {
  /// The camera's position and its three unit axes, in world space.
  Vec3 eye{0};
  Vec3 right{1, 0, 0};
  Vec3 up{0, 1, 0};
  Vec3 forward{0, 0, -1};
  bool perspective = false;
  /// Pixels per world unit. In perspective this holds at depth 1, so it is the focal length in
  /// pixels.
  float scale = 1;
  /// The size of the whole image in pixels.
  int width = 1;
  int height = 1;
  /// How far the axis meets the image from its middle, in pixels.
  Vec2 shift{0};
  /// The depth of the near clipping plane.
  float near = -infinity;
  /// Geometry below this world height is clipped. A reflection sets it to the water level.
  float floor = -infinity;
  /// The radius in pixels by which a lens blurs what is infinitely far, and 1 / the depth that is
  /// in focus.
  float far_blur = 0;
  float focus_inverse_depth = 0;

  bool operator==(const View&) const = default;

  /// Returns the rectangle of the whole image.
  [[nodiscard]] PixelRect frame() const { return {0, 0, width, height}; }
  /// Returns the point at which the axis meets the image.
  [[nodiscard]] Vec2 center() const { return Vec2{width, height} / 2.0F + shift; }
  [[nodiscard]] float depth_of(const Vec3& point) const { return glm::dot(point - eye, forward); }
  /// Converts a depth to a ScreenPoint::inverse_depth. depth_at converts it back.
  [[nodiscard]] float inverse_depth_at(float depth) const {
    return perspective ? 1 / depth : -depth;
  }
  [[nodiscard]] float depth_at(float inverse_depth) const {
    return perspective ? 1 / inverse_depth : -inverse_depth;
  }
  /// Returns the pixels per world unit at a depth.
  [[nodiscard]] float scale_at(float depth) const {
    return perspective ? scale / std::max(depth, near) : scale;
  }
  /// Returns the pixels per world unit at a point. Every level-of-detail choice starts from this.
  [[nodiscard]] float scale_at(const Vec3& point) const {
    return perspective ? scale_at(depth_of(point)) : scale;
  }
  /// Returns how many times coarser than usual a depth may be drawn, because the lens blurs it. The
  /// blur stays wide enough to average several dozen of the coarser pieces.
  [[nodiscard]] float coarsening_at(float depth) const {
    constexpr float blur_per_coarsening = 9;
    constexpr float coarsest = 3;
    if (far_blur <= blur_per_coarsening) return 1;
    const float blur = far_blur * (1 - 1 / std::max(depth * focus_inverse_depth, 1.0F));
    return std::clamp(blur / blur_per_coarsening, 1.0F, coarsest);
  }
  /// Returns scale_at, less what the lens's blur makes needless.
  [[nodiscard]] float sharp_scale_at(float depth) const {
    return scale_at(depth) / coarsening_at(depth);
  }
  /// Returns the unit direction from a point toward the viewer.
  [[nodiscard]] Vec3 toward_eye(const Vec3& point) const {
    return perspective ? direction_or(eye - point, -forward) : -forward;
  }
  /// True for a reflected view, in which the winding of triangles is reversed.
  [[nodiscard]] bool is_mirrored() const { return glm::dot(glm::cross(right, up), forward) > 0; }

  /// Projects a world point to the screen. Its depth is first clamped to at least `near`.
  [[nodiscard]] ScreenPoint project(const Vec3& point) const {
    const Vec3 offset = point - eye;
    const float inverse_depth = inverse_depth_at(std::max(glm::dot(offset, forward), near));
    const float pixels_per_unit = perspective ? scale * inverse_depth : scale;
    return {center().x + glm::dot(offset, right) * pixels_per_unit,
            center().y - glm::dot(offset, up) * pixels_per_unit, inverse_depth};
  }

  /// Returns the world point that projects to a screen point.
  [[nodiscard]] Vec3 unproject(const ScreenPoint& point) const {
    const float depth = depth_at(point.inverse_depth);
    const float units = (perspective ? depth : 1) / scale;
    return eye + forward * depth + right * ((point.x - center().x) * units) +
           up * ((center().y - point.y) * units);
  }

  /// Rotates the view to look along a unit direction, without roll. If the direction is vertical,
  /// `right_if_vertical` becomes the right axis.
  void face(const Vec3& direction, const Vec3& right_if_vertical = {1, 0, 0});

  /// Returns this view reflected in the horizontal plane at height `level`. Each of its pixels
  /// shows what a mirror in that plane would show at the same pixel of this view.
  [[nodiscard]] View mirrored(float level) const;
};

/// A fixed view, prepared for projecting many points with SIMD. Its results are bit-identical to
/// those of View::project.
class Projector {
 public:
  Projector() = default;
  explicit Projector(const View& view)
      : view_(view),
        axes_(view.right, -view.up, view.forward),
        center_{view.center().x, view.center().y, 0, 0} {}

  [[nodiscard]] const View& view() const { return view_; }

  /// Transforms a world point to view space. Elements 0, 1 and 2 are its distances to the right of
  /// the eye, below the eye and ahead of the eye.
  [[nodiscard]] Float4 in_view_space(const Vec3& point) const {
    return axes_.dot(point - view_.eye);
  }
  /// Transforms a displacement, as opposed to a point, to view space.
  [[nodiscard]] Float4 step_in_view_space(const Vec3& step) const { return axes_.dot(step); }

  /// Projects a view-space point to the screen. Its depth is first clamped to at least View::near.
  [[nodiscard]] ScreenPoint project(Float4 point) const {
    const float inverse_depth = view_.inverse_depth_at(std::max(point[2], view_.near));
    const Float4 position =
        center_ + point * (view_.perspective ? view_.scale * inverse_depth : view_.scale);
    return {position[0], position[1], inverse_depth};
  }

  /// Returns the range of screen x, screen y and inverse depth that a view-space box covers. The
  /// box is given by its centre and half size, and must lie wholly beyond the near plane.
  [[nodiscard]] Box screen_bounds_of(Float4 middle, Float4 half) const {
    const Float4 low = middle - half;
    const Float4 high = middle + half;
    const float nearest = view_.inverse_depth_at(low[2]);
    const float farthest = view_.inverse_depth_at(high[2]);
    const float large = view_.perspective ? view_.scale * nearest : view_.scale;
    const float small = view_.perspective ? view_.scale * farthest : view_.scale;
    const Float4 first = center_ + min4(low * large, low * small);
    const Float4 last = center_ + max4(high * large, high * small);
    return {{first[0], first[1], farthest}, {last[0], last[1], nearest}};
  }
  /// Returns the half size of the view-space box that encloses a world-space box.
  [[nodiscard]] Float4 half_size_in_view_space(const Box& box) const {
    return axes_.projected_radius(box.size() / 2.0F);
  }

 private:
  View view_;
  Directions4 axes_;
  Float4 center_{};
};

/// The part of the world that projects into a rectangle of pixels. It has four side planes and a
/// near plane, but no far plane.
class Frustum {
 public:
  Frustum() = default;
  Frustum(const View& view, const PixelRect& pixels);

  /// A conservative test: false only if the sphere is wholly outside the frustum.
  [[nodiscard]] bool may_intersect(const Sphere& sphere) const {
    const Vec3 offset = sphere.center - eye_;
    return is_within(inward_.dot(offset) + sphere.radius,
                     glm::dot(offset, forward_) + sphere.radius);
  }
  /// A conservative test: false only if the box is wholly outside the frustum.
  [[nodiscard]] bool may_intersect(const Box& box) const {
    const Vec3 offset = box.center() - eye_;
    const Vec3 half = box.size() / 2.0F;
    return is_within(inward_.dot(offset) + inward_.projected_radius(half),
                     glm::dot(offset, forward_) + glm::dot(half, glm::abs(forward_)));
  }

 private:
  /// True unless a volume is wholly behind one of the planes. `sides` is the volume's greatest
  /// extent from the eye along each inward normal, and `depth` is its greatest depth.
  [[nodiscard]] bool is_within(Float4 sides, float depth) const {
    const auto outside = sides < distances_;
    const auto either = outside | __builtin_shufflevector(outside, outside, 2, 3, 0, 1);
    return (either[0] | either[1]) == 0 && !(depth < near_);
  }

  Vec3 eye_{};
  Vec3 forward_{};
  float near_ = 0;
  /// The inward unit normals of the left, right, top and bottom planes.
  Directions4 inward_;
  /// The offset of each side plane from the eye, along its normal. All are 0 in perspective.
  Float4 distances_{};
};

}  // namespace ramify
