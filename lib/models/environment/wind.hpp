// The scene's "wind" settings. WindField (vegetation/wind) turns them into forces that sway plants
// and grass, and particles with drag are carried at the wind's mean velocity.
#pragma once

#include "core/parameters.hpp"

namespace ramify {

/// A horizontal wind, with the same mean velocity everywhere.
struct Wind {
  /// The mean speed, in metres per second.
  float speed = 0;
  /// The direction that the wind comes from, in degrees: 0 is +Z, and 90 is +X.
  float azimuth = -90;
  /// How much the force on plants varies as gusts pass, from 0 to 1.
  float gusts = 0.7F;
  /// How much individual leaves shake, from 0 to 1.
  float flutter = 0.6F;

  /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
  void declare(Parameters& parameters);

  /// Returns the unit vector in the direction that the wind blows toward.
  [[nodiscard]] Vec3 heading() const { return -direction_at(azimuth, 0); }
};

}  // namespace ramify
