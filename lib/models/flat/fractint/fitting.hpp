// Automatic choices for a Fractint L-system. A .l file gives no depth (number of rewriting steps),
// size or line width, because Fractint (a DOS fractal program) asks its user for the first and
// takes the others from the screen. The Fractint model and the import command choose them by
// measuring the lines that the system draws.
#pragma once

#include <array>

#include "models/flat/fractint/fractint_system.hpp"

namespace ramify {

/// Statistics of the lines that a system draws at one depth.
struct LineStatistics {
  /// The number of lines. If it is 0, the other fields keep their defaults.
  int count = 0;
  /// The centre of the lines' bounding box, in the coordinates of TracedLine.
  glm::dvec2 center{0};
  /// The longer side of that bounding box.
  double extent = 0;
  /// The geometric mean of the lines' lengths, weighted by length, as a fraction of `extent`.
  double typical_length = 0;
  /// The sum of the lines' lengths, as a multiple of `extent`.
  double total_length = 0;
  /// Indexed by colour number: true if any line has that colour.
  std::array<bool, 256> uses_color{};
};

/// Traces the system at `depth`, and returns the statistics of its lines.
LineStatistics measure_lines(const FractintSystem& system, int depth);

/// Returns the depth that draws the most lines while they can still be told apart in an image about
/// 2000 pixels wide (allowance_after in fitting.cpp sets the limits). Returns 0 if no greater depth
/// gives usable lines.
int fitting_depth(const FractintSystem& system);

/// Returns a line width that leaves gaps between the lines. `lines` must hold only Line marks,
/// scaled to fit a square of side 1 centred on the origin; the width is in the same units.
float fitting_width(std::span<const Mark> lines, const LineStatistics& stats);

}  // namespace ramify
