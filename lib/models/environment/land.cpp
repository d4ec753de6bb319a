#include "models/environment/land.hpp"

#include <numeric>

namespace ramify {
namespace {

/// The relief field repeats after this many metres.
constexpr float relief_period = 170;
/// The distance from a ridge's crest to its foot, as a fraction of the ridge's distance from the
/// origin.
constexpr float ridge_half_width = 0.42F;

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
  return 1 / (1 + crest_steepness * std::sqrt(square(field) + crest_rounding));
}

}  // namespace

Land::Land(const Ground& ground, const std::optional<Horizons>& horizons,
           const std::optional<Water>& water, Seed seed)
    : ground_(ground),
      horizons_(horizons),
      water_(water),
      key_(RandomKey(ground.seed.value_or(seed)).named("ground")) {
  relief_.emplace(key_.named("relief"), MidpointRule{.first_level = 3, .roughness = 0.45F});
  if (ground.mountains.height > 0) mountains_.emplace(ground.mountains, key_.named("mountains"));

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
  Probe only{position, step};
  probe({&only, 1});
  return only.normal;
}

void Land::probe(std::span<Probe> probes) const {
  constexpr std::size_t per_probe = 3;
  constexpr std::size_t batch_size = ErosionBatch::capacity / per_probe;
  std::array<Vec2, per_probe * batch_size> positions;
  std::array<LandSample, per_probe * batch_size> samples;
  while (!probes.empty()) {
    const std::span<Probe> batch = probes.first(std::min(batch_size, probes.size()));
    probes = probes.subspan(batch.size());
    std::size_t count = 0;
    for (const Probe& one : batch) {
      positions[count++] = one.position;
      positions[count++] = one.position + Vec2{one.step, 0};
      positions[count++] = one.position + Vec2{0, one.step};
    }
    sample(std::span(positions).first(count), std::span(samples).first(count));
    for (const LandSample* own = samples.data(); Probe & one : batch) {
      one.height = own[0].height;
      one.normal =
          glm::normalize(Vec3{one.height - own[1].height, one.step, one.height - own[2].height});
      own += per_probe;
    }
  }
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

void Land::add_mountains(std::span<const Vec2> positions, const MountainFields& fields,
                         std::span<LandSample> sums) const {
  // The spacing of the largest gullies, and the thickness of the strata, in the mountains' size and
  // in their height.
  constexpr float gully_spacing = 0.15F;
  constexpr float strata_thickness = 0.14F;
  constexpr int octaves = 5;
  // Strata stand out between these fractions of the mountains' height.
  constexpr float foothills = 0.15F;
  constexpr float crags = 0.45F;
  // Frost wears away this much of the pinnacles.
  constexpr float weathering = 0.5F;
  // Scree keeps this fraction of the largest gullies. In their spacing: its height over the smooth
  // shape at the foot, what it loses up to the mountains' full height, and the depth of its edge.
  constexpr float scree_relief = 0.5F;
  constexpr float scree_at_foot = 0.025F;
  constexpr float scree_thinning = 0.5F;
  constexpr float scree_edge = 0.02F;
  constexpr float hollowness_buried = 0.2F;
  const Mountains& mountains = ground_.mountains;
  const float erosion = mountains.erosion.value_or(0);
  const float spacing = gully_spacing * mountains.size;
  ErosionBatch gullies;
  MountainHeights heights;
  std::array<LandSample*, ErosionBatch::capacity> targets;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    if (glm::length(positions[i]) > mountains.distance) {
      targets[gullies.count] = &sums[i];
      gullies.add(positions[i], {});
    } else {
      sums[i].hollowness = std::clamp(sums[i].hollowness, -1.0F, 1.0F);
    }
  }
  if (gullies.count == 0) return;
  shape_mountains(mountains, fields, erosion == 0 ? 0 : spacing / 2, gullies, heights);
  if (erosion != 0) erode(gullies, spacing, octaves, key_);
  for (int i = 0; i < gullies.count; ++i) {
    LandSample& sum = *targets[i];
    const float rock = heights.rock[i];
    if (erosion == 0 || rock == 0) {
      sum.height += rock;
      sum.hollowness = std::clamp(sum.hollowness, -1.0F, 1.0F);
      continue;
    }
    const Vec2 position{gullies.x[i], gullies.z[i]};
    // Nothing is cut where the mountains have only begun to rise.
    const float strength = erosion * smoothstep(mountains.distance, 1.5F * mountains.distance + 1,
                                                glm::length(position));
    const float smooth = heights.smooth[i];
    const float altitude = smooth / mountains.height;
    const float weathered = blend(rock, smooth, weathering * strength);
    const float cliff = stratified(
        weathered + strength * gullies.height[i], position, strata_thickness * mountains.height,
        strength * smoothstep(foothills, crags, weathered / mountains.height));
    // Scree fills the gullies, less and less with height, so that it spreads down from them in
    // fans.
    const float scree =
        blend(weathered, smooth, std::min(2 * strength, 1.0F)) +
        strength * (scree_relief * gullies.broad_height[i] +
                    spacing * (scree_at_foot - scree_thinning * std::max(altitude, 0.0F)));
    sum.height += std::max(cliff, scree);
    sum.scree = std::clamp((scree - cliff) / (scree_edge * spacing), -1.0F, 1.0F);
    sum.hollowness = std::clamp(sum.hollowness + std::sqrt(strength) * gullies.hollowness[i] *
                                                     (1 - hollowness_buried * saturate(sum.scree)),
                                -1.0F, 1.0F);
  }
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
