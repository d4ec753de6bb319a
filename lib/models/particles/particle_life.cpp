#include "models/particles/particle_life.hpp"

namespace ramify {
namespace {

/// The child of a particle's key that each random attribute uses. Reordering them changes images.
enum Trait {
  lifetime_trait,
  speed_trait,
  heading_trait,
  drag_trait,
  flutter_trait,
  size_trait,
  size_rate_trait,
  aspect_trait,
  aspect_rate_trait,
  spin_trait,
  color_trait,
  color_rate_trait,
  opacity_trait,
  opacity_rate_trait,
  rest_trait,
};

/// An offset that is added to each colour channel while it is interpolated geometrically, so that a
/// channel can start or end at 0.
constexpr float channel_offset = 1e-3F;

/// Returns one particle's random value of a gene.
float drawn(const Gene& gene, RandomKey key, Trait trait) {
  return gene.sd == 0 ? gene.mean : gene.at(key.child(trait).normal());
}

/// Returns a unit vector that is uniformly distributed within `degrees` of `axis`.
Vec3 within_cone(const Vec3& axis, float degrees, RandomKey key) {
  if (degrees == 0) return axis;
  const float height = key.between(on_circle(degrees / 360).x, 1);
  const Vec2 around =
      on_circle(key.child(0).uniform()) * std::sqrt(std::max(1 - square(height), 0.0F));
  return rotation_to(axis) * Vec3{around.x, height, around.y};
}

/// Returns the distances that a unit initial velocity (x) and a unit acceleration (y) move a body
/// in `time`, against linear drag.
Vec2 reach_against(float drag, float time) {
  const float x = drag * time;
  if (x < 0.1F) {
    // The closed form would lose precision to cancellation here, so this is its Taylor series.
    const float second = 0.5F - x * (1 / 6.0F - x * (1 / 24.0F - x / 120));
    return {time * (1 - x * second), square(time) * second};
  }
  const float first = (1 - portable::exp(-x)) / drag;
  return {first, (time - first) / drag};
}

/// Returns the age at which the condition `holds` first fails, or infinity if it has not failed by
/// `age`. The ages that are tested depend only on the lifetime, so every frame finds the same
/// answer.
float first_failure(float lifetime, float age, const auto& holds) {
  constexpr int strides = 32;
  constexpr int halvings = 12;
  float good = 0;
  for (int stride = 1; stride <= strides && good <= age; ++stride) {
    // Strides are short at first, because a particle may land or die long before its lifetime ends.
    float bad = lifetime * square(to_float(stride) / strides);
    if (holds(bad)) {
      good = bad;
      continue;
    }
    for (int halving = 0; halving < halvings; ++halving) {
      const float middle = (good + bad) / 2;
      (holds(middle) ? good : bad) = middle;
    }
    return good;
  }
  return infinity;
}

}  // namespace

ParticleLife::ParticleLife(const ParticleSystem& system, const Birth& birth,
                           const BirthEnvironment& environment)
    : system_(system),
      environment_(environment),
      birth_(birth),
      lifetime_(lifetime_of(system, birth.key)),
      drag_(std::max(drawn(system.drag, birth.key, drag_trait), system.drag.mean / 4)),
      acceleration_(system.gravity - birth.normal * system.pull + environment.wind * drag_),
      opacity_(drawn(system.opacity, birth.key, opacity_trait)),
      opacity_rate_(drawn(system.opacity_rate, birth.key, opacity_rate_trait)),
      death_age_(lifetime_) {
  const RandomKey key = birth.key;
  const Vec3 axis = system.direction ? glm::normalize(*system.direction) : birth.normal;
  velocity_ = within_cone(axis, system.spread, key.child(heading_trait)) *
                  drawn(system.speed, key, speed_trait) +
              birth.velocity * system.inherit_velocity;

  ColorChange& colors = birth_.colors;
  if (system.color) colors = {*system.color, *system.color};
  const RandomKey shade = key.child(color_trait);
  // in_cube has a standard deviation of 1 / sqrt(3), so each channel varies by a further third.
  const Color tint =
      glm::max(1.0F + (shade.child(0).normal() +
                       shade.in_cube() / std::numbers::sqrt3_v<float>)*system.color_spread,
               0.0F);
  color_ = colors.start * tint;
  end_color_ = system.end_color.value_or(colors.end) * tint;
  color_rate_ = system.color_rate ? std::max(drawn(*system.color_rate, key, color_rate_trait), 0.0F)
                                  : colors.rate.value_or(1 / (lifetime_ + 1e-6F));
  if (system.color_rate) colors.rate = color_rate_;
}

float ParticleLife::lifetime_of(const ParticleSystem& system, RandomKey key) {
  return std::clamp(drawn(system.lifetime, key, lifetime_trait), 0.0F, system.longest_life());
}

void ParticleLife::find_landing_and_death(float age) {
  if (system_.at_ground != ParticleSystem::AtGround::pass) {
    landing_age_ =
        first_failure(lifetime_, age, [this](float then) { return is_aloft(flight_at(then)); });
    if (system_.at_ground == ParticleSystem::AtGround::die)
      death_age_ = std::min(death_age_, landing_age_);
  }
  if (system_.volume.enabled.value_or(false)) {
    death_age_ = std::min(death_age_, first_failure(lifetime_, age, [this](float then) {
                            return system_.volume.contains(position_at(then) - environment_.origin);
                          }));
  }
  if (system_.min_intensity > 0) {
    death_age_ = std::min(
        death_age_, first_failure(lifetime_, age, [this](float then) {
          const Color color = color_at(then);
          return opacity_at(then) * std::max({color.x, color.y, color.z}) >= system_.min_intensity;
        }));
  }
}

bool ParticleLife::is_aloft(const Vec3& position) const {
  // A settled particle rests between these fractions of the grass's height.
  constexpr float min_rest_height = 0.3F;
  constexpr float max_rest_height = 0.9F;
  // Clearances that keep a particle from sinking into the surface, as fractions of its size.
  constexpr float ground_clearance = 0.15F;
  constexpr float water_clearance = 0.02F;
  // A further clearance above the water, in metres.
  constexpr float water_margin = 0.011F;
  const Land& land = environment_.land;
  float floor = land.height({position.x, position.z});
  if (system_.at_ground == ParticleSystem::AtGround::settle) {
    floor += environment_.grass_height *
                 birth_.key.child(rest_trait).between(min_rest_height, max_rest_height) +
             ground_clearance * system_.size.mean;
  }
  return position.y >=
         (land.water() ? std::max(floor, land.water()->level + water_clearance * system_.size.mean +
                                             water_margin)
                       : floor);
}

Vec3 ParticleLife::flight_at(float age) const {
  const Vec2 reach = reach_against(drag_, age);
  Vec3 position = birth_.position + velocity_ * reach.x + acceleration_ * reach.y;
  if (system_.turbulence.speed > 0) {
    // The eddies travel with the average particle, so only the offset from that particle matters.
    const Vec3 mean_velocity = birth_.normal * system_.speed.mean;
    const Vec3 offset =
        birth_.position - environment_.origin + (velocity_ - mean_velocity) * reach.x;
    position += with_turbulence(offset, age) - offset;
  }
  if (system_.flutter.mean > 0) {
    constexpr float min_swing_hertz = 0.45F;
    constexpr float max_swing_hertz = 0.95F;
    // The vertical bobbing, as a fraction of the sideways swing.
    constexpr float bob_amplitude = 0.25F;
    // The swing along Z is slower than that along X, so that the path does not visibly repeat.
    constexpr float z_frequency_ratio = 0.71F;
    const RandomKey key = birth_.key.child(flutter_trait);
    const Vec3 phase = key.child(0).in_cube();
    const float turns = age * key.child(1).between(min_swing_hertz, max_swing_hertz);
    const Vec3 swing{fast_sine(turns + phase.x), bob_amplitude * fast_sine(2 * turns + phase.y),
                     fast_sine(z_frequency_ratio * turns + phase.z)};
    position += swing * (drawn(system_.flutter, birth_.key, flutter_trait) * smoothstep(0, 1, age));
  }
  return position;
}

// Applies a sequence of ever smaller shears, each a sine wave that displaces points at right angles
// to its direction of travel. Each preserves volume, and together they stretch and fold a stream of
// particles as eddies do.
Vec3 ParticleLife::with_turbulence(const Vec3& offset, float age) const {
  constexpr int shears = 12;
  // The ratio of each shear's size to the previous one's.
  constexpr float shrink = 0.8F;
  // The ratio of their rates, which in Kolmogorov's cascade is the ratio of sizes to the power
  // -2/3.
  constexpr float quickening = 1.16F;
  // A shear's displacement per overturn, as a fraction of its size.
  constexpr float throw_per_overturn = 0.6F;
  // The displacement levels off at a rate proportional to the shear's pace less this offset.
  constexpr float saturation_offset = 0.9F;
  constexpr float saturation_rate = 0.8F;
  const Turbulence& turbulence = system_.turbulence;
  Vec3 point = offset;
  float size = turbulence.size;
  float pace = 1;
  for (int shear = 0; shear < shears; ++shear, size *= shrink, pace *= quickening) {
    const RandomKey key = environment_.turbulence_key.child(shear);
    const Vec3 across = direction_or(key.in_cube(), world_up);
    const Vec3 along = perpendicular_toward(across, key.child(0).in_cube());
    const float phase =
        environment_.clock.phase(turbulence.rate * pace, birth_.frame, -birth_.frames_early);
    // A small eddy soon completes a turn, after which it carries particles no farther.
    const float overturns = turbulence.speed * age * pace / turbulence.size;
    const float throw_length = size * throw_per_overturn * overturns /
                               (1 + overturns * (pace - saturation_offset) * saturation_rate);
    point += along * (throw_length * fast_sine(glm::dot(point, across) / (2 * size) + phase +
                                               key.child(1).uniform()));
  }
  return point;
}

Vec3 ParticleLife::velocity_at(float age) const {
  if (age >= landing_age_) return Vec3{0};
  return velocity_ + (acceleration_ - velocity_ * drag_) * reach_against(drag_, age).x;
}

// Each channel is interpolated geometrically, so that a flame passes from white through orange to
// red, as a cooling body does.
Color ParticleLife::color_at(float age) const {
  if (color_ == end_color_) return color_;
  const float amount = saturate(color_rate_ * age);
  Color color;
  for (int channel = 0; channel < 3; ++channel) {
    const float from = color_[channel] + channel_offset;
    const float ratio = (end_color_[channel] + channel_offset) / from;
    color[channel] = std::max(from * portable::pow(ratio, amount) - channel_offset, 0.0F);
  }
  return color;
}

float ParticleLife::fade_factor_at(float age) const {
  const auto faded = [](float time, float over) {
    return time >= over ? 1 : smoothstep(0, over, time);
  };
  return faded(age, system_.fade_in) * faded(lifetime_ - age, system_.fade_out);
}

float ParticleLife::size_at(float age) const {
  const float first = std::max(drawn(system_.size, birth_.key, size_trait), system_.size.mean / 8);
  return std::max(first + drawn(system_.size_rate, birth_.key, size_rate_trait) * age, 0.0F);
}

float ParticleLife::aspect_at(float age) const {
  return std::clamp(drawn(system_.aspect, birth_.key, aspect_trait) +
                        drawn(system_.aspect_rate, birth_.key, aspect_rate_trait) * age,
                    0.1F, 100.0F);
}

Rotation ParticleLife::orientation_at(float age) const {
  constexpr float settling_seconds = 0.4F;
  // The rotation about the vertical, as a fraction of the tumbling.
  constexpr float yaw_per_tumble = 0.3F;
  const RandomKey key = birth_.key.child(spin_trait);
  const float spun = drawn(system_.spin, birth_.key, spin_trait) * std::min(age, landing_age_);
  const Rotation bearing = about_y(key.child(0).between(0, 360) + yaw_per_tumble * spun);
  const Rotation tumbling = bearing * about_x(key.child(1).between(0, 360) + spun);
  if (age <= landing_age_) return tumbling;
  const Rotation lying = small_rotation(key.child(2).in_cube() * 0.5F) * bearing;
  return blend(tumbling, lying, smoothstep(0, settling_seconds, age - landing_age_));
}

Birth ParticleLife::birth_of_child_at(float age) const {
  return {.position = position_at(age),
          .normal = birth_.normal,
          .velocity = velocity_at(age),
          .colors = {color_at(age), end_color_, birth_.colors.rate}};
}

}  // namespace ramify
