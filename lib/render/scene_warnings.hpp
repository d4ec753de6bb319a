// Finds what is valid in a scene but almost certainly a mistake: a rule in another program's
// notation, an object that draws nothing, a camera under the ground, or a subject that cannot be
// seen.
#pragma once

#include <vector>

#include "render/camera/framing.hpp"
#include "render/scene_geometry.hpp"
#include "scene/warning.hpp"

namespace ramify {

/// Returns the warnings for one frame, given its grown objects and its placed camera.
std::vector<Warning> warnings_of(const Scene& scene, const Land& land,
                                 const SceneGeometry& geometry, const Framing& framing);

}  // namespace ramify
