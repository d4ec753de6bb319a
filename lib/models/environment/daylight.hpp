// Turns a scene's light and sky settings into the colours of sunlight and sky, which the lighting
// code (lighting/sky/atmosphere.hpp) then uses. The colours are interpolated by the sun's elevation
// from a table that was tuned for its look; they do not come from a physical model of scattering.
#pragma once

#include "models/environment/sky_settings.hpp"

namespace ramify {

/// The light at one time of day. All colours are in linear RGB.
struct Daylight {
  /// The unit vector toward the sun, in world space.
  Vec3 to_sun{};
  /// The light that a white surface reflects from the sun alone, when it faces the sun.
  Color sunlight{};
  /// The light that a white surface reflects from the sky alone, when it faces the open sky.
  Color skylight{};
  /// The sunlight at the height of the clouds, which are still lit after the sun has set on the
  /// ground.
  Color cloud_light{};

  // The remaining fields are the sky's colours as they should appear after tone mapping.

  /// The sky straight overhead.
  Color zenith{};
  /// The sky about 15 degrees above the horizon.
  Color low_sky{};
  /// The sky at the horizon, opposite the sun.
  Color horizon{};
  /// The sky at the horizon, below the sun.
  Color glow{};
};

/// Returns the daylight for the sun's elevation, with the overcast, the intensities and any colours
/// that the scene sets applied.
Daylight daylight(const Light& light, const Sky& sky);

}  // namespace ramify
