// The land as one grid of triangles, finest among the plants.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "export/mesh/mesh_scene.hpp"
#include "lighting/environment.hpp"

namespace ramify {

struct GroundMeshes {
  /// Their vertices count from here, so they are as exact far from the world's origin as near it.
  Vec3 origin{};
  std::vector<MeshObject> bodies{};
};

/// The ground and the water, where there are such. Without a `size`, the square holds the plants;
/// or all the land, if that has mountains or no plants.
GroundMeshes ground_meshes(const Environment& environment, std::span<const Box> plants,
                           std::optional<float> size, int cells);

}  // namespace ramify
