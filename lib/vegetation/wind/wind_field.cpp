#include "vegetation/wind/wind_field.hpp"

namespace ramify {
namespace {

/// In metres per second: a moderate breeze on the Beaufort scale, in which small branches move.
constexpr float moderate_speed = 6;

/// The parameters of one travelling wave. The wavelength is in metres.
struct WaveParameters {
  float wavelength;
  float hertz;
  /// The tangent of the angle between the wave's direction and the wind's.
  float skew;
};
/// Three waves of gusts, followed by two of ripples in the grass.
constexpr std::array wave_parameters{
    WaveParameters{31, 0.17F, 0.2F}, WaveParameters{13, 0.37F, -0.5F},
    WaveParameters{6.1F, 0.71F, 0.6F}, WaveParameters{2.3F, 0.9F, -0.35F},
    WaveParameters{1.3F, 1.45F, 0.5F}};

/// The swing frequencies from a trunk of radius 30 cm to a twig of 4 mm. They are at even steps of
/// thinness, which is the radius to the power -1/4.
constexpr std::array swing_hertz{0.28F, 0.47F, 0.8F, 1.3F, 2.1F};
constexpr float trunk_thinness = 1.35F;
constexpr float thinness_per_swing = 0.66F;

constexpr std::array flutter_hertz{1.9F, 2.7F, 3.6F, 4.4F};

}  // namespace

WindField::WindField(const Wind& wind, const Clock& clock)
    : gust_strength_(wind.gusts), heading_(wind.heading()), side_(glm::cross(heading_, world_up)) {
  // Drag grows with the square of the speed, but a plant bends out of the way, so the exponent used
  // is 1.25.
  const float ratio = wind.speed / moderate_speed;
  force_ = ratio * std::sqrt(std::sqrt(ratio));
  for (std::size_t i = 0; i < wave_parameters.size(); ++i) {
    waves_[i] = {(heading_ + side_ * wave_parameters[i].skew) / wave_parameters[i].wavelength,
                 clock.phase(wave_parameters[i].hertz, clock.frame) + golden_angle * to_float(i)};
  }
  for (std::size_t i = 0; i < swing_phases_.size(); ++i)
    swing_phases_[i] = clock.phase(swing_hertz[i], clock.frame);

  // The amplitude of flutter, in radians, saturates toward this as the wind rises.
  constexpr float max_flutter = 0.9F;
  const float amplitude = wind.flutter * max_flutter * ratio / (0.5F + ratio);
  for (int index = 0; Vec3 & flutter : flutters_) {
    for (int axis = 0; axis < 3; ++axis) {
      const RandomKey key = RandomKey(index).child(axis);
      const float hertz = flutter_hertz[key.child(0).index_below(flutter_hertz.size())];
      flutter[axis] = amplitude * fast_sine(clock.phase(hertz, clock.frame) + key.uniform());
    }
    ++index;
  }
}

float WindField::gust_at(const Vec3& position) const {
  // The weights of the three waves sum to 1.
  constexpr float long_weight = 0.5F;
  constexpr float middle_weight = 0.32F;
  constexpr float short_weight = 0.18F;
  return 1 + gust_strength_ * (long_weight * value_of(waves_[0], position) +
                               middle_weight * value_of(waves_[1], position) +
                               short_weight * value_of(waves_[2], position));
}

Vec3 WindField::push_on_limb(const Vec3& position, float radius, RandomKey key) const {
  constexpr int last = swing_hertz.size() - 1;
  const float thinness = 1 / std::sqrt(std::sqrt(radius + 1e-12F));
  const float frequency_index =
      std::clamp((thinness - trunk_thinness) / thinness_per_swing, 0.0F, to_float(last));
  const int slower = std::min(floor_to_int(frequency_index), last - 1);
  const auto swing = [&](float offset) {
    return blend(fast_sine(swing_phases_[slower] + offset),
                 fast_sine(swing_phases_[slower + 1] + offset), frequency_index - to_float(slower));
  };
  // The amplitude of the swing along each axis.
  constexpr float downwind_swing = 0.5F;
  constexpr float crosswind_swing = 0.3F;
  constexpr float vertical_swing = 0.4F;
  // A limb leans steadily downwind, and swings more in a gusty wind.
  constexpr float steady_push = 0.7F;
  constexpr float steady_swing = 0.4F;
  constexpr float gusty_swing = 0.6F;
  const Vec3 offsets = key.in_cube();
  const Vec3 swinging = heading_ * (downwind_swing * swing(offsets.x)) +
                        side_ * (crosswind_swing * swing(offsets.y)) +
                        world_up * (vertical_swing * swing(offsets.z));
  return (heading_ * steady_push + swinging * (steady_swing + gusty_swing * gust_strength_)) *
         (force_ * gust_at(position));
}

Vec3 WindField::push_on_grass(const Vec3& position) const {
  constexpr float steady_push = 0.55F;
  constexpr float long_ripple = 0.35F;
  constexpr float short_ripple = 0.2F;
  constexpr float crosswind_ripple = 0.15F;
  const float first = value_of(waves_[3], position);
  const float second = value_of(waves_[4], position);
  const Vec3 push = (heading_ * (steady_push + long_ripple * first + short_ripple * second) +
                     side_ * (crosswind_ripple * second)) *
                    (force_ * gust_at(position));
  return push / std::sqrt(1 + glm::dot(push, push));
}

WindField WindField::relative_to(const Vec3& origin) const {
  WindField moved = *this;
  for (PlaneWave& plane_wave : moved.waves_) {
    const double turns = glm::dot(glm::dvec3(origin), glm::dvec3(plane_wave.cycles_per_metre));
    plane_wave.phase -= to_float(turns - std::floor(turns));
  }
  return moved;
}

Box WindField::swept(const Box& at_rest) const {
  // How far a plant sways, as a fraction of its height.
  constexpr float sway_per_force = 0.15F;
  constexpr float max_sway = 0.6F;
  const float sway = std::min(sway_per_force * force_, max_sway) * at_rest.size().y;
  return {at_rest.min - sway, at_rest.max + sway};
}

}  // namespace ramify
