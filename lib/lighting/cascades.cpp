#include "lighting/cascades.hpp"

namespace ramify {

std::vector<Cascade> cascades_of(const CascadeViews& cascade_views, float first_depth,
                                 float last_depth, float ratio) {
  constexpr std::size_t max_cascades = 8;
  const View& camera = cascade_views.views.front();
  std::vector<Cascade> cascades;
  for (float depth = first_depth;; depth *= ratio) {
    if (cascades.size() + 1 == max_cascades) depth = std::max(depth, last_depth);
    Cascade& cascade = cascades.emplace_back();
    cascade.pixel_size = 1 / camera.scale_at(depth);
    for (const View& view : cascade_views.views) {
      for (const float end : {view.near, depth}) {
        for (const Vec2 corner : {Vec2{0, 0}, Vec2{1, 0}, Vec2{0, 1}, Vec2{1, 1}}) {
          const Vec2 pixel = corner * Vec2{view.width, view.height};
          cascade.corners.push_back(view.unproject({pixel.x, pixel.y, view.inverse_depth_at(end)}));
        }
      }
    }
    if (!(depth < last_depth)) return cascades;
  }
}

DepthRange cascade_depth_range(const CascadeViews& cascade_views, std::span<const Box> objects) {
  const View& camera = cascade_views.views.front();
  const Frustum frustum(camera, camera.frame());
  DepthRange range{infinity, 2 * cascade_views.focus_depth};
  for (const Box& object : objects) {
    const Sphere sphere = object.sphere();
    const float depth = camera.depth_of(sphere.center);
    // A low sun casts a shadow many times as long as the object is high.
    range.last = std::max(range.last, depth + 8 * sphere.radius);
    if (frustum.may_intersect(Sphere{sphere.center, sphere.radius / 2})) {
      range.first = std::min(range.first, depth + 0.7F * sphere.radius);
    }
  }
  range.first =
      std::clamp(range.first, cascade_views.focus_depth / 12, 1.6F * cascade_views.focus_depth);
  return range;
}

}  // namespace ramify
