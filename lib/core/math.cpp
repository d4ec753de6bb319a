#include "core/math.hpp"

#include <sleef.h>

namespace ramify {

// SLEEF's "cinz" functions are built to agree, bit for bit, on every platform.
namespace portable {
float tan(float radians) { return Sleef_cinz_tanf1_u35purec(radians); }
float atan2(float y, float x) { return Sleef_cinz_atan2f1_u35purec(y, x); }
float exp(float x) { return Sleef_cinz_expf1_u10purec(x); }
float log(float x) { return Sleef_cinz_logf1_u35purec(x); }
float pow(float base, float exponent) { return Sleef_cinz_powf1_u10purec(base, exponent); }
}  // namespace portable

Vec2 on_circle(float turns) {
  const auto sine_cosine = Sleef_cinz_sincospif1_u35purec(2 * turns);
  return {sine_cosine.y, sine_cosine.x};
}

Vec3 direction_at(float azimuth_degrees, float elevation_degrees) {
  const Vec2 bearing = on_circle(azimuth_degrees / 360);
  const Vec2 rise = on_circle(elevation_degrees / 360);
  return {bearing.y * rise.x, rise.y, bearing.x * rise.x};
}

}  // namespace ramify
