// What is valid in a scene, but surely not meant: a rule in another program's notation, an object
// that draws nothing, a camera under the ground, a subject that cannot be seen.
#pragma once

#include <vector>

#include "render/camera/framing.hpp"
#include "render/scene_geometry.hpp"
#include "scene/warning.hpp"

namespace ramify {

/// For one frame, once it is grown and framed.
std::vector<Warning> warnings_of(const Scene& scene, const Land& land,
                                 const SceneGeometry& geometry, const Framing& framing);

}  // namespace ramify
