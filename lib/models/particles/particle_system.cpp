#include "models/particles/particle_system.hpp"

#include "models/common/clock.hpp"

namespace ramify {
namespace {

constexpr Range seconds{0, 600, "s"};
constexpr Range any_speed{-1e4, 1e4, "m/s"};
constexpr Range any_acceleration{-1e4, 1e4, "m/s²"};
constexpr Range any_rate{-100, 100, "a second"};
/// RandomKey::normal never returns more than this many standard deviations.
constexpr float max_deviations = 3.5F;

void declare_direction(Parameters& p, Label label, std::optional<Vec3>& direction) {
  p.vector(label, direction, any_coordinate);
  p.require(!direction || glm::length(*direction) > 1e-6F, label.name, "must not be [0, 0, 0]");
}

}  // namespace

void EmitterShape::declare(Parameters& p) {
  p.choice({"shape",
            "Where particles are born: at a `point`, inside a `ball` or a `box`, or on a `sphere` "
            "or a `disk`. `rings` is a circle that spreads over a sphere from a point of impact, "
            "and `foliage` is the blossoms of a plant, or its leaves if it has no blossoms."},
           form, {"point", "ball", "sphere", "disk", "box", "rings", "foliage"});
  p.number({"radius",
            "The radius of a `ball`, `sphere` or `disk` emitter, or of the sphere that `rings` "
            "spread over."},
           radius, any_length);
  p.vector({"size",
            "The lengths of a `box` emitter's sides along x, y and z. Sides of 0 make it a "
            "rectangle or a line."},
           size, any_length);
  declare_direction(p,
                    {"axis",
                     "The normal of a `point`, `disk`, `box` or `foliage` emitter, or for `rings` "
                     "the direction from the centre to the impact. If omitted, it is up, or in an "
                     "emitted system the normal that the parent particle was born with."},
                    axis);
  p.number({"ring_speed",
            "How fast the circle of a `rings` emitter moves away from the impact, as an angle at "
            "the sphere's centre. It starts at `births.start`, or else at frame 0, and births stop "
            "once it passes 180 degrees."},
           ring_speed, {0.01, 3600, "degrees a second"});
  p.number({"ring_width",
            "The standard deviation of the angle between a new particle and the circle of a "
            "`rings` emitter. Larger values make a broader ring."},
           ring_width, {0, 45, "degrees"});
  p.text({"plant",
          "The name of the plant object that a `foliage` emitter releases particles from. It "
          "cannot be a scatter."},
         plant);
  p.require(form != Form::foliage || !plant.empty(), "plant", "is required for foliage");
}

float EmitterShape::reach() const {
  if (form == Form::point || form == Form::foliage) return 0;
  return form == Form::box ? glm::length(size) / 2 : radius;
}

void BirthSettings::declare(Parameters& p) {
  p.number({"mean",
            "The mean number of particles born in each frame, which may be fractional. In an "
            "emitted system, it is the number for each parent particle."},
           mean, {0, 1e6});
  p.number({"variance",
            "The variance (the square of the standard deviation) of the number of particles born "
            "in each frame."},
           variance, {0, 1e10});
  p.choice({"per",
            "With `frame`, `mean` is the number of births in each frame. With `screen`, it is the "
            "number in each frame for every 10,000 pixels that the emitter covers, so a distant "
            "emitter makes fewer particles."},
           per, {"frame", "screen"});
  p.integer({"start",
             "The first frame in which particles are born; in an emitted system, frames count from "
             "the parent particle's birth. If omitted, births have always been going on, or start "
             "when the parent is born."},
            start, any_frame);
  p.integer({"end",
             "The last frame in which particles are born, counted in the same way as `start`. If "
             "omitted, births never stop."},
            end, any_frame);
  p.require(!start || !end || *start <= *end, "end", "must not be before start");
}

void Volume::declare(Parameters& p) {
  p.choice({"shape",
            "The region in which particles stay alive: inside a `sphere`, inside a `box`, or "
            "outside a sphere (`outside_sphere`)."},
           form, {"sphere", "box", "outside_sphere"});
  p.vector(
      {"center", "The centre of the volume, as an offset from the particle system's position."},
      center, any_coordinate);
  p.number({"radius", "The radius of a `sphere` or `outside_sphere` volume."}, radius, any_length);
  p.vector({"size", "The lengths of a `box` volume's sides along x, y and z."}, size, any_length);
}

bool Volume::contains(const Vec3& point) const {
  const Vec3 offset = glm::abs(point - center);
  if (form == Form::box)
    return 2 * offset.x <= size.x && 2 * offset.y <= size.y && 2 * offset.z <= size.z;
  return (glm::length(offset) <= radius) == (form == Form::sphere);
}

void Turbulence::declare(Parameters& p) {
  p.number({"speed",
            "The typical speed at which eddies carry particles away from their paths. 0 turns "
            "turbulence off."},
           speed, {0, 100, "m/s"});
  p.number({"size",
            "The width of the largest eddies. Smaller ones, down to about a tenth of this size, "
            "are added to them."},
           size, {1e-3, 1e4, "m"});
  p.number(
      {"rate",
       "How many times per second the pattern of the largest eddies goes through a cycle; smaller "
       "eddies change faster. At 0, particles born at different times meet the same eddies."},
      rate, {0, 10, "a second"});
}

void ParticleSystem::declare_motion(Parameters& p, int level) {
  p.gene({"speed", "The speed of a particle at birth, along its launch direction."}, speed,
         any_speed);
  declare_direction(
      p,
      {"direction",
       "The direction in which particles are launched; its length does not matter. If omitted, it "
       "is the emitter's normal, which points outward on a `ball`, a `sphere` or `rings`."},
      direction);
  p.number({"spread",
            "The half angle of the cone around the launch direction within which particles are "
            "spread evenly. 0 gives a straight jet, and 180 every direction."},
           spread, {0, 180, "degrees"});
  if (level > 0) {
    p.number(
        {"inherit_velocity",
         "The fraction of the parent particle's velocity that is added to a new particle's own."},
        inherit_velocity, unit_range);
  }
  p.vector(
      {"gravity",
       "A constant acceleration applied to every particle. The Earth's gravity is [0, -9.8, 0]."},
      gravity, any_acceleration);
  p.number({"pull",
            "An extra constant acceleration, opposite to the emitter's normal at the point where "
            "the particle was born. On a sphere, it pulls particles back toward the surface."},
           pull, any_acceleration);
  p.gene({"drag",
          "The rate of linear air drag: the difference between a particle's velocity and the "
          "wind's decays as `exp(-drag * t)`, so its terminal speed is gravity / drag. At 0 it "
          "feels no wind."},
         drag, {0, 1000, "a second"});
  p.section({"turbulence",
             "Swirling eddies, which move neighbouring particles together. There are none until "
             "their `speed` is set."},
            turbulence);
  p.gene({"flutter",
          "The amplitude with which each particle swings from side to side, independently of its "
          "neighbours, as a falling petal does. One swing takes one to three seconds."},
         flutter, {0, 100, "m"});
}

void ParticleSystem::declare_appearance(Parameters& p) {
  p.choice({"shape",
            "How a particle is drawn: `disk` is a round spot with a hard edge and `puff` one with "
            "a soft edge, while `petal`, `leaf` and `blossom` are thin cards that tumble. `none` "
            "is invisible, for particles that only emit others."},
           shape, {"disk", "puff", "petal", "leaf", "blossom", "none"});
  p.gene({"size",
          "The size of a particle at birth: the diameter of a disk or a puff, or the length of a "
          "petal, leaf or blossom whose `aspect` is 1."},
         size, {0, 1e4, "m"});
  p.gene({"size_rate",
          "The amount added to a particle's size per second. A negative value shrinks it."},
         size_rate, any_speed);
  p.gene({"aspect",
          "Multiplies a particle's length at birth, but not its width. A disk or a puff is "
          "stretched along its direction of motion, and below 1 it stays round and gets smaller."},
         aspect, {0.1, 100});
  p.gene({"aspect_rate", "The amount added to a particle's `aspect` per second."}, aspect_rate,
         any_rate);
  p.gene(
      {"spin", "How fast a petal, leaf or blossom tumbles. It has no effect on a disk or a puff."},
      spin, {0, 3600, "degrees a second"});
  p.color({"color",
           "The colour of a particle at birth. If omitted, it is the colour of the parent particle "
           "or the foliage that emits it, or else white."},
          color);
  p.number({"color_spread",
            "The standard deviation of a random factor, with mean 1, on each particle's "
            "brightness. Each colour channel also varies on its own by a third as much."},
           color_spread, unit_range);
  p.color(
      {"end_color",
       "The colour that a particle changes to as it ages. If omitted, its colour does not change, "
       "except that an emitted particle with no `color` changes to its parent's end colour."},
      end_color);
  p.gene({"color_rate",
          "The fraction of the change from `color` to `end_color` that is made per second. If "
          "omitted, a rate set for the parent particle is used, or else the change takes the "
          "particle's whole lifetime."},
         color_rate, {0, 100, "a second"});
  p.gene({"opacity",
          "The opacity of a particle at birth. If `draw` is `light`, it is a brightness instead, "
          "and may exceed 1."},
         opacity, {0, 100});
  p.gene({"opacity_rate",
          "The amount added to a particle's opacity per second. A negative value fades it out."},
         opacity_rate, any_rate);
  p.number({"fade_in",
            "The time after birth over which a particle appears. A disk or a puff gains opacity, "
            "while a petal, leaf or blossom grows from nothing."},
           fade_in, seconds);
  p.number({"fade_out",
            "The time before the end of its `lifetime` over which a particle vanishes. A disk or a "
            "puff loses opacity, while a petal, leaf or blossom shrinks to nothing."},
           fade_out, seconds);
  p.choice({"draw",
            "How particles are blended: `matter` is lit by the scene and hides what is behind it, "
            "like smoke, while `light` adds its colour to what is behind it, like fire."},
           draw, {"matter", "light"});
  p.require(draw == Draw::matter || shape <= ParticleShape::puff || shape == ParticleShape::none,
            "draw", "only a disk or a puff can be light");
  p.number({"self_shadow",
            "How strongly particles shade one another from the sun, from not at all (0) to as in "
            "dense smoke (1). It has no effect if `draw` is `light`."},
           self_shadow, unit_range);
}

void ParticleSystem::declare(Parameters& p, int level) {
  p.section({"emitter",
             "The shape on or in which particles are born. A string is short for an object with "
             "only that `shape`."},
            emitter, {.shorthand = "shape"});
  p.require(level == 0 || emitter.form != EmitterShape::Form::foliage, "emitter",
            "only the outermost system can leave foliage");
  p.section({"births", "How many particles are born, and in which frames."}, births);
  p.require(level == 0 || births.per == BirthSettings::Per::frame, "births",
            "only those of the outermost system can go by the screen");
  p.gene({"lifetime",
          "The age at which a particle dies, unless `min_intensity`, `volume` or `at_ground` ends "
          "its life sooner."},
         lifetime, seconds);
  declare_motion(p, level);
  declare_appearance(p);
  p.number({"min_intensity",
            "A particle dies once its opacity times its brightest colour channel falls below this "
            "value. 0 turns the test off."},
           min_intensity, unit_range);
  p.section({"volume", "A region that particles die on leaving. If omitted, they may go anywhere."},
            volume, {.enabled = &volume.enabled});
  p.choice({"at_ground",
            "What a particle does when it reaches the ground or the water: `pass` through, `die`, "
            "or `settle` and lie there for the rest of its life."},
           at_ground, {"pass", "die", "settle"});
  if (level + 1 == max_levels) return;
  inner.resize(1);
  p.group({"emits",
           "A nested particle system, of which each particle of this system is a moving emitter "
           "for as long as it lives. If omitted, particles emit nothing."},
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

float ParticleSystem::longest_lineage() const {
  return longest_life() + (emitted() != nullptr ? emitted()->longest_lineage() : 0);
}

}  // namespace ramify
