// Finds where a thing in a scene stands, and moves it. A thing is an object, or an item of a list
// that has a place, such as an area of the ground or a clearing. Its place is whichever it has of a
// "position", a "center", a "path" and a "polygon". Paths here give list items by index.
#pragma once

#include <string>
#include <vector>

#include "design/layout.hpp"
#include "design/scene_document.hpp"

namespace ramify {

/// A point in the world by which a thing, or one corner of it, can be dragged.
struct Handle {
  /// What move_thing moves for it.
  std::string path;
  Vec3 point{};
};

struct Footprint {
  /// The handle of the whole thing, if it has a place.
  std::optional<Handle> anchor{};
  /// One for each point of its path or polygon.
  std::vector<Handle> corners{};
  /// Its path, or the edge of its area as a closed loop, draped over the ground.
  std::vector<Vec3> line{};
};

Footprint footprint_of(const Scene& scene, const Layout& layout, const std::string& thing);

/// Moves a thing, or one corner of it, as a drag does: `grip` is the point at which it is held, and
/// `by` is the pointer's travel in shares of the picture's width and height. The ground under the
/// grip follows the pointer. A flat drawing, and anything in a scene without ground, slides across
/// the view instead. Throws InputError if the thing has no place.
void move_thing(SceneDocument& document, const Layout& layout, const std::string& path,
                const Vec3& grip, Vec2 by);

}  // namespace ramify
