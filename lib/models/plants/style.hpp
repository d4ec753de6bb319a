// How a plant is drawn, as opposed to what shape it has: which primitives its limbs become, how its
// lines end, and whether it fades with depth. A model sets these in its Plant.
#pragma once

#include <optional>

#include "core/color.hpp"
#include "core/parameters.hpp"

namespace ramify {

/// The primitives that limbs are drawn with. A tube is a shaded surface with bark, and a vector is
/// an antialiased line.
enum class Style {
  /// Tubes where limbs are thick on screen, and lit vectors where they are thin.
  mixed,
  tubes,
  vectors,
  /// Vectors without lighting, which keep exactly the colours that the scene gives.
  flat,
};

/// Declares the JSON key "style".
void declare_style(Parameters& parameters, Style& style);

/// The shape of a line's ends, as in SVG: cut off at the end point, or extended past it by a half
/// disk or a half square.
enum class Cap { butt, round, square };

/// Fades a plant toward one colour, from its near side to its far side.
struct DepthCue {
  /// The weight of `color` at the far side, from 0 (no fading) to 1.
  float amount = 0;
  /// If unset, the plant fades toward the background colour.
  std::optional<Color> color;

  /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
  void declare(Parameters& parameters);
};

}  // namespace ramify
