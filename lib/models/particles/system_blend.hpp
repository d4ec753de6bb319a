// A keyed particle system between two frames. Particles are born at every instant, and each must
// take the settings of its own, or a jet that turns would come out as one dash for each frame.
#pragma once

#include <vector>

#include "models/particles/particle_system.hpp"

namespace ramify {

/// Blends every number that a ParticleSystem declares, so a new parameter needs no code here.
class SystemBlend {
 public:
  SystemBlend(const ParticleSystem& earlier, const ParticleSystem& later);

  /// False if the two are the same, or differ in more than their numbers' values.
  [[nodiscard]] bool changes() const { return !earlier_.empty(); }

  /// Gives `system`, a copy of the later one, the numbers from this share of the way back to the
  /// earlier. Returns false if they break one of its rules, as a direction of zero would.
  [[nodiscard]] bool apply(float share_back, ParticleSystem& system) const;

 private:
  std::vector<float> earlier_;
  std::vector<float> later_;
};

}  // namespace ramify
