// Converts a scene's segments (the lengths of a tree's limbs between joints) to the vertex and
// index buffers that a GPU program would draw. The llvmpipe peer of the benchmark uses it.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "scene/scene.hpp"

namespace ramify {

struct PeerVertex {
  /// In pixels: X rightward and Y downward from the image's top left corner, and Z away from the
  /// eye.
  Vec3 position;
  /// A unit normal in signed bytes, where 127 stands for 1. The fourth byte is padding.
  std::array<std::int8_t, 4> normal;
};

struct TreeMesh {
  /// The vertices of an open-ended prism for each segment that is at least one pixel thick.
  std::vector<PeerVertex> tube_vertices;
  /// Three indices into `tube_vertices` for each triangle.
  std::vector<std::uint32_t> tube_triangles;
  /// Two vertices for each thinner segment, which is drawn as a line.
  std::vector<PeerVertex> line_vertices;
};

/// The scene's camera must be orthographic, with an explicit position, look_at and view_height.
TreeMesh mesh_of(const Scene& scene);

}  // namespace ramify
