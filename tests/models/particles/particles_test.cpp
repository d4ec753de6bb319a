// Tests the births, motion and deaths of particles against closed forms and numerical integration.
#include "models/particles/living_particles.hpp"
#include "scene/build_world.hpp"
#include "support/catch.hpp"
#include "support/worlds.hpp"

namespace ramify {
namespace {

/// Returns the particles alive at `frame` in a scene that runs at 10 frames per second. `system` is
/// the JSON members of the particles object, `overrides` changes the rest of the scene, and
/// `pixels` is the emitter's area on screen.
std::vector<Particle> alive_at(int frame, const std::string& system,
                               const std::vector<Override>& overrides = {}, float pixels = 0) {
  const Scene scene = parse_shot(R"({"image": {"background": "black"}, "animation": {"fps": 10},
                                     "objects": [{"type": "particles", )" +
                                     system + "}]}",
                                 "scene.json", overrides)
                          ->scene_at(frame);
  const Land land = land_of(scene);
  return living_particles(
      world_of(scene, land).emitters.at(0), scene.clock, land,
      {.emission_sites_on = {}, .pixels_covered_by = [pixels](const Sphere&) { return pixels; }});
}

/// Returns the JSON members for `count` particles that are all born in frame 0, followed by `more`.
/// Each particle's size is 1 plus its age, so that age_of can recover the age.
std::string burst(int count, const std::string& more) {
  return R"("lifetime": 100, "size": 1, "size_rate": 1, "births": {"start": 0, "end": 0, "mean": )" +
         std::to_string(count) + "}, " + more;
}

double age_of(const Particle& particle) { return particle.size - 1; }

Moments moments_over(const std::vector<Particle>& particles, const auto& measure) {
  std::vector<double> values(particles.size());
  std::ranges::transform(particles, values.begin(), measure);
  return moments_of(values);
}

TEST_CASE("a particle under gravity follows the parabola") {
  const int frame = GENERATE(0, 7, 40);
  const auto particles = alive_at(
      frame,
      burst(5, R"("speed": 5, "spread": 0, "direction": [3, 4, 0], "gravity": [0, -9.8, 0])"));
  REQUIRE(particles.size() == 5);
  for (const Particle& particle : particles) {
    const double t = age_of(particle);
    CHECK_THAT(t, WithinAbs(frame / 10.0 + 0.05, 0.0501));
    CHECK_THAT(particle.position.x, WithinAbs(3 * t, 1e-4));
    CHECK_THAT(particle.position.y, WithinAbs(4 * t - 4.9 * t * t, 1e-4));
  }
}

TEST_CASE("a particle with drag in the wind follows a numerical integration of Newton's law") {
  const double drag = GENERATE(0.01, 3.0);
  const Particle particle =
      alive_at(20,
               burst(1, R"("speed": 6, "spread": 0, "gravity": [0, -9.8, 0], "drag": )" +
                            std::to_string(drag)),
               {{"wind", R"({"speed": 4, "azimuth": -90})"}})
          .at(0);
  constexpr int steps = 200'000;
  const double step = age_of(particle) / steps;
  glm::dvec3 position{0};
  glm::dvec3 velocity{0, 6, 0};
  for (int index = 0; index < steps; ++index) {
    position += velocity * step;
    velocity += (glm::dvec3{0, -9.8, 0} + (glm::dvec3{4, 0, 0} - velocity) * drag) * step;
  }
  CHECK(glm::distance(position, glm::dvec3(particle.position)) < 1e-3);
}

TEST_CASE("births have the mean and the variance that the scene sets") {
  const auto [mean, variance] = GENERATE(table<double, double>({{20, 9}, {50, 100}, {7, 0}}));
  constexpr int frames = 4000;
  std::vector<double> counts(frames);
  for (const Particle& particle :
       alive_at(frames - 1,
                R"("lifetime": 500, "size": 1, "size_rate": 1, "births": {"start": 0, "mean": )" +
                    std::to_string(mean) + R"(, "variance": )" + std::to_string(variance) + "}")) {
    ++counts[std::min(static_cast<int>(age_of(particle) * 10), frames - 1)];
  }
  const Moments found = moments_of(counts);
  CHECK_THAT(found.mean, WithinRel(mean, 0.015));
  CHECK_THAT(found.sd * found.sd, WithinAbs(variance, 0.07 * variance + 0.02));
}

TEST_CASE("births per screen area are proportional to the emitter's area in pixels") {
  const std::string system = R"("lifetime": 10, "births": {"mean": 30, "per": "screen"})";
  const auto count = [&](float pixels) {
    const auto particles = alive_at(0, system, {}, pixels);
    return moments_over(particles, &Particle::opacity).mean * static_cast<double>(particles.size());
  };
  CHECK_THAT(count(10'000), WithinRel(3000, 0.02));
  CHECK_THAT(count(2500), WithinRel(750, 0.02));
}

TEST_CASE("a steady emitter has as many particles at frame 10,000 as at frame 100") {
  const std::string system = R"("lifetime": 2, "births": {"mean": 50})";
  CHECK(alive_at(100, system).size() == 1000);
  CHECK(alive_at(10'000, system).size() == 1000);
}

TEST_CASE("births are distributed uniformly over each shape of emitter") {
  const auto mean_square_radius = [](const std::string& emitter) {
    return moments_over(alive_at(0, burst(20'000, R"("speed": 0, "emitter": )" + emitter)),
                        [](const Particle& one) { return glm::dot(one.position, one.position); })
        .mean;
  };
  CHECK(mean_square_radius(R"("point")") == 0);
  CHECK_THAT(mean_square_radius(R"({"shape": "sphere", "radius": 2})"), WithinRel(4, 1e-4));
  CHECK_THAT(mean_square_radius(R"({"shape": "ball", "radius": 2})"), WithinRel(2.4, 0.02));
  CHECK_THAT(mean_square_radius(R"({"shape": "disk", "radius": 2})"), WithinRel(2, 0.02));
  CHECK_THAT(mean_square_radius(R"({"shape": "box", "size": [2, 4, 4]})"), WithinRel(3, 0.02));
}

TEST_CASE("rings spread over a sphere, and their particles rise and fall along its normal") {
  const auto particles = alive_at(30, R"("lifetime": 1, "size": 1, "size_rate": 1, "speed": 2,
      "spread": 0, "pull": 4, "births": {"mean": 40, "start": 1},
      "emitter": {"shape": "rings", "radius": 3, "ring_speed": 20, "ring_width": 0})");
  REQUIRE(particles.size() > 100);
  for (const Particle& particle : particles) {
    const double t = age_of(particle);
    REQUIRE_THAT(degrees_between(particle.position, world_up), WithinAbs(20 * (3 - t), 0.05));
    REQUIRE_THAT(glm::length(particle.position), WithinAbs(3 + 2 * t - 2 * t * t, 1e-3));
  }
}

TEST_CASE("speed, opacity and aspect have the distributions and rates that the scene sets") {
  const auto particles = alive_at(10, burst(20'000, R"("speed": {"mean": 3, "sd": 0.5},
      "spread": 30, "opacity": {"mean": 0.6, "sd": 0.05}, "opacity_rate": -0.2,
      "aspect": 2, "aspect_rate": {"mean": 1, "sd": 0.1})"));
  const Moments speed = moments_over(
      particles, [](const Particle& one) { return glm::length(one.position) / age_of(one); });
  CHECK_THAT(speed.mean, WithinRel(3, 0.01));
  CHECK_THAT(speed.sd, WithinRel(0.5, 0.03));
  const Moments opacity =
      moments_over(particles, [](const Particle& one) { return one.opacity + 0.2 * age_of(one); });
  CHECK_THAT(opacity.mean, WithinRel(0.6, 0.01));
  CHECK_THAT(opacity.sd, WithinRel(0.05, 0.03));
  const Moments stretching =
      moments_over(particles, [](const Particle& one) { return (one.aspect - 2) / age_of(one); });
  CHECK_THAT(stretching.mean, WithinRel(1, 0.01));
  CHECK_THAT(stretching.sd, WithinRel(0.1, 0.03));
  float widest = 0;
  for (const Particle& one : particles)
    widest = std::max(widest, degrees_between(one.position, world_up));
  CHECK_THAT(widest, WithinAbs(30, 0.1));
}

TEST_CASE("a particle dies when it is too dim, leaves its volume or reaches the ground") {
  // In each of these systems, the particles die at an age of 2 seconds.
  const std::string system =
      GENERATE(R"("opacity_rate": -0.25, "min_intensity": 0.5)",
               R"("speed": 2, "spread": 180, "volume": {"radius": 4})",
               R"("speed": 2, "spread": 0, "volume": {"shape": "box", "size": [1, 8, 1]})",
               R"("speed": 9, "spread": 0, "gravity": [0, -9, 0], "at_ground": "die")");
  CHECK(alive_at(18, burst(50, system)).size() == 50);
  CHECK(alive_at(21, burst(50, system)).empty());
}

TEST_CASE("a particle that has left its volume stays dead when it falls back") {
  CHECK(alive_at(19, burst(9, R"("speed": 9, "spread": 0, "gravity": [0, -9, 0],
                                 "volume": {"radius": 3})"))
            .empty());
}

TEST_CASE("a particle that settles lies still on the ground") {
  const std::string system = R"("births": {"mean": 20, "start": 0, "end": 0}, "lifetime": 20,
      "position": [0, 3, 0], "gravity": [0, -9.8, 0], "size": 0.02, "at_ground": "settle")";
  const auto early = alive_at(30, system);
  const auto late = alive_at(90, system);
  REQUIRE(late.size() == 20);
  for (std::size_t index = 0; index < late.size(); ++index) {
    CHECK(late[index].position == early.at(index).position);
    CHECK_THAT(late[index].position.y, WithinAbs(0, 0.01));
  }
}

TEST_CASE("an emitted system trails behind its parent, outlives it, and takes its colour") {
  const auto particles = alive_at(30, R"("births": {"mean": 1, "start": 0, "end": 0}, "lifetime": 2,
      "speed": 5, "spread": 0, "color": "#ff0000", "shape": "none",
      "emits": {"births": {"mean": 4}, "lifetime": 9, "speed": 0})");
  REQUIRE(particles.size() == 80);
  for (const Particle& particle : particles) REQUIRE(particle.color == Color{1, 0, 0});
  const Moments height =
      moments_over(particles, [](const Particle& one) { return one.position.y; });
  CHECK_THAT(height.mean, WithinAbs(5, 0.1));
  CHECK_THAT(height.sd, WithinAbs(10 / std::sqrt(12), 0.1));
}

TEST_CASE("particles stay where a moving emitter left them") {
  const auto particles =
      alive_at(10, R"("births": {"mean": 3, "start": 1}, "speed": 0, "size": 1, "size_rate": 1)",
               {{"animation.tracks", R"([{"path": "objects.0.position", "curve": "linear", "keys": [
          {"frame": 0, "value": [0, 0, 0]}, {"frame": 10, "value": [8, 0, 0]}]}])"}});
  REQUIRE(particles.size() == 30);
  for (const Particle& one : particles)
    CHECK_THAT(one.position.x, WithinAbs(8 * (1 - age_of(one)), 1e-4));
}

TEST_CASE("too many particles are refused before any is made") {
  const std::string system = GENERATE(
      R"("births": {"mean": 1e6}, "lifetime": 600)",
      R"("births": {"mean": 100}, "emits": {"births": {"mean": 100}, "emits": {"births": {"mean": 100}}})");
  CHECK_THROWS_WITH(alive_at(1, system),
                    ContainsSubstring("objects.particles.births: would make ") &&
                        ContainsSubstring("particles, past the limit of 3,000,000"));
}

/// Returns an override that animates `key` of the particles object from `first` at frame 0 to
/// `last` at frame 10.
std::vector<Override> with_track(const std::string& key, const std::string& curve,
                                 const std::string& first, const std::string& last) {
  return {{"animation.tracks", R"([{"path": "objects.0.)" + key + R"(", "curve": ")" + curve +
                                   R"(", "keys": [{"frame": 0, "value": )" + first +
                                   R"(}, {"frame": 10, "value": )" + last + "}]}]"}};
}

const std::string steady_jet =
    R"("births": {"mean": 20, "start": 1}, "lifetime": 100, "size": 1, "size_rate": 1, "spread": 0)";

TEST_CASE("a particle uses the value that a keyframed setting has at its own moment of birth") {
  const auto turning = alive_at(10, steady_jet + R"(, "speed": 1)",
                                with_track("direction", "linear", "[0, 1, 0]", "[1, 1, 0]"));
  const auto quickening = alive_at(10, steady_jet, with_track("speed", "linear", "1", "3"));
  REQUIRE(turning.size() == 200);
  // Frame 10 is one second after frame 0.
  for (const Particle& particle : turning) {
    CHECK_THAT(particle.position.x / particle.position.y, WithinAbs(1 - age_of(particle), 1e-3));
  }
  for (const Particle& particle : quickening) {
    const double age = age_of(particle);
    CHECK_THAT(particle.position.y, WithinAbs((3 - 2 * age) * age, 1e-4));
  }
}

TEST_CASE("an emitter that jumps leaves no particles along the gap") {
  const auto particles = alive_at(15, steady_jet + R"(, "speed": 1)",
                                  with_track("position", "step", "[-5, 0, 0]", "[5, 0, 0]"));
  REQUIRE(particles.size() == 300);
  for (const Particle& particle : particles) {
    CHECK_THAT(particle.position.x, WithinAbs(age_of(particle) > 0.5 ? -5 : 5, 1e-4));
  }
}

}  // namespace
}  // namespace ramify
