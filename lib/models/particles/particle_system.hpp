// The settings of a particle system, after Reeves, "Particle Systems: A Technique for Modeling a
// Class of Fuzzy Objects".
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/parameters.hpp"

namespace ramify {

/// Where particles start, and the normal that they start along.
struct EmitterShape {
  enum class Form { point, ball, sphere, disk, box, rings, foliage };

  Form form = Form::point;
  float radius = 0.5F;
  Vec3 size{1};
  std::optional<Vec3> axis;
  float ring_speed = 20;
  float ring_width = 1;
  std::string plant;

  void declare(Parameters& parameters);

  /// No particle starts farther from its middle; 0 for foliage.
  [[nodiscard]] float reach() const;
};

struct Births {
  enum class Per { frame, screen };

  float mean = 10;
  float variance = 0;
  Per per = Per::frame;
  std::optional<int> start;
  std::optional<int> end;

  void declare(Parameters& parameters);
};

/// What particles may not leave.
struct Volume {
  enum class Form { sphere, box, outside_sphere };

  std::optional<bool> enabled;
  Form form = Form::sphere;
  Vec3 center{0};
  float radius = 5;
  Vec3 size{10};

  void declare(Parameters& parameters);

  /// A point is given from the system's position.
  [[nodiscard]] bool holds(const Vec3& point) const;
};

struct Turbulence {
  float speed = 0;
  float size = 1;
  float rate = 0.4F;

  void declare(Parameters& parameters);
};

enum class ParticleShape { disk, puff, petal, leaf, blossom, none };

struct ParticleSystem {
  enum class Draw { matter, light };
  enum class AtGround { pass, die, settle };

  /// A system, those that its particles emit, and those that theirs do.
  static constexpr int max_levels = 3;

  EmitterShape emitter;
  Births births;
  Gene lifetime{2};

  Gene speed{1, 0.2F};
  std::optional<Vec3> direction;
  float spread = 20;
  float inherit_velocity = 0;
  Vec3 gravity{0};
  float pull = 0;
  Gene drag{0};
  Turbulence turbulence;
  Gene flutter{0};

  ParticleShape shape = ParticleShape::disk;
  Gene size{0.05F};
  Gene size_rate{0};
  Gene aspect{1};
  Gene aspect_rate{0};
  Gene spin{200, 80};
  std::optional<Color> color;
  float color_spread = 0;
  std::optional<Color> end_color;
  std::optional<Gene> color_rate;
  Gene opacity{1};
  Gene opacity_rate{0};
  float fade_in = 0;
  float fade_out = 0;
  Draw draw = Draw::matter;
  float self_shadow = 0;

  float min_intensity = 0;
  Volume volume;
  AtGround at_ground = AtGround::pass;

  std::optional<bool> emits;
  /// The one system that each of its particles is the emitter of. A list, as it is of this type.
  std::vector<ParticleSystem> inner;

  /// `level` counts from 0, for the outermost.
  void declare(Parameters& parameters, int level);

  /// Null if its particles emit none.
  [[nodiscard]] const ParticleSystem* emitted() const {
    return emits.value_or(false) ? &inner.front() : nullptr;
  }
  /// False if none of its particles, nor any that they emit, could ever be seen.
  [[nodiscard]] bool can_show() const;
  /// In seconds: of one of its particles, and of that with all that descend from it.
  [[nodiscard]] float longest_life() const;
  [[nodiscard]] float longest_line() const;

 private:
  void declare_motion(Parameters& parameters, int level);
  void declare_look(Parameters& parameters);
};

}  // namespace ramify
