// Meshes as one binary file of glTF 2.0.
#pragma once

#include <string>

#include "export/mesh/mesh_scene.hpp"

namespace ramify {

/// The scene must have a placement.
std::string glb_of(const MeshScene& meshes);

}  // namespace ramify
