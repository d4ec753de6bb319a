// Encodes a MeshScene as one binary glTF 2.0 file (.glb), with its textures embedded.
#pragma once

#include <string>

#include "export/mesh/mesh_scene.hpp"

namespace ramify {

/// Returns the file's bytes. `meshes` must have at least one instance, as glTF allows no empty
/// scene.
std::string glb_of(const MeshScene& meshes);

}  // namespace ramify
