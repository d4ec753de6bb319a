#include "design/layout.hpp"

namespace ramify {

std::optional<Vec2> Layout::place_of(const Vec3& point) const {
  const View& view = framing.view;
  if (view.perspective && view.depth_of(point) < view.near) return std::nullopt;
  View unclipped = view;
  if (!view.perspective) unclipped.near = -infinity;
  const ScreenPoint pixel = unclipped.project(point);
  return Vec2{pixel.x, pixel.y} / Vec2{view.width, view.height};
}

Vec3 Layout::point_at(Vec2 place, float depth) const {
  const View& view = framing.view;
  const Vec2 pixel = place * Vec2{view.width, view.height};
  return view.unproject({pixel.x, pixel.y, view.inverse_depth_at(depth)});
}

std::optional<Vec3> Layout::ground_at(Vec2 place, float max_depth) const {
  // The ray advances by this share of the way it has come, so it may miss only a narrow crest.
  constexpr float stride = 0.02F;
  constexpr int halvings = 20;
  const auto is_under = [&](float depth) {
    const Vec3 point = point_at(place, depth);
    return point.y <= land->surface_height({point.x, point.z});
  };
  const float start = framing.view.near;
  float above = start;
  float under = start;
  for (float run = stride * framing.focus; !is_under(under); run *= 1 + stride) {
    if (under > max_depth) return std::nullopt;
    above = under;
    under = start + run;
  }
  for (int halving = 0; halving < halvings; ++halving) {
    const float middle = (above + under) / 2;
    (is_under(middle) ? under : above) = middle;
  }
  const Vec3 point = point_at(place, under);
  return on_ground({point.x, point.z});
}

}  // namespace ramify
