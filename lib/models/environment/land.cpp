#include "models/environment/land.hpp"

#include <numeric>

namespace ramify {
namespace {

/// The relief field repeats after this many metres.
constexpr float relief_period = 170;
/// The distance from a ridge's crest to its foot, as a fraction of the ridge's distance from the
/// origin.
constexpr float ridge_half_width = 0.42F;

/// The mountains' field repeats after this many times their size.
constexpr float peaks_per_field = 5;
/// In units of the mountains' height: the mean and the deviation of their rounded shape, and what
/// is subtracted from their folded shape to leave valleys.
constexpr float rounded_mean = 0.4F;
constexpr float rounded_sd = 0.25F;
constexpr float valley_offset = 0.4F;

/// Returns the fraction of their height that the mountains have reached at a position.
float mountain_rise(const Mountains& mountains, Vec2 position) {
  return smoothstep(mountains.distance, 3 * mountains.distance + 1, glm::length(position));
}

/// Rotates a position by about 37 degrees, so that two uses of one field do not line up.
Vec2 rotated_off_axis(Vec2 position) {
  return {0.8F * position.x - 0.6F * position.y, 0.6F * position.x + 0.8F * position.y};
}

/// Returns sin(2 pi `turns`) to within 2e-4, by a Taylor series over a quarter of a cycle. It is
/// several times faster than a full sine.
float sine_of_turns(float turns) {
  const float from_trough = turns + 0.25F - to_float(floor_to_int(turns + 0.25F));
  const float x = 2 * pi * (0.25F - std::abs(from_trough - 0.5F));
  return x * (1 - x * x * (1 / 6.0F - x * x * (1 / 120.0F - x * x * (1 / 5040.0F))));
}

/// Turns a field value into ridged noise: nearly 1 where the field crosses zero, and falling away
/// on both sides to make a sharp crest.
float crest_of(float field) {
  constexpr float steepness = 0.9F;
  // Rounds off the very top of the crest.
  constexpr float rounding = 4e-4F;
  return 1 / (1 + steepness * std::sqrt(square(field) + rounding));
}

}  // namespace

Land::Land(const Ground& ground, const std::optional<Horizons>& horizons,
           const std::optional<Water>& water, Seed seed)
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
  // The first wavelength in units of the hills' size, and the ratio of each to the one before.
  constexpr float longest_wavelength = 1.7F;
  constexpr float wavelength_ratio = 0.78F;
  // The largest random change to a wave's direction, as a fraction of a full circle.
  constexpr float heading_jitter = 0.15F;
  // Amplitudes are proportional to wavelengths, so that all the waves are equally steep.
  constexpr float amplitude_per_wavelength = 0.3F;
  for (int index = 0; index < sinusoid_count && ground.hills.height > 0; ++index) {
    const RandomKey key = key_.named("hills").child(index);
    const float length = longest_wavelength * portable::pow(wavelength_ratio, to_float(index));
    const Vec2 heading = on_circle(golden_angle * to_float(index) + key.between(0, heading_jitter));
    sinusoids_.along_x[index] = heading.x / (length * ground.hills.size);
    sinusoids_.along_z[index] = heading.y / (length * ground.hills.size);
    sinusoids_.phase[index] = key.named("phase").uniform();
    sinusoids_.amplitude[index] = ground.hills.height * length * amplitude_per_wavelength;
  }

  if (horizons) {
    const RandomKey key = RandomKey(horizons->seed.value_or(seed)).named("horizons");
    for (int layer = 0; layer < horizons->layers; ++layer) {
      const float distance = horizons->distance_of(layer);
      // Each ridge subtends a larger angle than the one in front, and the last subtends the full
      // one.
      const float angle_fraction = (to_float(layer) + 1.4F) / (to_float(horizons->layers) + 0.4F);
      const MidpointRule rule{.levels = 11, .first_level = 4, .roughness = horizons->roughness};
      ridges_.push_back(
          {distance, distance * portable::tan(radians(horizons->height_degrees * angle_fraction)),
           MidpointLine(key.child(layer), rule)});
    }
  }
  datum_ = height({0, 0}) - mounds_at({0, 0});
  areas_ = Areas(ground.areas, key_.named("areas"));
}

