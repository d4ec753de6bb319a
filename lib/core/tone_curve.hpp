// The filmic tone curve, which maps exposed radiance to a display colour from 0 to 1. The film
// applies it (film/develop.cpp has the SIMD form). Its inverse gives the radiance that stands for a
// colour which a scene has typed.
#pragma once

#include "core/color.hpp"

namespace ramify {

/// How light is mapped to pixel values.
enum class Tone { filmic, linear };

/// The curve for one channel is t / sqrt(1 + t²), where t = gain * x * (x + toe_start) / (x +
/// toe_end), scaled to reach 1 at `white`. Like a camera's, it deepens the shadows, keeps
/// middle grey where it is, and compresses the 3.5 stops above it.
struct FilmicCurve {
  static constexpr float gain = 1.5F;
  static constexpr float toe_start = 0.055F;
  static constexpr float toe_end = 0.136F;
  static constexpr float white = 2.1F;
  /// Each channel is mixed with this fraction of the mean of the three before the curve, and
  /// unmixed after it. A colour that is too bright for one channel therefore turns white.
  static constexpr float crosstalk = 0.09F;

  /// Returns the factor that makes the curve reach 1 at `white`.
  static float white_scale();
};

/// Returns the display colour of an exposed radiance. Tone::linear changes nothing.
Color tone_mapped(const Color& radiance, Tone tone);

/// Returns the radiance that `tone_mapped` maps to a display colour.
Color radiance_shown_as(const Color& color, Tone tone);

}  // namespace ramify
