#include "design/placing.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text/strings.hpp"
#include "design/camera_moves.hpp"
#include "design/keying.hpp"
#include "scene/effective_values.hpp"
#include "scene/json/message_text.hpp"
#include "scene/schema/paths.hpp"

namespace ramify {
namespace {

float coordinate(const JsonValue& point, std::size_t axis) {
  return static_cast<float>(point.items[axis].number);
}

bool is_point(const JsonValue* value, std::size_t dimensions) {
  return value != nullptr && value->items.size() == dimensions &&
         value->items.front().type == JsonType::number;
}

/// Returns the key of a thing's list of [x, z] points, or nullptr if it has none.
const char* line_key_of(const JsonValue& thing) {
  for (const char* key : {"path", "polygon"}) {
    if (is_point(find_value(thing, fmt::format("{}.0", key)), 2)) return key;
  }
  return nullptr;
}

/// Returns the key of a thing's single [x, y, z] point, or nullptr if it has none.
const char* point_key_of(const JsonValue& thing) {
  for (const char* key : {"position", "center"}) {
    if (is_point(find_value(thing, key), 3)) return key;
  }
  return nullptr;
}

/// True if the thing is placed in space, and not on the ground.
bool is_afloat(const Scene& scene, const Layout& layout, const std::string& path) {
  const std::vector<std::string_view> steps = split(path, '.');
  if (steps.size() != 2 || steps.front() != "objects") return false;
  const Model& model = *scene.objects[parse_index(steps[1]).value_or(0)].model;
  return model.is_flat() || !layout.land->exists();
}

/// Returns the corners of a rectangle or a circle around `center`, if the thing has such a size.
std::vector<Vec2> edge_around(const JsonValue& thing, Vec2 center) {
  constexpr int circle_sides = 24;
  const auto size = [&thing](const char* key) {
    const JsonValue* value = find_value(thing, key);
    return value == nullptr ? 0 : static_cast<float>(value->number);
  };
  std::vector<Vec2> edge;
  if (size("radius") > 0) {
    for (int side = 0; side < circle_sides; ++side)
      edge.push_back(center + on_circle(to_float(side) / circle_sides) * size("radius"));
  } else if (size("width") > 0) {
    for (const Vec2 sign : {Vec2{-1, -1}, Vec2{1, -1}, Vec2{1, 1}, Vec2{-1, 1}})
      edge.push_back(center + sign * Vec2{size("width"), size("depth")} / 2.0F);
  }
  return edge;
}

std::vector<Vec3> draped(const Layout& layout, std::vector<Vec2> corners, bool is_closed) {
  constexpr int pieces_per_side = 16;
  std::vector<Vec3> line;
  if (corners.empty()) return line;
  if (is_closed) corners.push_back(corners.front());
  for (std::size_t side = 0; side + 1 < corners.size(); ++side) {
    for (int piece = 0; piece < pieces_per_side; ++piece) {
      line.push_back(layout.on_ground(
          blend(corners[side], corners[side + 1], to_float(piece) / pieces_per_side)));
    }
  }
  line.push_back(layout.on_ground(corners.back()));
  return line;
}

/// Returns the step over the ground that keeps the point under `grip` under the pointer.
Vec3 step_over_ground(const Layout& layout, const Vec3& grip, Vec2 by) {
  // Toward the horizon a pixel spans any distance, so one drag may go only this many times as far.
  constexpr float max_recession = 8;
  const View& view = layout.framing.view;
  const Vec3 foot = layout.on_ground({grip.x, grip.z});
  const float max_depth = max_recession * std::max(view.depth_of(foot), layout.framing.focus);
  const auto ground_at = [&](Vec2 place) {
    return layout.ground_at(place, max_depth).value_or(layout.point_at(place, max_depth));
  };
  const Vec2 start = layout.place_of(foot).value_or(Vec2{0.5F});
  const Vec3 step = ground_at(start + by) - ground_at(start);
  return {step.x, 0, step.z};
}

Vec3 step_across_view(const Layout& layout, const Vec3& grip, Vec2 by) {
  const View& view = layout.framing.view;
  const float depth = view.perspective ? std::max(view.depth_of(grip), view.near) : 0;
  return layout.point_at(by, depth) - layout.point_at(Vec2{0}, depth);
}

}  // namespace

Footprint footprint_of(const Scene& scene, const Layout& layout, const std::string& thing) {
  const JsonValue values = effective_values(scene);
  const JsonValue* own = find_value(values, thing);
  // The camera has a position too, but is not in the picture.
  if (own == nullptr || !parse_index(split(thing, '.').back())) return {};

  Footprint footprint;
  if (const char* key = line_key_of(*own)) {
    std::vector<Vec2> corners;
    Vec2 sum{0};
    for (const JsonValue& corner : find_value(*own, key)->items) {
      const Vec2 position{coordinate(corner, 0), coordinate(corner, 1)};
      footprint.corners.push_back(
          {fmt::format("{}.{}.{}", thing, key, corners.size()), layout.on_ground(position)});
      corners.push_back(position);
      sum += position;
    }
    footprint.anchor = {thing, layout.on_ground(sum / to_float(corners.size()))};
    footprint.line = draped(layout, corners, key == std::string_view("polygon"));
  } else if (const char* point_key = point_key_of(*own)) {
    const JsonValue& point = *find_value(*own, point_key);
    const Vec3 written{coordinate(point, 0), coordinate(point, 1), coordinate(point, 2)};
    const Vec2 position{written.x, written.z};
    if (point_key == std::string_view("center")) {
      footprint.anchor = {thing, layout.on_ground(position)};
      footprint.line = draped(layout, edge_around(*own, position), true);
    } else {
      footprint.anchor = {thing, written + world_up * layout.land->height(position)};
    }
  }
  return footprint;
}

void move_thing(SceneDocument& document, const Layout& layout, const std::string& path,
                const Vec3& grip, Vec2 by) {
  const Scene scene = document.edited_scene();
  const JsonValue values = effective_values(scene);
  const JsonValue* thing = find_value(values, path);
  if (thing == nullptr ||
      (!is_point(thing, 2) && line_key_of(*thing) == nullptr && point_key_of(*thing) == nullptr))
    throw InputError(in_quotes(path) + " has no place from which to move it");

  const Vec3 step = is_afloat(scene, layout, path) ? step_across_view(layout, grip, by)
                                                   : step_over_ground(layout, grip, by);
  const auto moved = [&](const JsonValue& point) {
    const auto along = [&](std::size_t axis, float distance) {
      return distance == 0
                 ? coordinate(point, axis)
                 : rounded_for(layout.framing.view, grip, coordinate(point, axis) + distance);
    };
    return point.items.size() == 2
               ? list_json({along(0, step.x), along(1, step.z)})
               : list_json({along(0, step.x), along(1, step.y), along(2, step.z)});
  };
  const auto move_part = [&](const std::string& part) {
    JsonValue value = *find_value(values, part);
    if (value.items.front().type == JsonType::number)
      return set_value(document, part, moved(value));
    for (JsonValue& corner : value.items) corner = moved(corner);
    set_value(document, part, std::move(value));
  };

  if (is_point(thing, 2)) return move_part(path);
  move_part(fmt::format(
      "{}.{}", path, line_key_of(*thing) != nullptr ? line_key_of(*thing) : point_key_of(*thing)));
  const JsonValue* clearings = find_value(*thing, "clearings");
  for (std::size_t index = 0; clearings != nullptr && index < clearings->items.size(); ++index)
    move_part(fmt::format("{}.clearings.{}.center", path, index));
}

}  // namespace ramify