LandSample Land::sample(Vec2 position) const {
  LandSample result;
  sample({&position, 1}, {&result, 1});
  return result;
}

void Land::sample(std::span<const Vec2> positions, std::span<LandSample> samples) const {
  constexpr std::size_t batch_size = ErosionBatch::capacity;
  while (positions.size() > batch_size) {
    sample(positions.first(batch_size), samples.first(batch_size));
    positions = positions.subspan(batch_size);
    samples = samples.subspan(batch_size);
  }
  for (LandSample& sum : samples) sum = {};
  if (!relief_) return;
  if (!ridges_.empty()) add_ridges(positions, *relief_, samples);
  for (std::size_t i = 0; const Vec2 position : positions) {
    float& height = samples[i++].height;
    height = hills_at(position) + mounds_at(position) + height - datum_;
    if (ground_.relief > 0) height += ground_.relief * relief_->at(position / relief_period);
  }
  if (mountains_) add_mountains(positions, *mountains_, samples);
  for (std::size_t i = 0; !areas_.all().empty() && i < positions.size(); ++i)
    samples[i].height -= areas_.depth_at(positions[i]);
}

Vec3 Land::normal(Vec2 position, float step) const {
  const float here = height(position);
  return glm::normalize(
      Vec3{here - height(position + Vec2{step, 0}), step, here - height(position + Vec2{0, step})});
}

float Land::unsampled_mound_height(Vec2 corner, float size, float step) const {
  float sum = 0;
  for (const Mound& mound : ground_.mounds) {
    const Vec2 center{mound.center.x, mound.center.z};
    const float distance = glm::distance(center, glm::clamp(center, corner, corner + size));
    if (mound.radius < 3 * step && distance < mound.radius) sum += std::abs(mound.height);
  }
  return sum;
}

bool Land::is_dry(float height) const {
  // The height of the wet shore above the water, in metres.
  constexpr float shore = 0.04F;
  return !water_ || height > water_->level + shore;
}

float Land::extent() const {
  // The extent of land with no distant features, in metres.
  constexpr float plain = 16000;
  const float ridges = ridges_.empty() ? 0 : ridges_.back().distance * (1 + ridge_half_width);
  const Mountains& mountains = ground_.mountains;
  return std::max({plain, ridges, mountains_ ? 3 * mountains.distance + mountains.size : 0});
}

float Land::hills_at(Vec2 position) const {
  Sinusoids::Values heights;
  for (std::size_t i = 0; i < heights.size(); ++i) {
    const float turns = position.x * sinusoids_.along_x[i] + position.y * sinusoids_.along_z[i];
    heights[i] = sinusoids_.amplitude[i] * sine_of_turns(turns + sinusoids_.phase[i]);
  }
  const float sum = std::accumulate(heights.begin(), heights.end(), 0.0F);
  // The hills fade in from level ground at the origin, where a scene's subject usually stands.
  // They reach their full height at this fraction of their size.
  constexpr float fade_in_distance = 0.6F;
  return sum * smoothstep(0, fade_in_distance * ground_.hills.size, glm::length(position));
}

// The spurs are left out, so that they do not turn the gullies.
Vec2 Land::mountain_slope_at(Vec2 position, float step, const MidpointField& field) const {
  // The weight of the main crest with typical spurs on it.
  constexpr float typical_crest = 1.25F;
  const Mountains& mountains = ground_.mountains;
  const auto broad_height = [&](Vec2 offset) {
    const Vec2 near = position + offset * (step / 3);
    const float raw = field.at(near / (mountains.size * peaks_per_field));
    return mountain_rise(mountains, near) * blend(rounded_mean + rounded_sd * raw,
                                                  typical_crest * crest_of(raw) - valley_offset,
                                                  mountains.sharpness);
  };
  return (Vec2{broad_height({2, -1}), broad_height({-1, 2})} - broad_height({-1, -1})) *
         (mountains.height / step);
}

