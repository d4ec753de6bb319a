// The light of the hour, the air that it passes through, and the tone curve that it ends in.
#pragma once

#include "core/color.hpp"
#include "models/environment/daylight.hpp"
#include "models/environment/land.hpp"

namespace ramify {

/// Each lit surface is toned before coverage is blended. So flat colours stay as typed, and a
/// bright sky cannot eat a thin twig.
struct ToneCurve {
  /// The curve's slope, and the ends of its toe.
  static constexpr float gain = 1.12F;
  static constexpr float toe_start = 0.018F;
  static constexpr float toe_end = 0.026F;

  float exposure = 1;
  bool filmic = true;
};

/// The light that the filmic curve turns into this colour.
Color untoned(const Color& color);

struct Atmosphere {
  Atmosphere(const Daylight& day, const Sky& sky, const Land& land, const Color& ground_color);

  Vec3 to_sun;
  Color sunlight;
  Color skylight;
  Color cloud_light;
  /// What the ground sends back up.
  Color bounce;
  /// Square roots of the sky's radiance, between which a gradient looks even.
  Color zenith_root;
  Color low_sky_root;
  Color horizon_root;
  Color glow_root;

  /// Optical depth a metre: everywhere, and in addition beyond the nearest horizon.
  float haze = 0;
  float horizon_haze = 0;
  float horizon_distance = 0;
  /// Under a low sun, the air near the ground is in shade, and takes this share of the sky's blue.
  float haze_shade = 0;
  /// Optical depth a metre at the mist's level.
  float mist = 0;
  float mist_level = 0;
  float mist_depth = 1;
};

}  // namespace ramify
