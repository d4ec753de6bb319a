// A finely coloured surface that is attached to a plant, such as the blade of a close-up leaf. A
// model fills in the grid, and lib/vegetation draws it as a triangle mesh.
#pragma once

#include <vector>

#include "core/color.hpp"
#include "core/math.hpp"

namespace ramify {

/// One vertex of a sheet. `normal` has unit length.
struct SheetPoint {
  Vec3 position{};
  Vec3 normal{};
  Color color{};
};

/// A grid of vertices, in metres, in the coordinate frame of the plant's first segment of wood
/// (which grows along its own Y axis). Most plants have an empty sheet.
struct Sheet {
  /// A sheet is drawn in square patches of this many cells per side, so `rows` and `columns` must
  /// each be one more than a multiple of it.
  static constexpr int patch_side = 32;

  int rows = 0;
  int columns = 0;
  /// The rows * columns vertices, row by row.
  std::vector<SheetPoint> points{};
  /// True for a closed surface, which is matt and opaque. Otherwise the sheet is glossy and
  /// translucent, like a leaf.
  bool is_solid = false;

  [[nodiscard]] const SheetPoint& at(int row, int column) const {
    return points[row * columns + column];
  }
};

}  // namespace ramify
