// The wind of a scene, which sways its plants and carries its particles.
#pragma once

#include "core/parameters.hpp"

namespace ramify {

struct Wind {
  float speed = 0;
  float azimuth = -90;
  float gusts = 0.7F;
  float flutter = 0.6F;

  void declare(Parameters& parameters);

  /// The way that it blows.
  [[nodiscard]] Vec3 heading() const { return -direction_at(azimuth, 0); }
};

}  // namespace ramify
