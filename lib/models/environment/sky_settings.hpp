// The scene's "light" and "sky" settings. lib/lighting turns them into the sun, the sky, shadows,
// haze, mist and clouds.
//
// The help strings in each `declare` function (sky_settings.cpp) describe the fields. Lengths are
// in metres and angles in degrees. An unset colour follows the sun's elevation.
#pragma once

#include <optional>

#include "core/parameters.hpp"

namespace ramify {

/// The sun, and the light that the sky casts.
struct Light {
  /// These two are the sun's angles, whether the scene gives them or a time and a place.
  float elevation = 27;
  /// The horizontal direction toward the sun: 0 is +Z, and 90 is +X.
  float azimuth = -74;
  /// Blends from a clear day (0) to a grey one with no direct sun (1).
  float overcast = 0;
  /// Multiplies the intensity of sunlight.
  float sun = 1;
  /// Multiplies the intensity of the light from the sky.
  float sky = 1;
  std::optional<Color> color;
  /// The sun's angular diameter, which sets the width of shadows' penumbras.
  float softness = 0.53F;
  bool shadows = true;
  /// True if the angles come from a time and a place.
  bool follows_time = false;

  void declare(Parameters& parameters);

  /// Returns the unit vector toward the sun, in world space.
  [[nodiscard]] Vec3 to_sun() const { return direction_at(azimuth, elevation); }
};

/// A single layer of volumetric clouds.
struct Clouds {
  /// Whether the scene switched the clouds on or off. Unset means on.
  std::optional<bool> enabled;
  /// If unset, the scene's seed is used.
  std::optional<Seed> seed;
  /// The approximate fraction of the sky that is cloud.
  float cover = 0.3F;
  /// Blends from wisps (0) to cumulus (1).
  float puffiness = 0.85F;
  /// The typical width of one cloud.
  float size = 1600;
  /// The height of the clouds' bases above the camera.
  float altitude = 1900;

  void declare(Parameters& parameters);
};

/// Height fog. It has `density` at the height `level`, and thins by a factor of e with each rise of
/// `depth`. At a density of 1, its transmittance over 200 m is one half (a scale set in
/// lighting/mist/mist_volume.cpp).
struct Mist {
  float density = 0;
  float level = 0;
  float depth = 10;

  void declare(Parameters& parameters);
};

/// The colours of the sky, and what is in the air.
struct Sky {
  std::optional<Color> zenith_color;
  std::optional<Color> horizon_color;
  /// Multiplies the radiance of the visible sky, its clouds and the haze. Unset means 1.
  std::optional<float> brightness;
  /// The density of uniform haze. At 1, its transmittance over 9 km is about one half (see
  /// lighting/sky/atmosphere.cpp).
  float haze = 1;
  Mist mist;
  Clouds clouds;

  void declare(Parameters& parameters);
};

}  // namespace ramify
