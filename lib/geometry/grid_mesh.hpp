// Builds the triangle indices of a square grid of vertices, for terrain patches and the curved
// surfaces of plants (see Sheet).
#pragma once

#include <vector>

#include "geometry/primitives.hpp"

namespace ramify {

/// Appends the two triangles of a quad. a, b, c and d are vertex indices, in anticlockwise order as
/// seen from the front.
inline void add_quad(std::vector<Triangle>& triangles, int a, int b, int c, int d) {
  const auto index = [](int i) { return static_cast<std::uint16_t>(i); };
  triangles.push_back({index(a), index(b), index(c)});
  triangles.push_back({index(a), index(c), index(d)});
}

/// Returns the triangles of a grid with `side` cells per side, whose (side + 1)^2 vertices are
/// stored row by row. If each row runs along +X and the rows advance along +Z, the front faces up.
inline std::vector<Triangle> grid_triangles(int side) {
  std::vector<Triangle> triangles;
  triangles.reserve(2 * static_cast<std::size_t>(side) * side);
  const int row = side + 1;
  for (int cell = 0; cell < side * side; ++cell) {
    const int corner = cell / side * row + cell % side;
    add_quad(triangles, corner, corner + row, corner + row + 1, corner + 1);
  }
  return triangles;
}

}  // namespace ramify
