#include "core/spline.hpp"

#include <algorithm>

namespace ramify {
namespace {

/// The straight line between two neighbouring knots.
struct Chord {
  double duration;
  double slope;
};

/// The slope where two chords meet, by Fritsch and Butland, "A Method for Constructing Local
/// Monotone Piecewise Cubic Interpolants": 0 at a turning point, and otherwise a harmonic mean.
double slope_between(const Chord& before, const Chord& after) {
  if (!(before.slope * after.slope > 0)) return 0;
  const double weight_before = before.duration + 2 * after.duration;
  const double weight_after = 2 * before.duration + after.duration;
  return (weight_before + weight_after) /
         (weight_before / before.slope + weight_after / after.slope);
}

}  // namespace

double spline_at(std::span<const Knot> knots, Curve curve, double time, bool closed) {
  if (time <= knots.front().time) return knots.front().value;
  if (time >= knots.back().time) return knots.back().value;
  const auto index = std::ranges::upper_bound(knots, time, {}, &Knot::time) - knots.begin() - 1;
  const Knot& from = knots[index];
  const Knot& to = knots[index + 1];
  if (curve == Curve::step || time == from.time) return from.value;

  const auto chords = std::ssize(knots) - 1;
  const auto chord = [&](std::ptrdiff_t chord_index) -> Chord {
    if (!closed && (chord_index < 0 || chord_index == chords)) return {1, 0};
    const Knot* first = &knots[(chord_index + chords) % chords];
    const double duration = first[1].time - first->time;
    return {duration, (first[1].value - first->value) / duration};
  };
  const Chord own = chord(index);
  const double t = (time - from.time) / own.duration;
  double value = from.value + (to.value - from.value) * t;
  if (curve == Curve::cubic) {
    const double leaving = slope_between(chord(index - 1), own) - own.slope;
    const double arriving = slope_between(own, chord(index + 1)) - own.slope;
    value += own.duration * t * (1 - t) * (leaving * (1 - t) - arriving * t);
  }
  // Rounding could still carry the value past a knot's, and so out of a parameter's range.
  return std::clamp(value, std::min(from.value, to.value), std::max(from.value, to.value));
}

}  // namespace ramify
