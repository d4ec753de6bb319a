// The parameters of the sun, sky, haze and mist, and of tone mapping. Both structs are part of the
// Environment, and the SIMD functions of atmosphere-inl.hpp evaluate them. Colours are linear.
#pragma once

#include "core/color.hpp"
#include "models/environment/daylight.hpp"
#include "models/environment/land.hpp"

namespace ramify {

/// Maps scene radiance to display values. Each lit surface is tone-mapped before it is blended by
/// coverage, so unlit colours stay exactly as the scene gives them, and thin twigs stay visible
/// against a bright sky.
struct ToneCurve {
  /// The filmic curve, which is tuned by eye, is t / sqrt(1 + t²), where
  /// t = gain * x * (x + toe_start) / (x + toe_end).
  static constexpr float gain = 1.12F;
  static constexpr float toe_start = 0.018F;
  static constexpr float toe_end = 0.026F;
  /// The brightest value that `inverse_filmic` inverts, since the curve never reaches 1.
  static constexpr float max_invertible = 0.9F;

  /// A linear factor that is applied before the curve.
  float exposure = 1;
  /// If false, only the exposure is applied.
  bool filmic = true;
};

/// Inverts the filmic curve: returns the radiance that it maps to `color`. Channels are first
/// limited to ToneCurve::max_invertible.
Color inverse_filmic(const Color& color);

/// The light and the air of one frame, in the form that the shading kernels use.
struct Atmosphere {
  /// `land` supplies the distant ridges that set the horizon's haze, and `ground_color` is the
  /// albedo from which the bounce light is computed.
  Atmosphere(const Daylight& day, const Sky& sky, const Land& land, const Color& ground_color);

  /// A unit vector in world space.
  Vec3 to_sun;
  /// The radiance of a white surface that faces the sun.
  Color sunlight;
  /// The radiance of a white surface under the open sky, without the sun.
  Color skylight;
  /// The sunlight at the height of the clouds, which are still lit when the ground is in dusk.
  Color cloud_light;
  /// The light that the ground reflects upward.
  Color bounce;
  /// The square roots of the sky's radiance: overhead, about 15 degrees up, at the horizon away
  /// from the sun, and at the horizon under the sun. Gradients between square roots look even.
  Color sqrt_zenith;
  Color sqrt_low_sky;
  Color sqrt_horizon;
  Color sqrt_glow;

  /// The haze's extinction coefficient, per metre.
  float haze = 0;
  /// Further extinction per metre that applies beyond `horizon_distance` metres, and fades the
  /// distant ridges.
  float horizon_haze = 0;
  float horizon_distance = 0;
  /// The fraction by which the haze's colour shifts toward the blue of the low sky. It rises as the
  /// sun sets, because the air near the ground is then in shade.
  float haze_shade = 0;
  /// The ground mist's extinction coefficient, per metre, at the height `mist_level`.
  float mist = 0;
  float mist_level = 0;
  /// The rise in metres over which the mist thins by a factor of e.
  float mist_scale_height = 1;
};

}  // namespace ramify
