// Triangulates tubes (lengths of thick limb; see primitives.hpp) for the rasterizer and the mesh
// exporter, and chooses how many sides their rings (the cross sections at their ends) need.
#pragma once

#include <vector>

#include "geometry/primitives.hpp"

namespace ramify {

/// The range of sides_for.
inline constexpr int min_sides = 3;
inline constexpr int max_sides = 96;

/// A regular polygon inscribed in the unit circle.
struct RegularPolygon {
  std::vector<Vec2> corners;
  /// The scale that gives the polygon the circle's perimeter, and therefore the same mean width, so
  /// that a limb does not get thinner as it loses sides.
  float stretch = 1;
};

/// Returns the polygon with this many sides. Above max_sides there are only a few to choose from,
/// and it is the next larger, or the largest.
const RegularPolygon& regular_polygon(int sides);

/// Returns vertex `index` of a ring. The one at ring.sides repeats the first, at the texture seam.
inline Vertex ring_vertex(const Ring& ring, const RegularPolygon& polygon, int index) {
  const Vec2 corner = polygon.corners[index == ring.sides ? 0 : index];
  const Vec3 outward = ring.across * corner.x + glm::cross(ring.axis, ring.across) * corner.y;
  return {ring.center + outward * (ring.radius * polygon.stretch),
          outward + ring.axis * ring.slope,
          ring.color,
          {to_float(index) / to_float(ring.sides), ring.bark_distance, ring.maturity, ring.height}};
}

/// A run of consecutive vertices around a ring: the index of the first, and the number of sides.
struct Arc {
  int first = 0;
  int sides = 0;
};

/// Appends the triangles between two arcs, which may have different numbers of sides.
void stitch(Arc lower, Arc upper, std::vector<Triangle>& triangles);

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
  std::vector<Vertex> vertices_;
  std::vector<Triangle> triangles_;
};

}  // namespace ramify
