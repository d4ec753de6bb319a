// The settings of a particle system, after Reeves, "Particle Systems: A Technique for Modeling a
// Class of Fuzzy Objects". The "particles" model holds them, and ParticleLife evaluates them.
//
// The help strings in each `declare` function (particle_system.cpp) describe the fields. Units are
// metres, seconds and degrees. A Gene is a mean and a standard deviation, from which each particle
// takes its own random value.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/parameters.hpp"

namespace ramify {

/// The region in which particles are born, and the normal along which they are launched by default.
struct EmitterShape {
  /// A `ball` is solid and a `sphere` hollow. `rings` is a circle that spreads over a sphere from
  /// one pole (the point of impact) to the other, and `foliage` is a plant's blossoms or leaves.
  enum class Form { point, ball, sphere, disk, box, rings, foliage };

  Form form = Form::point;
  float radius = 0.5F;
  /// The lengths of a box's sides.
  Vec3 size{1};
  /// The normal of a point, a disk or a box, or the direction to the impact of rings.
  std::optional<Vec3> axis;
  /// How fast the ring moves over its sphere, in degrees per second.
  float ring_speed = 20;
  /// The standard deviation of a birth's angle from the ring, seen from the sphere's centre.
  float ring_width = 1;
  /// The name of the plant object whose blossoms or leaves Form::foliage uses.
  std::string plant;

  void declare(Parameters& parameters);

  /// Returns the maximum distance from the emitter's centre at which a particle starts, or 0 for
  /// foliage, whose extent is not known here.
  [[nodiscard]] float reach() const;
};

/// The mean and the variance of the number of particles born in each frame.
struct BirthSettings {
  /// With `screen`, the number is for every 10,000 pixels that the emitter covers
  /// (pixels_per_screen_unit in living_particles.cpp).
  enum class Per { frame, screen };

  float mean = 10;
  float variance = 0;
  Per per = Per::frame;
  /// The first and the last frame with births. Unset means no limit.
  std::optional<int> start;
  std::optional<int> end;

  void declare(Parameters& parameters);
};

/// A region that particles die on leaving. It applies only if `enabled` is true.
struct Volume {
  enum class Form { sphere, box, outside_sphere };

  std::optional<bool> enabled;
  Form form = Form::sphere;
  Vec3 center{0};
  float radius = 5;
  Vec3 size{10};

  void declare(Parameters& parameters);

  /// True if a particle may live at `point`, which like `center` is relative to the system's
  /// position.
  [[nodiscard]] bool contains(const Vec3& point) const;
};

/// Eddies that move neighbouring particles together. At a `speed` of 0 there are none.
struct Turbulence {
  float speed = 0;
  /// The width of the largest eddies.
  float size = 1;
  /// The frequency at which the largest eddies change, in hertz.
  float rate = 0.4F;

  void declare(Parameters& parameters);
};

/// A `disk` (hard-edged) and a `puff` (soft-edged) are drawn as sprites, which always face the
/// camera. The next three, called thin shapes, are cards (flat quads cut to shape by a texture)
/// that tumble. `none` is not drawn. Code relies on this order.
enum class ParticleShape { disk, puff, petal, leaf, blossom, none };

/// The settings of one system. Each of its particles may be the emitter of a nested system.
struct ParticleSystem {
  /// `matter` is lit and hides what is behind it; `light` is added to the image.
  enum class Draw { matter, light };
  /// What a particle does when it reaches the ground or the water.
  enum class AtGround { pass, die, settle };

  /// The maximum depth of nesting, counting the outermost system.
  static constexpr int max_levels = 3;

  EmitterShape emitter;
  BirthSettings births;
  Gene lifetime{2};

  // Motion.
  Gene speed{1, 0.2F};
  std::optional<Vec3> direction;
  /// The half angle of the cone of launch directions.
  float spread = 20;
  /// The fraction of its parent's velocity that an emitted particle starts with.
  float inherit_velocity = 0;
  Vec3 gravity{0};
  /// An acceleration opposite to the emitter's normal at the point of birth.
  float pull = 0;
  /// The rate, per second, at which a particle's velocity approaches the wind's.
  Gene drag{0};
  Turbulence turbulence;
  /// The amplitude of each particle's own swinging from side to side.
  Gene flutter{0};

  // Appearance. A field whose name ends in `_rate` is a change per second.
  ParticleShape shape = ParticleShape::disk;
  Gene size{0.05F};
  Gene size_rate{0};
  /// The factor by which a particle is stretched along its length.
  Gene aspect{1};
  Gene aspect_rate{0};
  Gene spin{200, 80};
  std::optional<Color> color;
  /// The standard deviation of a random factor on each particle's brightness.
  float color_spread = 0;
  std::optional<Color> end_color;
  std::optional<Gene> color_rate;
  Gene opacity{1};
  Gene opacity_rate{0};
  /// The durations over which a particle appears after birth, and vanishes before its lifetime
  /// ends.
  float fade_in = 0;
  float fade_out = 0;
  Draw draw = Draw::matter;
  /// How strongly particles shade one another from the sun, from 0 to 1.
  float self_shadow = 0;

  // Ways to die before the end of the lifetime.
  /// A particle dies when its opacity times its brightest channel falls below this.
  float min_intensity = 0;
  Volume volume;
  AtGround at_ground = AtGround::pass;

  /// True if each particle is the emitter of the system in `inner`.
  std::optional<bool> emits;
  /// The nested system, as a list of at most one, because a struct cannot directly contain itself.
  std::vector<ParticleSystem> inner;

  /// `level` is the depth of nesting, which is 0 for the outermost system.
  void declare(Parameters& parameters, int level);

  /// Returns the system that this one's particles emit, or nullptr if they emit none.
  [[nodiscard]] const ParticleSystem* emitted() const {
    return emits.value_or(false) ? &inner.front() : nullptr;
  }
  /// False if none of this system's particles, nor any of their descendants, could ever be visible.
  [[nodiscard]] bool can_show() const;
  /// Returns the maximum lifetime of one of this system's particles.
  [[nodiscard]] float longest_life() const;
  /// Returns the maximum time from a particle's birth to the death of its last descendant.
  [[nodiscard]] float longest_lineage() const;

 private:
  void declare_motion(Parameters& parameters, int level);
  void declare_appearance(Parameters& parameters);
};

}  // namespace ramify