void Land::add_mountains(std::span<const Vec2> positions, const MidpointField& field,
                         std::span<LandSample> sums) const {
  // The spacing of the largest gullies, and the thickness of the strata, in the mountains' size and
  // in their height.
  constexpr float gully_spacing = 0.15F;
  constexpr float strata_thickness = 0.14F;
  constexpr int octaves = 5;
  // Strata stand out between these fractions of the mountains' height.
  constexpr float foothills = 0.15F;
  constexpr float crags = 0.45F;
  const Mountains& mountains = ground_.mountains;
  const float erosion = mountains.erosion.value_or(0);
  const float spacing = gully_spacing * mountains.size;
  ErosionBatch gullies;
  ErosionBatch::Column heights;
  std::array<LandSample*, ErosionBatch::capacity> targets;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const float height = uneroded_mountains_at(positions[i], field);
    if (erosion == 0 || height == 0) {
      sums[i].height += height;
      sums[i].hollowness = std::clamp(sums[i].hollowness, -1.0F, 1.0F);
      continue;
    }
    heights[gullies.count] = height;
    targets[gullies.count] = &sums[i];
    gullies.add(positions[i], mountain_slope_at(positions[i], spacing / 2, field));
  }
  erode(gullies, spacing, octaves, key_);
  for (int i = 0; i < gullies.count; ++i) {
    const Vec2 position{gullies.x[i], gullies.z[i]};
    // Nothing is cut where the mountains have only begun to rise.
    const float strength = erosion * smoothstep(mountains.distance, 1.5F * mountains.distance + 1,
                                                glm::length(position));
    LandSample& sum = *targets[i];
    sum.height += stratified(
        heights[i] + strength * gullies.height[i], position, strata_thickness * mountains.height,
        strength * smoothstep(foothills, crags, heights[i] / mountains.height));
    sum.hollowness =
        std::clamp(sum.hollowness + std::sqrt(strength) * gullies.hollowness[i], -1.0F, 1.0F);
  }
}

float Land::uneroded_mountains_at(Vec2 position, const MidpointField& field) const {
  const Mountains& mountains = ground_.mountains;
  const float rise = mountain_rise(mountains, position);
  if (rise == 0) return 0;
  const Vec2 uv = position / (mountains.size * peaks_per_field);
  const float raw = field.at(uv);

  // The rounded shape is the field itself.
  const float rounded = rounded_mean + rounded_sd * raw;

  // The folded shape is ridged noise. Spurs are two finer octaves of it, which are strongest where
  // the land is already high.
  constexpr float spur_frequency = 2.3F;
  constexpr float spur_weight = 0.36F;
  constexpr float fine_spur_frequency = 5.9F;
  constexpr float fine_spur_weight = 0.1F;
  constexpr float main_crest_weight = 0.85F;
  // A coarser octave makes some ranges taller than others.
  constexpr float range_frequency = 0.6F;
  constexpr float range_mean = 1.15F;
  constexpr float range_sd = 0.22F;
  const float main_crest = crest_of(raw);
  const float spurs =
      crest_of(field.at(rotated_off_axis(uv) * spur_frequency)) * spur_weight +
      crest_of(field.at(rotated_off_axis(rotated_off_axis(uv)) * fine_spur_frequency)) *
          fine_spur_weight;
  const float folded = (main_crest * (main_crest_weight + spurs) - valley_offset) *
                       (range_mean + range_sd * field.at(rotated_off_axis(uv) * range_frequency));
  return mountains.height * rise * blend(rounded, folded, mountains.sharpness);
}

