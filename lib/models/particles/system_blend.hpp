// Interpolates the settings of a keyframed particle system between two consecutive frames.
// Particles are born at any instant, and each must use the settings of its own moment of birth;
// otherwise a jet that changes direction would come out as one separate dash per frame.
#pragma once

#include <vector>

#include "models/particles/particle_system.hpp"

namespace ramify {

/// Interpolates every real number that a ParticleSystem declares, so that adding a parameter needs
/// no code here. Integers and choices keep the later system's values.
class SystemBlend {
 public:
  SystemBlend(const ParticleSystem& earlier, const ParticleSystem& later);

  /// True if there is something to interpolate: the two systems have equally many numbers, and at
  /// least one differs.
  [[nodiscard]] bool has_differences() const { return has_differences_; }

  /// Sets the numbers of `system`, which must be a copy of the later system, to their values
  /// `fraction_back` of the way from the later system (0) to the earlier (1). Returns false if the
  /// result is invalid, as a direction of zero would be. Call it only if `has_differences` is true.
  [[nodiscard]] bool apply(float fraction_back, ParticleSystem& system) const;

 private:
  // The numbers of each system, in the order of their declaration.
  std::vector<float> earlier_;
  std::vector<float> later_;
  bool has_differences_ = false;
};

}  // namespace ramify
