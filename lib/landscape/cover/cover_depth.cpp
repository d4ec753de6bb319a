// The part of CoverMap that raises the surface above the land, with hummocks and with snow. Plants
// and rocks stand on the land itself, so these bed them in.
#include "landscape/cover/cover_map.hpp"

namespace ramify {
namespace {

/// The cover thins to nothing over this height above the water.
constexpr float full_depth_above_water = 0.5F;

}  // namespace

float CoverMap::hummock_depth(Vec2 position, float height) const {
  // In a meadow, relative to the height of its grass, and at most.
  constexpr float tussock_per_grass = 1.5F;
  constexpr float tallest_tussock = 0.11F;
  constexpr float lump_share = 0.3F;
  // Within these radii of a trunk the floor has this fraction of its full depth, which leaves its
  // flare bare.
  constexpr float at_a_trunk = 0.2F;
  constexpr float foot_radii = 1.5F;
  // An area is level up to its edge, and the hummocks regain their height over this distance.
  constexpr float recovery = 0.7F;
  constexpr float left_in_an_area = 0.15F;
  // A bank crumbles into clods of this size, and of this fraction of its height.
  constexpr float clod_size = 0.27F;
  constexpr float clod_per_depth = 0.45F;
  // The ground may rise this steeply from half of a low eye's height.
  constexpr float rise_from_an_eye = 0.05F;
  if (lumpiness_ == 0) return 0;
  const float hummock = smoothstep(1.8F, -2, noise_at(position, hummock_size));
  float depth = hummock * std::min(tussock_per_grass * season_.grass_height.mean, tallest_tussock);
  const float floor = smoothstep(open_canopy, closed_canopy, canopy_.at(position).closure);
  if (floor > 0) {
    const float wild =
        blend(hummock, smoothstep(2, -2, noise_at(-position, lump_size)), lump_share);
    const float at_a_foot =
        smoothstep(TrunkMap::reach, foot_radii, trunks_.radii_from_trunk(position));
    depth = blend(depth, tallest_hummock * blend(wild, at_a_trunk, square(at_a_foot)), floor);
  }
  for (const Areas::LaidOut& area : land_.areas().all()) {
    const float distance = area.outline.distance(position, recovery);
    depth *= blend(left_in_an_area, 1.0F, smoothstep(0, recovery, distance));
    const float reach = std::min(area.bank + 2 * area.wander, recovery);
    if (area.settings.depth <= 0 || std::abs(distance) >= reach) continue;
    depth = std::max(depth, std::min(clod_per_depth * area.settings.depth, tallest_tussock) *
                                smoothstep(reach, reach / 3, std::abs(distance)) *
                                smoothstep(-1, 2, noise_at(position, clod_size)));
  }
  for (const GroundRect& plot : small_plots_)
    depth *= smoothstep(0, recovery, std::sqrt(plot.squared_distance_to(position)));
  for (const Vec3& eye : low_eyes_) {
    depth = std::min(depth, std::max(eye.y - height, 0.0F) / 2 +
                                rise_from_an_eye * glm::distance(position, Vec2{eye.x, eye.z}));
  }
  return lumpiness_ * depth;
}

float CoverMap::snow_depth(Vec2 position, float height) const {
  // Drifts are drawn out across the prevailing wind, and have sharp crests.
  constexpr float drift_size = 5.5F;
  constexpr Vec2 drift_axes{0.5F, 1};
  constexpr float drift_height = 0.75F;
  // The floor and the rim of the hollow around a trunk, in its radii.
  constexpr float floor_radii = 1.3F;
  constexpr float rim_radii = 4.2F;
  static_assert(rim_radii <= TrunkMap::reach);
  // Snow on a path is trodden down.
  constexpr float trodden_depth = 0.3F;
  constexpr float verge = 0.2F;
  const std::optional<float> line = land_.ground().snow_line;
  if (!line || height <= *line || !land_.is_solid()) return 0;
  const float noise =
      noise_at(complex_product(position, Vec2{0.8F, 0.6F}) * drift_axes, drift_size);
  const float drift = 1 / (1 + std::sqrt(square(noise) + 0.02F));
  float depth = season_.snow_depth * saturate((height - *line) / ragged_span(*line)) *
                blend(1.0F, 2 * drift, drift_height) *
                smoothstep(floor_radii, rim_radii, trunks_.radii_from_trunk(position));
  for (const Areas::LaidOut& area : land_.areas().all()) {
    if (!area.settings.path.empty())
      depth *= blend(trodden_depth, 1.0F,
                     smoothstep(-verge, verge, land_.areas().edge_distance(area, position, verge)));
  }
  return depth;
}

LandSample CoverMap::covered(Vec2 position, LandSample sample) const {
  const float dryness =
      land_.water() ? smoothstep(0, full_depth_above_water, sample.height - land_.water()->level)
                    : 1;
  if (dryness > 0) {
    sample.height +=
        dryness * (hummock_depth(position, sample.height) + snow_depth(position, sample.height));
  }
  return sample;
}

float CoverMap::max_cover_depth() const {
  return lumpiness_ * tallest_hummock + (land_.ground().snow_line ? 2 * season_.snow_depth : 0);
}

}  // namespace ramify
