// The wind at one instant, as the force that it exerts on limbs, leaves and grass at any position.
// WindDeformer, FoliagePainter and GrassGeometry read it. It is a sum of waves in time, so no frame
// depends on the previous one, and a looping animation closes exactly.
#pragma once

#include <array>

#include "core/bounds.hpp"
#include "core/random.hpp"
#include "models/common/clock.hpp"
#include "models/environment/wind.hpp"

namespace ramify {

/// A small value that is made once for each animation frame. Positions are in world space, in
/// metres. Phases are in cycles, so 1 is a whole period.
class WindField {
 public:
  /// Makes still air.
  WindField() = default;
  WindField(const Wind& wind, const Clock& clock);

  /// False in still air.
  [[nodiscard]] bool blows() const { return force_ > 0; }

  /// Returns the force on a limb (a trunk or a branch), including its swinging. Thicker limbs swing
  /// more slowly, and the random key sets the phase. A moderate breeze (moderate_speed in
  /// wind_field.cpp, 6 m/s) gives a magnitude of about 1.
  [[nodiscard]] Vec3 push_on_limb(const Vec3& position, float radius, RandomKey key) const;
  /// Returns the horizontal force on grass: short ripples, modulated by the gusts. Its magnitude is
  /// below 1.
  [[nodiscard]] Vec3 push_on_grass(const Vec3& position) const;
  /// Returns the flutter of the leaf with this random key, as a rotation vector (the axis times the
  /// angle in radians) for small_rotation.
  [[nodiscard]] Vec3 flutter(RandomKey key) const {
    return flutters_[key.bits() % flutters_.size()];
  }

  /// Returns the same wind, for positions that are measured from `origin`.
  [[nodiscard]] WindField relative_to(const Vec3& origin) const;

  /// Returns an estimate of the box that a plant sweeps as it sways, given its box at rest.
  [[nodiscard]] Box swept(const Box& at_rest) const;

 private:
  /// A travelling plane wave.
  struct PlaneWave {
    /// The wave vector: the direction of travel divided by the wavelength.
    Vec3 cycles_per_metre;
    /// The phase at this instant.
    float phase;
  };

  /// Returns the factor by which gusts multiply the force. Its mean is 1, and it is never negative.
  [[nodiscard]] float gust_at(const Vec3& position) const;
  /// Returns a wave's value at a position, from -1 to 1.
  [[nodiscard]] static float value_of(const PlaneWave& plane_wave, const Vec3& position) {
    return fast_sine(glm::dot(position, plane_wave.cycles_per_metre) - plane_wave.phase);
  }

  /// The mean force, and the strength of the gusts from 0 to 1.
  float force_ = 0;
  float gust_strength_ = 0;
  /// Horizontal unit vectors, downwind and across the wind.
  Vec3 heading_{0};
  Vec3 side_{0};
  /// Three waves of gusts, followed by two of ripples in the grass.
  std::array<PlaneWave, 5> waves_{};
  /// The phases of the limbs' swing frequencies, from the thickest limb to the thinnest.
  std::array<float, 5> swing_phases_{};
  /// The flutters at this instant. Each leaf picks one by its random key.
  static constexpr std::size_t flutter_count = 61;
  std::array<Vec3, flutter_count> flutters_{};
};

}  // namespace ramify
