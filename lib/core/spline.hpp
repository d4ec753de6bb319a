// Interpolation of a number through a series of knots, for animation keyframes and leaf outlines.
#pragma once

#include <span>

namespace ramify {

/// How to interpolate between knots: a smooth monotone cubic, a straight line, or holding each
/// knot's value until the next knot.
enum class Curve { cubic, linear, step };

/// A point that the curve passes through.
struct Knot {
  double time = 0;
  double value = 0;
};

/// Returns the curve's value at `time`. The knots must be sorted by time, and there must be at
/// least one. Outside their span the result is the nearest knot's value, and between two knots it
/// never overshoots their values.
///
/// A cubic has zero slope at both ends, unless it is `closed`. The last knot is then taken to be
/// the first one repeated a period later, and the slope is continuous across that join.
double spline_at(std::span<const Knot> knots, Curve curve, double time, bool closed = false);

}  // namespace ramify
