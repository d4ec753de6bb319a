// Meshes as Wavefront OBJ, with a material library and its textures beside it.
#pragma once

#include <filesystem>
#include <vector>

#include "export/mesh/mesh_scene.hpp"

namespace ramify {

/// OBJ has no instances, so each placement is written out. Throws InputError past 10 million
/// triangles.
std::vector<ExportedFile> obj_files(const MeshScene& meshes, const std::filesystem::path& file);

}  // namespace ramify
