#include "models/environment/land.hpp"

#include <numeric>

namespace ramify {
namespace {

/// The relief field repeats after this many metres.
constexpr float relief_period = 170;
/// A ridge's foot is this share of its distance from its crest.
constexpr float ridge_half_width = 0.42F;

/// Turns a place by an odd angle, so that two uses of one field do not line up.
Vec2 turned(Vec2 place) {
  return {0.8F * place.x - 0.6F * place.y, 0.6F * place.x + 0.8F * place.y};
}

/// Within 2e-4, by Taylor's series on a quarter turn, and several times quicker than a full sine.
float sine_of_turns(float turns) {
  const float from_trough = turns + 0.25F - to_float(floor_to_int(turns + 0.25F));
  const float x = 2 * pi * (0.25F - std::abs(from_trough - 0.5F));
  return x * (1 - x * x * (1 / 6.0F - x * x * (1 / 120.0F - x * x * (1 / 5040.0F))));
}

/// 1 along the field's zero crossings, falling away to either side: a sharp crest.
float crest_of(float field) { return 1 / (1 + 0.9F * std::sqrt(square(field) + 4e-4F)); }

}  // namespace

Land::Land(const Ground& ground, const std::optional<Horizons>& horizons,
           const std::optional<Water>& water, int seed)
    : ground_(ground),
      horizons_(horizons),
      water_(water),
      key_(RandomKey(ground.seed.value_or(seed)).named("ground")) {
  relief_.emplace(key_.named("relief"), MidpointRule{.first_level = 3, .roughness = 0.45F});
  if (ground.mountains.height > 0) {
    mountains_.emplace(
        key_.named("mountains"),
        MidpointRule{.levels = 10, .first_level = 3, .roughness = ground.mountains.roughness});
  }

  constexpr int sinusoid_count = 7;
  for (int index = 0; index < sinusoid_count && ground.hills.height > 0; ++index) {
    const RandomKey key = key_.named("hills").child(index);
    const float length = 1.7F * portable::pow(0.78F, to_float(index));
    const Vec2 heading = on_circle(golden_angle * to_float(index) + key.between(0, 0.15F));
    sinusoids_.along_x[index] = heading.x / (length * ground.hills.size);
    sinusoids_.along_z[index] = heading.y / (length * ground.hills.size);
    sinusoids_.phase[index] = key.named("phase").uniform();
    sinusoids_.amplitude[index] = ground.hills.height * length * 0.3F;
  }

  if (horizons) {
    const RandomKey key = RandomKey(horizons->seed.value_or(seed)).named("horizons");
    for (int layer = 0; layer < horizons->layers; ++layer) {
      const float distance = horizons->distance_of(layer);
      const float share = (to_float(layer) + 1.4F) / (to_float(horizons->layers) + 0.4F);
      const MidpointRule rule{.levels = 11, .first_level = 4, .roughness = horizons->roughness};
      ridges_.push_back({distance, distance * portable::tan(radians(horizons->height * share)),
                         MidpointLine(key.child(layer), rule)});
    }
  }
  datum_ = height({0, 0}) - mounds_at({0, 0});
}

float Land::height(Vec2 place) const {
  if (!relief_) return 0;
  float sum = hills_at(place) + mounds_at(place) + ridges_at(place, *relief_) - datum_;
  if (ground_.relief > 0) sum += ground_.relief * relief_->at(place / relief_period);
  if (mountains_) sum += mountains_at(place, *mountains_);
  return sum;
}

Vec3 Land::normal(Vec2 place, float step) const {
  const float here = height(place);
  return glm::normalize(
      Vec3{here - height(place + Vec2{step, 0}), step, here - height(place + Vec2{0, step})});
}

float Land::mounds_missed(Vec2 corner, float size, float step) const {
  float sum = 0;
  for (const Mound& mound : ground_.mounds) {
    const Vec2 center{mound.center.x, mound.center.z};
    const float distance = glm::distance(center, glm::clamp(center, corner, corner + size));
    if (mound.radius < 3 * step && distance < mound.radius) sum += std::abs(mound.height);
  }
  return sum;
}

bool Land::is_dry(float height) const {
  constexpr float shore = 0.04F;
  return !water_ || height > water_->level + shore;
}

float Land::extent() const {
  constexpr float plain = 16000;
  const float ridges = ridges_.empty() ? 0 : ridges_.back().distance * (1 + ridge_half_width);
  const Mountains& mountains = ground_.mountains;
  return std::max({plain, ridges, mountains_ ? 3 * mountains.distance + mountains.size : 0});
}

float Land::hills_at(Vec2 place) const {
  Sinusoids::Values heights;
  for (std::size_t i = 0; i < heights.size(); ++i) {
    const float turns = place.x * sinusoids_.along_x[i] + place.y * sinusoids_.along_z[i];
    heights[i] = sinusoids_.amplitude[i] * sine_of_turns(turns + sinusoids_.phase[i]);
  }
  const float sum = std::accumulate(heights.begin(), heights.end(), 0.0F);
  // They rise from level ground at the origin, where a scene's subject usually stands.
  return sum * smoothstep(0, 0.6F * ground_.hills.size, glm::length(place));
}

float Land::mountains_at(Vec2 place, const MidpointField& field) const {
  const Mountains& mountains = ground_.mountains;
  const float rise = smoothstep(mountains.distance, 3 * mountains.distance + 1, glm::length(place));
  if (rise == 0) return 0;
  constexpr float peaks_per_field = 5;
  const Vec2 position = place / (mountains.size * peaks_per_field);
  const float raw = field.at(position);
  const float rounded = 0.4F + 0.25F * raw;
  // Spurs are the same crests at smaller scales, strongest where the land is already high.
  const float main_crest = crest_of(raw);
  const float spurs = crest_of(field.at(turned(position) * 2.3F)) * 0.36F +
                      crest_of(field.at(turned(turned(position)) * 5.9F)) * 0.1F;
  const float folded =
      (main_crest * (0.85F + spurs) - 0.4F) * (1.15F + 0.22F * field.at(turned(position) * 0.6F));
  return mountains.height * rise * blend(rounded, folded, mountains.ridges);
}

float Land::ridges_at(Vec2 place, const MidpointField& field) const {
  const float distance = glm::length(place);
  if (ridges_.empty() || distance < ridges_.front().distance * (1 - ridge_half_width)) return 0;
  const float bearing = portable::atan2(place.x, place.y) / (2 * pi);
  float sum = 0;
  for (const Ridge& ridge : ridges_) {
    const float off_crest = std::abs(distance / ridge.distance - 1) / ridge_half_width;
    if (off_crest >= 1) continue;
    const float section = smoothstep(1, 0, off_crest);
    // The crest's fine detail would run straight down the flanks as flutes, so they take a
    // coarser line, and gullies from the field.
    const float coarse = (ridge.crest.at(bearing - 0.004F) + ridge.crest.at(bearing + 0.004F)) / 2;
    const float crest = blend(coarse, ridge.crest.at(bearing), square(square(section)));
    const float spur = crest_of(field.at(turned(place) / (1.9F * ridge.distance)));
    const float flank = 1 - (1 - spur) * blend(1.1F, 0.35F, section);
    sum += ridge.height * section * flank * std::max(0.72F + 0.24F * crest, 0.1F);
  }
  return sum;
}

float Land::mounds_at(Vec2 place) const {
  float sum = 0;
  for (const Mound& mound : ground_.mounds) {
    const float distance = glm::distance(place, {mound.center.x, mound.center.z});
    sum += mound.height * smoothstep(mound.radius, 0, distance);
  }
  return sum;
}

}  // namespace ramify
