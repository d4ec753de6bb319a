#include "models/particles/particle_system.hpp"

#include "models/common/clock.hpp"

namespace ramify {
namespace {

constexpr Range seconds{0, 600, "s"};
constexpr Range any_speed{-1e4, 1e4, "m/s"};
constexpr Range any_acceleration{-1e4, 1e4, "m/s²"};
constexpr Range any_rate{-100, 100, "a second"};
/// RandomKey::normal goes no further.
constexpr float max_deviations = 3.5F;

void declare_direction(Parameters& p, Label label, std::optional<Vec3>& direction) {
  p.vector(label, direction, any_coordinate);
  p.require(!direction || glm::length(*direction) > 1e-6F, label.name, "must not be [0, 0, 0]");
}

}  // namespace

void EmitterShape::declare(Parameters& p) {
  p.choice({"shape",
            "A ball is filled, and a sphere hollow. Rings spread over a sphere from an impact. "
            "Foliage is the blossoms of a plant, or else its leaves."},
           form, {"point", "ball", "sphere", "disk", "box", "rings", "foliage"});
  p.number({"radius", "Of a ball, a sphere or a disk."}, radius, any_length);
  p.vector({"size", "Of a box. With sides of 0, it is a rectangle or a line."}, size, any_length);
  declare_direction(p,
                    {"axis",
                     "The normal of a point, a disk or a box, or the way to the impact. Without "
                     "it, up, or the normal of the particle that emits."},
                    axis);
  p.number({"ring_speed", "How fast rings spread, from the start of births or else from frame 0."},
           ring_speed, {0.01, 3600, "degrees a second"});
  p.number({"ring_width", "The deviation of a birth from its ring."}, ring_width,
           {0, 45, "degrees"});
  p.text({"plant", "The name of the object whose foliage it is."}, plant);
  p.require(form != Form::foliage || !plant.empty(), "plant", "is required for foliage");
}

float EmitterShape::reach() const {
  if (form == Form::point || form == Form::foliage) return 0;
  return form == Form::box ? glm::length(size) / 2 : radius;
}

void Births::declare(Parameters& p) {
  p.number({"mean", "How many are born in each frame."}, mean, {0, 1e6});
  p.number({"variance", "Of that count."}, variance, {0, 1e10});
  p.choice({"per",
            "With screen, the count is for each 10,000 pixels that the emitter covers, so a far "
            "one costs little."},
           per, {"frame", "screen"});
  p.integer({"start",
             "The first frame with births; in an emitted system, from its parent's birth. Without "
             "it, they have always gone on."},
            start, any_frame);
  p.integer({"end", "The last. Without it, they go on."}, end, any_frame);
  p.require(!start || !end || *start <= *end, "end", "must not be before start");
}

void Volume::declare(Parameters& p) {
  p.choice({"shape", "Particles live in a sphere, in a box, or outside a sphere."}, form,
           {"sphere", "box", "outside_sphere"});
  p.vector({"center", "From the system's position."}, center, any_coordinate);
  p.number({"radius", "Of the sphere."}, radius, any_length);
  p.vector({"size", "Of the box."}, size, any_length);
}

bool Volume::holds(const Vec3& point) const {
  const Vec3 offset = glm::abs(point - center);
  if (form == Form::box)
    return 2 * offset.x <= size.x && 2 * offset.y <= size.y && 2 * offset.z <= size.z;
  return (glm::length(offset) <= radius) == (form == Form::sphere);
}

void Turbulence::declare(Parameters& p) {
  p.number({"speed", "How fast eddies carry particles off their paths."}, speed, {0, 100, "m/s"});
  p.number({"size", "Of the largest eddies."}, size, {1e-3, 1e4, "m"});
  p.number({"rate", "How often those change."}, rate, {0, 10, "a second"});
}

void ParticleSystem::declare_motion(Parameters& p, int level) {
  p.gene({"speed", "At birth."}, speed, any_speed);
  declare_direction(p, {"direction", "At birth. Without it, the emitter's normal."}, direction);
  p.number({"spread", "The half angle of a cone around that direction."}, spread,
           {0, 180, "degrees"});
  if (level > 0) {
    p.number({"inherit_velocity", "The share of its parent's velocity that it starts with."},
             inherit_velocity, unit_range);
  }
  p.vector({"gravity", "The earth's is [0, -9.8, 0]."}, gravity, any_acceleration);
  p.number({"pull", "More gravity, back along the normal that it was born on."}, pull,
           any_acceleration);
  p.gene({"drag", "How fast its velocity nears the wind's. With none, it feels no wind."}, drag,
         {0, 1000, "a second"});
  p.section({"turbulence", "Eddies, which move neighbours together."}, turbulence);
  p.gene({"flutter", "How far it swings from side to side by itself."}, flutter, {0, 100, "m"});
}

void ParticleSystem::declare_look(Parameters& p) {
  p.choice({"shape", "A puff is soft. The next three are thin, and tumble."}, shape,
           {"disk", "puff", "petal", "leaf", "blossom", "none"});
  p.gene({"size", "Its width at birth."}, size, {0, 1e4, "m"});
  p.gene({"size_rate", "How fast that changes."}, size_rate, any_speed);
  p.gene({"aspect", "Its length over its width. A disk or a puff is longer along its path."},
         aspect, {0.1, 100});
  p.gene({"aspect_rate", "How fast that changes."}, aspect_rate, any_rate);
  p.gene({"spin", "How fast a thin one tumbles."}, spin, {0, 3600, "degrees a second"});
  p.color(
      {"color", "At birth. Without it, that of the particle or foliage that emits it, or white."},
      color);
  p.number({"color_spread", "The deviation of its brightness, and a third as much of its hue."},
           color_spread, unit_range);
  p.color({"end_color",
           "What it turns to. Without it or color, its parent's; else it keeps its colour."},
          end_color);
  p.gene(
      {"color_rate",
       "The share of that change made each second. Without it, its parent's, or all in its life."},
      color_rate, {0, 100, "a second"});
  p.gene({"opacity", "At birth. Of light, its brightness, which may pass 1."}, opacity, {0, 100});
  p.gene({"opacity_rate", "How fast that changes."}, opacity_rate, any_rate);
  p.number({"fade_in", "It appears over this long."}, fade_in, seconds);
  p.number({"fade_out", "It vanishes over this long, at the end of its lifetime."}, fade_out,
           seconds);
  p.choice({"draw", "Matter is lit, and hides what is behind it. Light adds to it."}, draw,
           {"matter", "light"});
  p.require(draw == Draw::matter || shape <= ParticleShape::puff || shape == ParticleShape::none,
            "draw", "only a disk or a puff can be light");
  p.number({"self_shadow", "How much they darken one another, as in smoke."}, self_shadow,
           unit_range);
}

void ParticleSystem::declare(Parameters& p, int level) {
  p.section({"emitter", "Where they are born. A string is its shape."}, emitter,
            {.shorthand = "shape"});
  p.require(level == 0 || emitter.form != EmitterShape::Form::foliage, "emitter",
            "only the outermost system can leave foliage");
  p.section({"births", "How many, and when."}, births);
  p.require(level == 0 || births.per == Births::Per::frame, "births",
            "only those of the outermost system can go by the screen");
  p.gene({"lifetime", "It dies at this age."}, lifetime, seconds);
  declare_motion(p, level);
  declare_look(p);
  p.number({"min_intensity", "It dies once its opacity times its brightest channel is less."},
           min_intensity, unit_range);
  p.section({"volume", "It dies once it leaves this. Without it, it may go anywhere."}, volume,
            {.enabled = &volume.enabled});
  p.choice({"at_ground", "What it does on reaching the ground or the water."}, at_ground,
           {"pass", "die", "settle"});
  if (level + 1 == max_levels) return;
  inner.resize(1);
  p.group({"emits", "A system that each particle carries for as long as it lives."},
          [this, level](Parameters& members) { inner.front().declare(members, level + 1); },
          {.enabled = &emits});
}

bool ParticleSystem::can_show() const {
  if ((births.mean == 0 && births.variance == 0) || longest_life() == 0) return false;
  const auto may_be_positive = [](const Gene& start, const Gene& rate) {
    return start.at(max_deviations) > 0 || rate.at(max_deviations) > 0;
  };
  return (shape != ParticleShape::none && may_be_positive(size, size_rate) &&
          may_be_positive(opacity, opacity_rate)) ||
         (emitted() != nullptr && emitted()->can_show());
}

float ParticleSystem::longest_life() const {
  return std::min(lifetime.at(max_deviations), to_float(seconds.max));
}

float ParticleSystem::longest_line() const {
  return longest_life() + (emitted() != nullptr ? emitted()->longest_line() : 0);
}

}  // namespace ramify
