#include "marks.hpp"

#include <fmt/format.h>

#include "design/camera_moves.hpp"
#include "design/placing.hpp"
#include "scene/schema/paths.hpp"

namespace ramify {
namespace {

/// Returns [left, top, right, bottom] around an object, or null if part of it is behind the camera.
Json frame_around(const Layout& layout, const std::string& thing) {
  const std::optional<std::size_t> object = parse_index(path_below(thing, "objects"));
  if (!path_is_within(thing, "objects") || !object || *object >= layout.object_boxes.size())
    return {};
  const Box& box = layout.object_boxes[*object];
  if (box.empty()) return {};
  // A crown is round, so the corners of its box would frame it too loosely.
  std::vector<Vec3> points(6, box.center());
  for (int face = 0; face < 6; ++face)
    points[face][face / 2] = (face % 2 == 0 ? box.min : box.max)[face / 2];
  for (const Sphere& sphere : layout.subject.at_rest) {
    if (glm::clamp(sphere.center, box.min, box.max) == sphere.center)
      points.push_back(sphere.center);
  }
  Vec2 low{infinity};
  Vec2 high{-infinity};
  for (const Vec3& point : points) {
    const std::optional<Vec2> place = layout.place_of(point);
    if (!place) return {};
    low = glm::min(low, *place);
    high = glm::max(high, *place);
  }
  return {low.x, low.y, high.x, high.y};
}

std::string thing_at(const ObjectMap::Pixel& pixel) {
  if (!pixel.object) return "sky";
  if (*pixel.object >= 0) return fmt::format("objects.{}", *pixel.object);
  return *pixel.object == water_object ? "water" : "ground";
}

}  // namespace

Json marks_of(const Scene& scene, const Layout& layout, const std::string& thing) {
  const Footprint footprint = footprint_of(scene, layout, thing);
  Json handles = Json::array();
  const auto add = [&](const Handle& handle) {
    if (const std::optional<Vec2> place = layout.place_of(handle.point)) {
      handles.push_back(
          {{"path", handle.path}, {"point", json_of(handle.point)}, {"place", json_of(*place)}});
    }
  };
  if (footprint.anchor) add(*footprint.anchor);
  std::ranges::for_each(footprint.corners, add);

  Json line = Json::array();
  for (const Vec3& point : footprint.line) {
    const std::optional<Vec2> place = layout.place_of(point);
    line.push_back(place ? json_of(*place) : Json());
  }
  return {{"frame", line.empty() ? frame_around(layout, thing) : Json()},
          {"line", line},
          {"handles", handles}};
}

Json pick_of(const Layout& layout, Vec2 place, const ObjectMap::Pixel& pixel) {
  const View& view = layout.framing.view;
  const float depth = pixel.object ? pixel.depth : layout.framing.focus;
  const Vec3 point = layout.point_at(place, depth);
  const auto rounded = [&view](const Vec3& at, float length) {
    return number_json(rounded_for(view, at, length)).number;
  };
  Json pick{{"thing", thing_at(pixel)},
            {"point", json_of(point)},
            {"depth", pixel.object ? Json(rounded(point, depth)) : Json()},
            {"height", 0},
            {"spot", nullptr}};
  if (!layout.land->exists()) {
    const Vec3 afloat = layout.point_at(place, layout.framing.focus);
    pick["spot"] = {rounded(afloat, afloat.x), rounded(afloat, afloat.y),
                    rounded(afloat, afloat.z)};
  } else if (const std::optional<Vec3> ground = layout.ground_at(place, layout.land->extent())) {
    pick["height"] = ground->y;
    pick["spot"] = {rounded(*ground, ground->x), 0, rounded(*ground, ground->z)};
  }
  return pick;
}

}  // namespace ramify
