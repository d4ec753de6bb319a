// The colours of an hour, from the sun's elevation. They are a painter's, not a physicist's.
#pragma once

#include "models/environment/sky_settings.hpp"

namespace ramify {

struct Daylight {
  Vec3 to_sun{};
  /// What a white surface gives back when it faces the sun, and when it faces the open sky.
  Color sunlight{};
  Color skylight{};
  /// The sun as clouds get it, high up: they still glow when the ground is in dusk.
  Color cloud_light{};
  /// The sky as it should look in the finished picture: overhead, some 15 degrees up, at the
  /// horizon away from the sun, and at the horizon under the sun.
  Color zenith{};
  Color low_sky{};
  Color horizon{};
  Color glow{};
};

Daylight daylight(const Light& light, const Sky& sky);

}  // namespace ramify
