// A tube as triangles.
#pragma once

#include <vector>

#include "geometry/primitives.hpp"

namespace ramify {

inline constexpr int min_sides = 3;
inline constexpr int max_sides = 96;

/// The sides that a ring needs to look round at this radius in pixels.
int sides_for(float radius_pixels, float flatness);

/// Holds the mesh of one tube at a time.
class TubeMesher {
 public:
  /// Valid until the next call. The two rings may have different numbers of sides.
  Mesh mesh(const Tube& tube);

 private:
  void add_ring(const Ring& ring);

  std::vector<Vertex> vertices_;
  std::vector<Triangle> triangles_;
};

}  // namespace ramify
