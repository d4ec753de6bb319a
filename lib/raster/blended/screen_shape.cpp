#include "raster/blended/screen_shape.hpp"

#include <iterator>

#include "raster/clip.hpp"

namespace ramify {
namespace {

/// A hard sprite covers this many times as much as a soft one of the same radius.
constexpr int hard_to_soft_coverage = 3;
/// A soft sprite of this radius covers as much as a hard one with a radius of one pixel.
constexpr float min_soft_radius_pixels = std::numbers::sqrt3_v<float>;

Vec2 screen_xy(const ScreenPoint& point) { return {point.x, point.y}; }

/// Returns the plane through a polygon's corners, by Newell's method.
Ramp inverse_depth_over(std::span<const ScreenPoint> corners) {
  const auto from_first = [&first = corners[0]](const ScreenPoint& corner) {
    return glm::dvec3{corner.x - first.x, corner.y - first.y,
                      corner.inverse_depth - first.inverse_depth};
  };
  glm::dvec3 normal{0};
  for (std::size_t i = 2; i < corners.size(); ++i) {
    normal += glm::cross(from_first(corners[i - 1]), from_first(corners[i]));
  }
  constexpr double min_screen_area = 1e-9;
  const bool is_edge_on = std::abs(normal.z) < min_screen_area;
  return {screen_xy(corners[0]), corners[0].inverse_depth,
          is_edge_on ? Vec2{0} : Vec2(glm::dvec2{normal.x, normal.y} / -normal.z)};
}

Ramp fade_of(const Gradient& gradient, const View& view) {
  const Vec2 from = screen_xy(view.project(gradient.from));
  const Vec2 run = screen_xy(view.project(gradient.to)) - from;
  return {from, 0, run / (glm::dot(run, run) + 1e-12F)};
}

}  // namespace

void ScreenShapes::clear() {
  screen_shapes_.clear();
  corners_.clear();
}

bool ScreenShapes::add(const Disk& disk, const View& view, const PixelRect& area, Stroke& stroke) {
  if (!(view.depth_of(disk.center) >= view.near) || disk.center.y < view.floor) return false;
  const ScreenPoint center = view.project(disk.center);
  const float pixels = view.scale_at(disk.center);
  // Antialiasing extends half a pixel past the disk.
  const float reach = disk.radius * pixels + 0.5F;
  stroke.start = {center.x - reach, center.y - reach, center.inverse_depth};
  stroke.end = {center.x + reach, center.y + reach, center.inverse_depth};
  if (!stroke.may_touch(area)) return false;
  store_shape({.radius = disk.radius * pixels,
               .hole_radius = disk.hole_radius * pixels,
               .inverse_depth = {screen_xy(center), center.inverse_depth}},
              disk.fill, view, stroke);
  return true;
}

bool ScreenShapes::add(const Polygon& polygon, const View& view, const PixelRect& area,
                       Stroke& stroke) {
  project(polygon.corners, view);
  if (projected_.size() < 3) return false;
  Box box;
  for (const ScreenPoint& corner : projected_) box.add({corner.x, corner.y, corner.inverse_depth});
  stroke.start = {box.min.x, box.min.y, box.min.z};
  stroke.end = {box.max.x, box.max.y, box.max.z};
  if (!stroke.may_touch(area)) return false;
  store_shape({.first_corner = static_cast<int>(corners_.size()),
               .corner_count = static_cast<int>(projected_.size()),
               .inverse_depth = inverse_depth_over(projected_)},
              polygon.fill, view, stroke);
  std::ranges::transform(projected_, std::back_inserter(corners_), screen_xy);
  return true;
}

bool ScreenShapes::add(const Sprite& sprite, const View& view, const PixelRect& area,
                       Stroke& stroke) {
  const float depth = std::min(view.depth_of(sprite.start), view.depth_of(sprite.end));
  if (!(depth >= view.near) || sprite.end.y < view.floor) return false;
  ScreenShape screen_shape{
      .radius = sprite.radius * view.scale_at((sprite.start + sprite.end) / 2.0F),
      .is_sprite = true,
      .is_soft = sprite.is_soft,
      .adds_light = sprite.adds_light};
  // The sprite fades out as it reaches the near plane, so that it does not vanish suddenly.
  float opacity = sprite.opacity * saturate((depth - view.near) / (2 * sprite.radius + 1e-20F));
  // A tiny sprite becomes a larger and fainter soft one, whose total coverage hardly depends on its
  // position within a pixel.
  if (screen_shape.radius < (sprite.is_soft ? min_soft_radius_pixels : 1)) {
    opacity *= square(screen_shape.radius / min_soft_radius_pixels) *
               (sprite.is_soft ? 1 : hard_to_soft_coverage);
    screen_shape.radius = min_soft_radius_pixels;
    screen_shape.is_soft = true;
  }
  stroke.start = view.project(sprite.start);
  stroke.end = view.project(sprite.end);
  stroke.start_radius = stroke.end_radius = screen_shape.radius + 1;
  if (!stroke.may_touch(area)) return false;
  store_shape(screen_shape, {sprite.color, opacity, false, sprite.material}, view, stroke);
  return true;
}

void ScreenShapes::project(std::span<const Vec3> corners, const View& view) {
  near_clipped_.clear();
  projected_.clear();
  clip_polygon(
      corners, [&view](const Vec3& point) { return view.depth_of(point) - view.near; },
      [this](const Vec3& corner) { near_clipped_.push_back(corner); });
  clip_polygon(
      near_clipped_, [&view](const Vec3& point) { return point.y - view.floor; },
      [&](const Vec3& corner) { projected_.push_back(view.project(corner)); });
}

void ScreenShapes::store_shape(ScreenShape screen_shape, const Fill& fill, const View& view,
                               Stroke& stroke) {
  screen_shape.opacity = fill.opacity;
  if (fill.material->gradient) screen_shape.fade = fade_of(*fill.material->gradient, view);
  screen_shapes_.push_back(screen_shape);
  stroke.screen_shape = screen_shapes_.size() & Stroke::screen_shape_mask;
  stroke.color = fill.color;
  stroke.abuts = fill.abuts;
  stroke.material = fill.material;
  stroke.set_sort_key(view);
}

}  // namespace ramify
