// The life of one particle. Its position, colour and size are closed-form functions of its age,
// with no simulation steps, so evaluating a particle costs the same at any frame.
// living_particles.cpp makes a ParticleLife for each birth. Ages are in seconds, and vectors are in
// world space.
#pragma once

#include <array>

#include "core/random.hpp"
#include "core/rotation.hpp"
#include "models/common/clock.hpp"
#include "models/environment/land.hpp"
#include "models/particles/particle_system.hpp"

namespace ramify {

/// A colour that changes with age, from `start` to `end`.
struct ColorChange {
  Color start{1};
  Color end{1};
  /// The fraction of the change that is made per second. If unset, the change takes a whole
  /// lifetime.
  std::optional<float> rate{};
};

/// The initial state that a particle gets from its emitter (the region in which it is born; see
/// EmitterShape) or its parent particle.
struct Birth {
  Vec3 position{};
  /// The emitter's unit normal at `position`, which is the default launch direction.
  Vec3 normal = world_up;
  /// The parent particle's velocity, part of which may be inherited. It is zero without a parent.
  Vec3 velocity{0};
  /// The inherited colours, which apply unless the particle's system sets its own.
  ColorChange colors{};
  /// The first frame at or after the moment of birth.
  int frame = 0;
  /// How long before `frame` the particle is born, from 0 to 1 frames.
  float frames_early = 0;
  /// The random key from which all the particle's randomness comes.
  RandomKey key{};
};

/// The surroundings at the birth of a particle of the outermost system (particles may emit
/// particles of their own, as a nested system). The particle and all its descendants keep them for
/// life.
struct BirthEnvironment {
  const Clock& clock;
  const Land& land;
  /// The mean height of the grass. Particles that settle come to rest partway down it.
  float grass_height = 0;
  /// The position of the outermost system's emitter.
  Vec3 origin{};
  /// The wind's velocity, in metres per second.
  Vec3 wind{};
  /// The random key of the turbulence, which all of an object's particles share so that they move
  /// together.
  RandomKey turbulence_key{};
};

/// One particle's state as a function of its age. Call `find_landing_and_death` once before any
/// query.
class ParticleLife {
 public:
  /// Chooses the particle's random attributes. `system` and `environment` must outlive this object.
  ParticleLife(const ParticleSystem& system, const Birth& birth,
               const BirthEnvironment& environment);

  /// Returns the lifetime of the particle with this random key, ignoring anything that may kill it
  /// sooner.
  [[nodiscard]] static float lifetime_of(const ParticleSystem& system, RandomKey key);

  /// Finds when the particle lands or dies early, if it does so by `age`.
  void find_landing_and_death(float age);
  /// Returns the age at which the particle dies, as far as `find_landing_and_death` has found.
  [[nodiscard]] float death_age() const { return death_age_; }

  [[nodiscard]] Vec3 position_at(float age) const { return flight_at(std::min(age, landing_age_)); }
  /// Returns the velocity without turbulence and flutter, or zero once the particle has landed.
  [[nodiscard]] Vec3 velocity_at(float age) const;
  [[nodiscard]] Color color_at(float age) const;
  [[nodiscard]] float opacity_at(float age) const {
    return std::max(opacity_ + opacity_rate_ * age, 0.0F);
  }
  /// Returns the factor, from 0 to 1, by which the particle is faded in after birth and out before
  /// the end of its lifetime.
  [[nodiscard]] float fade_factor_at(float age) const;
  [[nodiscard]] float size_at(float age) const;
  /// Returns the factor by which the particle is stretched along its length.
  [[nodiscard]] float aspect_at(float age) const;
  /// Returns the orientation of a petal, leaf or blossom, whose length is along its own X and whose
  /// normal is its own Y.
  [[nodiscard]] Rotation orientation_at(float age) const;

  /// Returns the initial state of a particle that this one emits at `age`. The caller must set its
  /// time of birth and its key.
  [[nodiscard]] Birth birth_of_child_at(float age) const;

 private:
  /// Returns the position that the particle would have if it never landed.
  [[nodiscard]] Vec3 flight_at(float age) const;
  /// Returns where turbulence has carried a point by `age`. Both `offset` and the result are
  /// relative to the path of an average particle.
  [[nodiscard]] Vec3 with_turbulence(const Vec3& offset, float age) const;
  /// True if `position` is not below the level at which this particle lands on ground or water.
  [[nodiscard]] bool is_aloft(const Vec3& position) const;

  const ParticleSystem& system_;
  const BirthEnvironment& environment_;
  Birth birth_;
  float lifetime_;
  /// The velocity at birth.
  Vec3 velocity_;
  float drag_;
  /// The constant part of the acceleration: gravity, ParticleSystem::pull, and drag times the
  /// wind's velocity.
  Vec3 acceleration_;
  Color color_;
  Color end_color_;
  float color_rate_;
  float opacity_;
  float opacity_rate_;
  float death_age_;
  /// The age at which the particle lands, or infinity if it has not been found to land.
  float landing_age_ = infinity;
};

}  // namespace ramify
