// Where everything in a scene is, as a render finds it. The editor makes a Layout of the scene as
// it stands, and interprets a gesture, such as a drag over the picture, against it.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "render/camera/framing.hpp"
#include "scene/warning.hpp"

namespace ramify {

struct Layout {
  /// The ground's height at every point.
  std::shared_ptr<const Land> land;
  /// What an automatic camera is fitted to.
  Subject subject;
  Framing framing;
  /// The bounds of each object. They are empty for particles.
  std::vector<Box> object_boxes;
  std::vector<Warning> warnings;

  /// Returns the camera of a variation of the scene, aimed at this subject.
  [[nodiscard]] Framing framing_of(const Scene& scene) const {
    return frame_scene(scene, *land, subject);
  }

  // A `place` is a point of the picture, from (0, 0) at its top left to (1, 1) at its bottom right.
  /// Returns the place of a point, or nothing if it is behind the camera.
  [[nodiscard]] std::optional<Vec2> place_of(const Vec3& point) const;
  /// Returns the point at a place and at a distance along the camera's axis.
  [[nodiscard]] Vec3 point_at(Vec2 place, float depth) const;
  /// Returns the point of the ground that is seen at a place, whatever stands in front of it.
  /// Returns nothing if there is none within `max_depth`.
  [[nodiscard]] std::optional<Vec3> ground_at(Vec2 place, float max_depth) const;
  /// Returns the point of the ground, or of the water, at an (x, z) position.
  [[nodiscard]] Vec3 on_ground(Vec2 position) const {
    return {position.x, land->surface_height(position), position.y};
  }
};

}  // namespace ramify