float Land::uneroded_ridge_at(const Ridge& ridge, Vec2 position, float bearing, float section,
                              const MidpointField& field) {
  // The offset of the two samples that smooth the crest line, as a fraction of a full circle.
  constexpr float smoothing = 0.004F;
  // The period of the field that cuts gullies, in units of a ridge's distance.
  constexpr float gully_period = 1.9F;
  // The depth of the gullies, as a fraction of the local height.
  constexpr float gully_depth_at_foot = 1.1F;
  constexpr float gully_depth_at_crest = 0.35F;
  // The height of the crest line, as a fraction of the ridge's height.
  constexpr float crest_mean = 0.72F;
  constexpr float crest_sd = 0.24F;
  constexpr float min_crest = 0.1F;
  // The crest's fine detail would run straight down the flanks as grooves, so the flanks use a
  // smoothed crest line, and get their gullies from the 2D field instead.
  const float coarse =
      (ridge.crest.at(bearing - smoothing) + ridge.crest.at(bearing + smoothing)) / 2;
  const float crest = blend(coarse, ridge.crest.at(bearing), square(square(section)));
  const float spur =
      crest_of(field.at(rotated_off_axis(position) / (gully_period * ridge.distance)));
  const float flank = 1 - (1 - spur) * blend(gully_depth_at_foot, gully_depth_at_crest, section);
  return ridge.height * section * flank * std::max(crest_mean + crest_sd * crest, min_crest);
}

void Land::add_ridges(std::span<const Vec2> positions, const MidpointField& field,
                      std::span<LandSample> sums) const {
  // The spacing of eroded gullies in a ridge's distance, and their depth relative to a mountain's.
  constexpr float gully_spacing = 0.11F;
  constexpr float erosion_gain = 2;
  constexpr int octaves = 3;
  const float first_foot = ridges_.front().distance * (1 - ridge_half_width);
  ErosionBatch::Column distances;
  ErosionBatch::Column bearings;
  bool reaches_ridges = false;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    distances[i] = glm::length(positions[i]);
    if (distances[i] < first_foot) continue;
    bearings[i] = portable::atan2(positions[i].x, positions[i].y) / (2 * pi);
    reaches_ridges = true;
  }
  if (!reaches_ridges) return;
  const float erosion = horizons_ ? horizons_->erosion.value_or(0) : 0;
  for (const Ridge& ridge : ridges_) {
    ErosionBatch gullies;
    ErosionBatch::Column sections;
    std::array<LandSample*, ErosionBatch::capacity> targets;
    for (std::size_t i = 0; i < positions.size(); ++i) {
      const float off_crest = std::abs(distances[i] / ridge.distance - 1) / ridge_half_width;
      if (distances[i] < first_foot || off_crest >= 1) continue;
      const float section = smoothstep(1, 0, off_crest);
      sums[i].height += uneroded_ridge_at(ridge, positions[i], bearings[i], section, field);
      if (erosion == 0) continue;
      // The derivative of the section. Its sign does not matter to the gullies.
      const float steepness =
          ridge.height * 6 * off_crest * (1 - off_crest) / (ridge_half_width * ridge.distance);
      sections[gullies.count] = section;
      targets[gullies.count] = &sums[i];
      gullies.add(positions[i], positions[i] * (steepness / distances[i]));
    }
    erode(gullies, gully_spacing * ridge.distance, octaves, key_);
    for (int i = 0; i < gullies.count; ++i) {
      targets[i]->height += erosion_gain * erosion * sections[i] * gullies.height[i];
      targets[i]->hollowness += erosion * gullies.hollowness[i];
    }
  }
}

float Land::mounds_at(Vec2 position) const {
  float sum = 0;
  for (const Mound& mound : ground_.mounds) {
    const float distance = glm::distance(position, {mound.center.x, mound.center.z});
    sum += mound.height * smoothstep(mound.radius, 0, distance);
  }
  return sum;
}

}  // namespace ramify
