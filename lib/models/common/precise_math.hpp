// The portable functions in double precision, for sums that run on for a million steps.
#pragma once

#include <sleef.h>

#include <cmath>
#include <glm/vec2.hpp>
#include <numbers>

namespace ramify::precise {

/// The point of the unit circle, as (cosine, sine). It is exact at right angles.
inline glm::dvec2 at_angle(double degrees) {
  const auto sine_cosine = Sleef_cinz_sincospid1_u05purec(std::fmod(degrees, 360) / 180);
  return {sine_cosine.y, sine_cosine.x};
}

/// In degrees.
inline double angle_of(double x, double y) {
  return Sleef_cinz_atan2d1_u10purec(y, x) / std::numbers::pi * 180;
}

inline double exp(double x) { return Sleef_cinz_expd1_u10purec(x); }
inline double log(double x) { return Sleef_cinz_logd1_u10purec(x); }

/// Small powers of whole numbers are exact.
inline double pow(double base, double exponent) {
  constexpr int max_factors = 64;
  if (exponent != std::floor(exponent) || std::abs(exponent) > max_factors) {
    return Sleef_cinz_powd1_u10purec(base, exponent);
  }
  double product = 1;
  for (auto bits = static_cast<unsigned>(std::abs(exponent)); bits != 0; bits >>= 1U) {
    if ((bits & 1U) != 0) product *= base;
    base *= base;
  }
  return exponent < 0 ? 1 / product : product;
}

}  // namespace ramify::precise
