// Encodes a MeshScene as Wavefront OBJ, with a material library (.mtl) and PNG textures beside it.
#pragma once

#include <filesystem>
#include <vector>

#include "export/mesh/mesh_scene.hpp"

namespace ramify {

/// Returns the textures, the library and, last, `file` itself. OBJ cannot share a mesh, so each
/// instance is written in full. Throws InputError if that takes more than max_obj_triangles (10
/// million; see obj.cpp).
std::vector<ExportedFile> obj_files(const MeshScene& meshes, const std::filesystem::path& file);

}  // namespace ramify
