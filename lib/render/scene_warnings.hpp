// Finds what is valid in a scene but almost certainly a mistake: an L-system rule in another
// program's notation, an object that draws nothing, a camera under the ground, or a subject (what
// the camera should frame) that cannot be seen.
#pragma once

#include <vector>

#include "render/camera/framing.hpp"
#include "render/scene_geometry.hpp"
#include "scene/warning.hpp"

namespace ramify {

/// Returns the warnings for one animation frame, given its grown objects and its placed camera.
std::vector<Warning> warnings_of(const Scene& scene, const Land& land,
                                 const SceneGeometry& geometry, const Framing& framing);

}  // namespace ramify
