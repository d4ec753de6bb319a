#include "vegetation/wind/wind_field.hpp"

namespace ramify {
namespace {

/// Beaufort's moderate breeze, in which small branches move.
constexpr float moderate_speed = 6;

struct Train {
  float wavelength;
  float hertz;
  /// How far its crests are from square to the wind.
  float skew;
};
constexpr std::array trains{Train{31, 0.17F, 0.2F}, Train{13, 0.37F, -0.5F},
                            Train{6.1F, 0.71F, 0.6F}, Train{2.3F, 0.9F, -0.35F},
                            Train{1.3F, 1.45F, 0.5F}};

/// From a trunk of radius 30 cm to a twig of 4 mm, in even steps of the radius to the power -1/4.
constexpr std::array swing_hertz{0.28F, 0.47F, 0.8F, 1.3F, 2.1F};
constexpr float trunk_thinness = 1.35F;
constexpr float thinness_per_swing = 0.66F;

constexpr std::array flutter_hertz{1.9F, 2.7F, 3.6F, 4.4F};

}  // namespace

WindField::WindField(const Wind& wind, const Clock& clock)
    : gusts_(wind.gusts), heading_(wind.heading()), side_(glm::cross(heading_, world_up)) {
  // Drag goes with the square of the speed, but a plant gives way and so meets less of it.
  const float ratio = wind.speed / moderate_speed;
  force_ = ratio * std::sqrt(std::sqrt(ratio));
  for (std::size_t i = 0; i < trains.size(); ++i) {
    fronts_[i] = {(heading_ + side_ * trains[i].skew) / trains[i].wavelength,
                  clock.phase(trains[i].hertz, clock.frame) + golden_angle * to_float(i)};
  }
  for (std::size_t i = 0; i < swings_.size(); ++i)
    swings_[i] = clock.phase(swing_hertz[i], clock.frame);

  const float shake = wind.flutter * 0.9F * ratio / (0.5F + ratio);
  for (int index = 0; Vec3 & flutter : flutters_) {
    for (int axis = 0; axis < 3; ++axis) {
      const RandomKey key = RandomKey(index).child(axis);
      const float hertz = flutter_hertz[key.child(0).below(flutter_hertz.size())];
      flutter[axis] = shake * wave(clock.phase(hertz, clock.frame) + key.uniform());
    }
    ++index;
  }
}

float WindField::gust_at(const Vec3& place) const {
  return 1 + gusts_ * (0.5F * height_of(fronts_[0], place) + 0.32F * height_of(fronts_[1], place) +
                       0.18F * height_of(fronts_[2], place));
}

Vec3 WindField::push_on_limb(const Vec3& place, float radius, RandomKey key) const {
  constexpr int last = swing_hertz.size() - 1;
  const float thinness = 1 / std::sqrt(std::sqrt(radius + 1e-12F));
  const float pace =
      std::clamp((thinness - trunk_thinness) / thinness_per_swing, 0.0F, to_float(last));
  const int slower = std::min(floor_to_int(pace), last - 1);
  const auto swing = [&](float offset) {
    return blend(wave(swings_[slower] + offset), wave(swings_[slower + 1] + offset),
                 pace - to_float(slower));
  };
  const Vec3 offsets = key.in_cube();
  const Vec3 swinging = heading_ * (0.5F * swing(offsets.x)) + side_ * (0.3F * swing(offsets.y)) +
                        world_up * (0.4F * swing(offsets.z));
  return (heading_ * 0.7F + swinging * (0.4F + 0.6F * gusts_)) * (force_ * gust_at(place));
}

Vec3 WindField::push_on_grass(const Vec3& place) const {
  const float first = height_of(fronts_[3], place);
  const float second = height_of(fronts_[4], place);
  const Vec3 push =
      (heading_ * (0.55F + 0.35F * first + 0.2F * second) + side_ * (0.15F * second)) *
      (force_ * gust_at(place));
  return push / std::sqrt(1 + glm::dot(push, push));
}

WindField WindField::relative_to(const Vec3& origin) const {
  WindField moved = *this;
  for (Front& front : moved.fronts_) {
    const double turns = glm::dot(glm::dvec3(origin), glm::dvec3(front.turns_per_metre));
    front.phase -= to_float(turns - std::floor(turns));
  }
  return moved;
}

Box WindField::swept(const Box& at_rest) const {
  const float stray = std::min(0.15F * force_, 0.6F) * at_rest.size().y;
  return {at_rest.min - stray, at_rest.max + stray};
}

}  // namespace ramify
