// From a scene's camera, with whatever it leaves unsaid, to a view.
#pragma once

#include "geometry/view.hpp"
#include "render/camera/subject.hpp"
#include "scene/scene.hpp"

namespace ramify {

struct Framing {
  View view;
  /// The depth of what it looks at.
  float focus = 1;
  /// The camera is automatic, and found no place from which all of its subject shows.
  bool misses_subject = false;

  bool operator==(const Framing&) const = default;
};

Framing frame_scene(const Scene& scene, const Land& land, const Subject& subject);

}  // namespace ramify
