// Meshes the ground (the Land's heights, with their colours) for export, as one grid of triangles
// that is finest near the plants, and the water as one square.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "export/mesh/mesh_scene.hpp"
#include "lighting/environment.hpp"

namespace ramify {

struct GroundMeshes {
  /// The world position that the vertices are relative to. This keeps their floats precise when the
  /// ground is far from the world's origin.
  Vec3 origin{};
  std::vector<MeshObject> objects{};
};

/// Returns meshes of the ground and the water, if the scene has them. `plants` are the plants'
/// bounding boxes. The ground is a square with a side of `size` metres and of `cells` grid cells.
/// Without a size it fits the plants, or covers the Land's whole extent if there are mountains or
/// no plants.
GroundMeshes ground_meshes(const Environment& environment, std::span<const Box> plants,
                           std::optional<float> size, int cells);

}  // namespace ramify
