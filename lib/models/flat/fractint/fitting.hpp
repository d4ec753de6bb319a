// What Fractint leaves to its user, or to the screen: the depth, the size and the width of a line.
#pragma once

#include <array>

#include "models/flat/fractint/fractint_system.hpp"

namespace ramify {

/// The measurements of a system's lines at one depth.
struct LineSurvey {
  int count = 0;
  glm::dvec2 center{0};
  /// The longer side of the box around them.
  double extent = 0;
  /// Over the extent: the geometric mean of their lengths, in which each counts by its length.
  double typical_length = 0;
  /// Over the extent as well.
  double total_length = 0;
  std::array<bool, 256> uses_color{};
};

LineSurvey survey_lines(const FractintSystem& system, int depth);

/// The depth with the most lines that a picture of some 2000 pixels still shows apart.
int fitting_depth(const FractintSystem& system);

/// A width that leaves room between these lines, which fill a square of side 1 about the origin.
float fitting_width(std::span<const Mark> lines, const LineSurvey& survey);

}  // namespace ramify
