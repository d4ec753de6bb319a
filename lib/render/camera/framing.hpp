// Turns a scene's camera settings into a View. Whatever the scene leaves unset, such as the
// camera's position, is chosen so that the whole subject (the objects of interest; see subject.hpp)
// is in the picture.
#pragma once

#include "geometry/view.hpp"
#include "render/camera/subject.hpp"
#include "scene/scene.hpp"

namespace ramify {

/// The placed camera.
struct Framing {
  View view;
  /// The distance along the camera's axis to the point that it looks at, in metres.
  float focus = 1;
  /// True if the camera's position is unset and the land hides the subject from every position
  /// tried.
  bool misses_subject = false;

  bool operator==(const Framing&) const = default;
  /// Returns the point on the camera's axis at the depth `focus`.
  [[nodiscard]] Vec3 target() const { return view.eye + view.forward * focus; }
};

/// Places the camera. The result must never change for a given `version` of the scene format;
/// tests/frozen checks this.
Framing frame_scene(const Scene& scene, const Land& land, const Subject& subject);

}  // namespace ramify
