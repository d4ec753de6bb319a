#include "geometry/view.hpp"

namespace ramify {

void View::face(const Vec3& direction, const Vec3& right_if_vertical) {
  forward = direction;
  right = direction_or(glm::cross(forward, world_up), right_if_vertical);
  up = glm::cross(right, forward);
}

View View::mirrored(float level) const {
  View mirror = *this;
  mirror.eye.y = 2 * level - eye.y;
  mirror.right.y = -right.y;
  mirror.up.y = -up.y;
  mirror.forward.y = -forward.y;
  mirror.floor = level;
  return mirror;
}

Frustum::Frustum(const View& view, const PixelRect& pixels)
    : eye_(view.eye), forward_(view.forward), near_(view.near) {
  const Vec2 center = view.center();
  const Float4 from_center{to_float(pixels.left) - center.x, center.x - to_float(pixels.right),
                           to_float(pixels.top) - center.y, center.y - to_float(pixels.bottom)};
  // A pixel of slack keeps rounding from culling what touches the rectangle.
  const Float4 offsets = (from_center - 1) / view.scale;
  const auto side = [&](int index, const Vec3& inward) {
    return view.perspective ? glm::normalize(inward - view.forward * offsets[index]) : inward;
  };
  inward_ = {side(0, view.right), side(1, -view.right), side(2, -view.up), side(3, view.up)};
  if (!view.perspective) distances_ = offsets;
}

}  // namespace ramify
