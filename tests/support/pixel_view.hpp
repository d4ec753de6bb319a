// A reference projection for tests. It implements a scene's explicit orthographic camera
// independently of the renderer's View.
#pragma once

#include <stdexcept>

#include "scene/scene.hpp"

namespace ramify {

class PixelView {
 public:
  /// Throws std::invalid_argument unless the camera is orthographic and fully specified.
  explicit PixelView(const Scene& scene)
      : center_(to_float(scene.image.width) / 2, to_float(scene.image.height) / 2, 0) {
    const Camera& camera = scene.camera;
    if (camera.projection != Projection::orthographic || !camera.position || !camera.look_at ||
        !camera.view_height) {
      throw std::invalid_argument(
          "the camera must be orthographic, with a position, look_at and view_height");
    }
    eye_ = *camera.position;
    forward_ = glm::normalize(*camera.look_at - eye_);
    right_ = glm::normalize(glm::cross(forward_, world_up));
    down_ = glm::cross(forward_, right_);
    pixels_per_unit_ = to_float(scene.image.height) / *camera.view_height;
  }

  /// Projects a world point. The result is in pixels: rightward and downward from the top left
  /// corner, and away from the eye.
  [[nodiscard]] Vec3 point(const Vec3& world) const {
    const Vec3 offset = (world - eye_) * pixels_per_unit_;
    return center_ +
           Vec3{glm::dot(offset, right_), glm::dot(offset, down_), glm::dot(offset, forward_)};
  }

  /// Converts a world length to pixels.
  [[nodiscard]] float length(float world) const { return world * pixels_per_unit_; }

 private:
  Vec3 center_;
  Vec3 eye_{};
  Vec3 right_{};
  Vec3 down_{};
  Vec3 forward_{};
  float pixels_per_unit_ = 1;
};

}  // namespace ramify
