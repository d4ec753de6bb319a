// Triangulates tubes (lengths of thick limb; see primitives.hpp) for the rasterizer and the mesh
// exporter, and chooses how many sides their rings (the cross sections at their ends) need.
#pragma once

#include <vector>

#include "geometry/primitives.hpp"

namespace ramify {

/// The range of Ring::sides.
inline constexpr int min_sides = 3;
inline constexpr int max_sides = 96;

/// Returns the number of sides that keeps a ring of the given radius within about `flatness` pixels
/// of a true circle.
int sides_for(float radius_pixels, float flatness);

/// Converts one tube at a time to a mesh, reusing its buffers.
class TubeMesher {
 public:
  /// Returns the tube's side wall, without end caps. The mesh is valid until the next call. The two
  /// rings may have different numbers of sides.
  Mesh mesh(const Tube& tube);

 private:
  /// Appends ring.sides + 1 vertices. The last repeats the first, at the texture seam.
  void add_ring(const Ring& ring);

  std::vector<Vertex> vertices_;
  std::vector<Triangle> triangles_;
};

}  // namespace ramify
