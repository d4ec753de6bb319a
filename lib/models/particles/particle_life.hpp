// One particle from birth to death. All of it is a function of age, with no steps to take, so a
// particle costs the same at any frame.
#pragma once

#include <array>

#include "core/random.hpp"
#include "core/rotation.hpp"
#include "models/common/clock.hpp"
#include "models/environment/land.hpp"
#include "models/particles/particle_system.hpp"

namespace ramify {

/// A colour that changes.
struct ColorChange {
  Color start{1};
  Color end{1};
  /// The share of the change made each second.
  std::optional<float> rate{};
};

/// What a particle is given by whatever emits it.
struct Birth {
  Vec3 position{};
  Vec3 normal = world_up;
  Vec3 velocity{0};
  ColorChange hue{};
  /// It is born so far, from 0 to 1, before this frame.
  int frame = 0;
  float early = 0;
  RandomKey key{};
};

/// What is around a particle, and all that descend from it, as it is born.
struct BirthEnvironment {
  const Clock& clock;
  const Land& land;
  /// Things that settle lie in the grass, at up to this height.
  float grass_height = 0;
  /// The outermost system's position.
  Vec3 origin{};
  Vec3 wind{};
  RandomKey eddies{};
};

class ParticleLife {
 public:
  ParticleLife(const ParticleSystem& system, const Birth& birth, const BirthEnvironment& around);

  /// In seconds, as if it could die only of age.
  [[nodiscard]] static float lifetime_of(const ParticleSystem& system, RandomKey key);

  /// Finds out whether it lands or dies by this age. Call it once, before all that follows.
  void live_until(float age);
  [[nodiscard]] float death() const { return death_; }

  [[nodiscard]] Vec3 position_at(float age) const { return flight_at(std::min(age, landing_)); }
  /// Without eddies and flutter.
  [[nodiscard]] Vec3 velocity_at(float age) const;
  [[nodiscard]] Color color_at(float age) const;
  [[nodiscard]] float opacity_at(float age) const {
    return std::max(opacity_ + opacity_rate_ * age, 0.0F);
  }
  /// From 0 to 1, as it fades in and out.
  [[nodiscard]] float presence_at(float age) const;
  [[nodiscard]] float size_at(float age) const;
  [[nodiscard]] float aspect_at(float age) const;
  /// Of a thin one, whose face is toward Y.
  [[nodiscard]] Rotation attitude_at(float age) const;

  /// What it gives to one that it emits at this age.
  [[nodiscard]] Birth birth_of_child_at(float age) const;

 private:
  [[nodiscard]] Vec3 flight_at(float age) const;
  [[nodiscard]] Vec3 stirred(const Vec3& offset, float age) const;
  [[nodiscard]] bool is_aloft(const Vec3& position) const;

  const ParticleSystem& system_;
  const BirthEnvironment& around_;
  Birth birth_;
  float lifetime_;
  Vec3 velocity_;
  float drag_;
  /// With drag, the wind's share is in it.
  Vec3 acceleration_;
  Color color_;
  Color end_color_;
  float color_rate_;
  float opacity_;
  float opacity_rate_;
  float death_;
  float landing_ = infinity;
};

}  // namespace ramify
