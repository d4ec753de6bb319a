// Elementary functions in double precision that give the same bits on every machine, unlike the C
// library's. L-systems and Expression use them, because float rounding errors would build up over a
// million steps. The float versions are in namespace `portable` (core/math.hpp).
#pragma once

#include <sleef.h>

#include <cmath>
#include <glm/vec2.hpp>
#include <numbers>

namespace ramify::precise {

/// Returns the point of the unit circle at an angle, as (cosine, sine). The result is exact at
/// multiples of 90 degrees.
inline glm::dvec2 at_angle(double degrees) {
  const auto sine_cosine = Sleef_cinz_sincospid1_u05purec(std::fmod(degrees, 360) / 180);
  return {sine_cosine.y, sine_cosine.x};
}

/// Returns the angle of the vector (x, y) from the X axis, in degrees from -180 to 180.
inline double angle_of(double x, double y) {
  return Sleef_cinz_atan2d1_u10purec(y, x) / std::numbers::pi * 180;
}

inline double exp(double x) { return Sleef_cinz_expd1_u10purec(x); }
inline double log(double x) { return Sleef_cinz_logd1_u10purec(x); }

/// Returns `base` to the power `exponent`. Small integer exponents use repeated multiplication, so
/// that small powers of integers are exact.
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
