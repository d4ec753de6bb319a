// The tangent frames in which a mesh's normal texture is read.
#pragma once

#include <glm/vec4.hpp>
#include <vector>

#include "export/mesh/mesh_scene.hpp"

namespace ramify {

/// Returns glTF's TANGENT for each vertex: the unit direction in which U grows, and the sign that
/// makes cross(normal, tangent) point up the texture.
std::vector<glm::vec4> tangents_of(const MeshPart& part);

}  // namespace ramify
