#include "landscape/cover/cover_map.hpp"

namespace ramify {
namespace {

/// The woods fade in between these distances from the origin.
constexpr float woods_start = 220;
constexpr float woods_full = 520;
/// Stands for a tree line or a snow line that the scene does not have.
constexpr float unreachable = 1e7F;
/// A shore is bare up to this height above the water.
constexpr float shore_height = 0.12F;
/// A lawn grows long up to this height above the water.
constexpr float unmown_height = 0.15F;

/// Lets a fraction of a lawn grow long.
void leave_unmown(float fraction, CoverSample& sample) {
  constexpr float rank_vigour = 0.95F;
  sample.vigour = blend(sample.vigour, rank_vigour, fraction * sample.weights[Cover::lawn]);
  sample.weights.replace(Cover::lawn, Cover::meadow, fraction);
}

}  // namespace

Cover CoverWeights::pick(float chance) const {
  int index = 0;
  for (; index + 1 < cover_count && chance >= values[index]; ++index) chance -= values[index];
  return static_cast<Cover>(index);
}

CoverMap::CoverMap(const Land& land, const GroundCover& season, Crowns crowns,
                   std::vector<SightLine> sight_lines)
    : land_(land),
      season_(season),
      crowns_(std::move(crowns)),
      sight_lines_(std::move(sight_lines)),
      canopy_(land.is_solid() ? Canopy(crowns_) : Canopy()),
      trunks_(land.is_solid() ? TrunkMap(crowns_) : TrunkMap()),
      noise_(land.key().named("cover"), {.levels = 8, .first_level = 5, .roughness = 0.65F}),
      rock_steepness_(1 - on_circle(land.ground().rock_slope / 360).x) {
  const Ground& ground = land.ground();
  if (ground.color && !is_grassy(ground.cover))
    base_tint_ = *ground.color / season.color_of(ground.cover);
  // Hummocks have their full height from this Ground::relief up.
  constexpr float full_relief = 0.15F;
  if (land.is_solid() && ground.cover == Cover::meadow && season.grass_height.mean > 0)
    lumpiness_ = saturate(ground.relief / full_relief);
  for (const SightLine& line : sight_lines_) {
    if (line.eye.y < land.height({line.eye.x, line.eye.z}) + 2 * tallest_hummock)
      low_eyes_.push_back(line.eye);
  }
  for (const GroundRect& plot : crowns_.plots) {
    if (plot.max.x - plot.min.x < 2 * tallest_hummock) small_plots_.push_back(plot);
  }
}

float CoverMap::noise_at(Vec2 position, float size) const {
  constexpr float features_per_period = 32;
  return noise_.at(position * (1 / (features_per_period * size)));
}

// Scree and torrents carry bare rock down the gullies.
float CoverMap::bareness_at(const LandPoint& point) const {
  constexpr float gully_weight = 1.1F;
  constexpr float steepness_weight = 9;
  const float line = land_.ground().tree_line.value_or(unreachable);
  return std::max((point.position.y - line) / ragged_span(line) + gully_weight * point.hollowness,
                  (1 - point.rise - rock_steepness_) * steepness_weight);
}

float CoverMap::depth_in_woods(const LandPoint& point) const {
  constexpr float stand_size = 420;
  // Slopes are more often wooded than level land, by up to this many standard deviations.
  constexpr float slope_bonus = 1.8F;
  constexpr float full_bonus_rise = 0.93F;
  // At 0 `woods` covers about a thousandth of level land, and at 1 nearly all.
  constexpr float lowest_bias = -3.9F;
  constexpr float highest_bias = 1.9F;
  constexpr float outside = -4;
  // The woods keep these distances from an object and from a sight line that is not this far
  // overhead.
  constexpr float plot_margin = 6;
  constexpr float sight_margin = 70;
  constexpr float overhead = 45;
  constexpr float edge_width = 20;
  const float amount = land_.ground().woods;
  const Vec2 position{point.position.x, point.position.z};
  const float far = smoothstep(woods_start, woods_full, glm::length(position));
  if (amount == 0 || far == 0 || !land_.is_dry(point.position.y - shore_height)) return outside;
  float depth = blend(outside,
                      noise_at(position, stand_size) + blend(lowest_bias, highest_bias, amount) +
                          slope_bonus * saturate((1 - point.rise) / (1 - full_bonus_rise)),
                      far);
  depth = std::min(depth, -0.2F - 0.8F * bareness_at(point));
  if (depth < -1) return depth;
  for (const GroundRect& plot : crowns_.plots)
    depth = std::min(depth, std::sqrt(plot.squared_distance_to(position)) / plot_margin - 1);
  for (const SightLine& line : sight_lines_) {
    if (std::min(line.eye.y, line.subject.y) > point.position.y + overhead) continue;
    const Vec2 eye{line.eye.x, line.eye.z};
    depth = std::min(
        depth, (distance_to_segment(position - eye, Vec2{line.subject.x, line.subject.z} - eye) -
                sight_margin) /
                   edge_width);
  }
  for (const Areas::LaidOut& area : land_.areas().all())
    depth = std::min(depth, area.outline.distance(position, edge_width) / plot_margin - 1);
  return depth;
}

void CoverMap::add_woodland_floor(const LandPoint& point, CoverSample& sample) const {
  // A meadow is thin where the noise is between these, and shows this much soil.
  constexpr float thin_from = 1.2F;
  constexpr float thin_to = 2.5F;
  constexpr float thin_soil = 0.5F;
  // Moss covers most of the ground under conifers, and little under broad leaves.
  constexpr float conifer_moss = 0.95F;
  constexpr float broadleaf_moss = -0.85F;
  // Hollows are damp, and see less of the sky.
  constexpr float on_a_hummock = 1.2F;
  constexpr float in_a_hollow = 0.42F;
  const Canopy::Sample& canopy = sample.canopy;
  const Vec2 position{point.position.x, point.position.z};
  const float shows = point.resolves(hummock_size);
  const float noise = shows > 0 ? shows * noise_at(position, hummock_size) : 0;
  if (season_.grass_height.mean > 0)
    sample.weights.lay(Cover::soil,
                       thin_soil * smoothstep(thin_from, thin_to, noise + canopy.closure));
  const float floor =
      std::max(smoothstep(open_canopy, closed_canopy,
                          canopy.closure + closure_noise * std::clamp(noise / 2, -1.0F, 1.0F)),
               sample.woods);
  if (floor == 0) return;
  const bool has_needles = canopy.closure > 0 && crowns_.shedders[canopy.shedder].has_needles;
  const float lumps_show = point.resolves(lump_size);
  const float lowness =
      0.75F * noise + (lumps_show > 0 ? 0.7F * lumps_show * noise_at(-position, lump_size) : 0);
  const float edge = 1.4F - shows;
  const float mossy =
      smoothstep(-edge, edge, (has_needles ? conifer_moss : broadleaf_moss) - lowness);
  sample.shade =
      blend(1.0F, blend(on_a_hummock, in_a_hollow, smoothstep(-1.6F, 1.4F, lowness)), floor);
  sample.weights.lay(Cover::litter, floor);
  sample.weights[Cover::litter] -= floor * mossy;
  sample.weights[Cover::moss] += floor * mossy;
}

void CoverMap::add_shore(const LandPoint& point, CoverSample& sample) const {
  constexpr float stretch_size = 9;
  const std::optional<Water>& water = land_.water();
  // Ground that is grassy only in colour keeps that colour, so that it can stand for sand.
  const bool is_plain = season_.grass_height.mean == 0 && season_.grass.g < season_.grass.r;
  if (!water || point.position.y > water->level + shore_height || is_plain) return;
  const Vec2 position{point.position.x, point.position.z};
  // On the steep bank of a sunken area, stones would form a single line, like an edging.
  const bool is_on_bank = std::ranges::any_of(land_.areas().all(), [&](const Areas::LaidOut& area) {
    return area.settings.depth > 0 && Areas::may_reach(area, position, area.bank);
  });
  const float bare = smoothstep(shore_height, 0, point.position.y - water->level);
  const float stony = is_on_bank ? 0 : smoothstep(-0.5F, 0.7F, noise_at(position, stretch_size));
  sample.weights.lay(Cover::soil, bare);
  sample.weights[Cover::soil] -= bare * stony;
  sample.weights[Cover::stones] += bare * stony;
}

// No mower reaches the water's edge, so long grass hangs over much of a lawn's bank.
void CoverMap::add_fringe(const LandPoint& point, CoverSample& sample) const {
  constexpr float patch_size = 0.9F;
  const std::optional<Water>& water = land_.water();
  if (!water || land_.ground().cover != Cover::lawn || !land_.is_dry(point.position.y)) return;
  const float near =
      smoothstep(unmown_height, 0.7F * unmown_height, point.position.y - water->level);
  if (near == 0) return;
  const float fringe =
      near * smoothstep(-1.4F, 0, noise_at({point.position.x, point.position.z}, patch_size));
  sample.weights.replace(Cover::soil, Cover::lawn, fringe);
  leave_unmown(fringe, sample);
}

// No lawn is even. It is rank and dark in places, and in others thin, yellow or worn to the soil,
// most of all in the shade.
void CoverMap::add_wear(const LandPoint& point, CoverSample& sample) const {
  constexpr float patch_size = 1.9F;
  constexpr float spot_size = 0.43F;
  constexpr Color thin_tint{1.3F, 1.06F, 1.15F};
  constexpr Color rank_tint{0.66F, 0.78F, 0.85F};
  constexpr float worn_from = 1.4F;
  constexpr float worn_to = 3;
  constexpr float most_soil = 0.62F;
  constexpr float wear_in_shade = 0.5F;
  constexpr float vigour_per_wear = 0.2F;
  const float lawn = sample.weights[Cover::lawn];
  if (lawn == 0) return;
  const Vec2 position{point.position.x, point.position.z};
  const float wear = 0.8F * point.resolves(2 * patch_size) * noise_at(position, patch_size) +
                     0.6F * point.resolves(2 * spot_size) * noise_at(-position, spot_size) +
                     wear_in_shade * sample.canopy.shade;
  const float soil = lawn * most_soil * smoothstep(worn_from, worn_to, wear);
  sample.weights[Cover::lawn] -= soil;
  sample.weights[Cover::soil] += soil;
  sample.tint *=
      blend(Color{1}, blend(rank_tint, thin_tint, smoothstep(-2.4F, 2, wear)), lawn - soil);
  sample.vigour *= 1 - lawn * vigour_per_wear * std::clamp(wear, -2.0F, 2.0F);
}

// Leaves lodge between the roots of a trunk, and its drip keeps the soil there dark and bare.
void CoverMap::add_feet(const LandPoint& point, CoverSample& sample) const {
  // The grass begins between these multiples of the trunk's radius, which noise moves by the third.
  // No mower comes nearer than the last.
  constexpr float bare_radii = 1.2F;
  constexpr float grassy_radii = 2.7F;
  constexpr float ragged_radii = 0.55F;
  constexpr float mown_radii = 3.8F;
  constexpr float ragged_size = 0.5F;
  constexpr float damp_shade = 0.7F;
  static_assert(mown_radii + 2 * ragged_radii <= TrunkMap::reach);
  const float shows = point.resolves(4 * ragged_size);
  if (shows == 0 || sample.canopy.shade == 0) return;
  const Vec2 position{point.position.x, point.position.z};
  float radii = trunks_.radii_from_trunk(position);
  if (radii >= TrunkMap::reach) return;
  radii += ragged_radii * std::clamp(noise_at(position, ragged_size), -2.0F, 2.0F);
  leave_unmown(shows * smoothstep(mown_radii, grassy_radii, radii), sample);
  const float bare = shows * smoothstep(grassy_radii, bare_radii, radii);
  for (const Cover grass : {Cover::meadow, Cover::lawn})
    sample.weights.replace(grass, Cover::litter, bare);
  sample.tint *= blend(1.0F, damp_shade, bare);
}

CoverSample CoverMap::at(const LandPoint& point) const {
  constexpr float shaded_vigour = 0.5F;
  constexpr float snow_in_gullies = 1.5F;
  const Ground& ground = land_.ground();
  const float snow_line = ground.snow_line.value_or(unreachable);
  CoverSample sample{.weights = {},
                     .tint = base_tint_,
                     .bareness = bareness_at(point),
                     .snowiness = (point.position.y - snow_line) / ragged_span(snow_line) +
                                  snow_in_gullies * point.hollowness,
                     .woods = woods_density(depth_in_woods(point)),
                     .canopy = canopy_.at({point.position.x, point.position.z})};
  sample.vigour = blend(1.0F, shaded_vigour, sample.canopy.shade);
  sample.weights[ground.cover] = 1;
  if (ground.cover == Cover::meadow) add_woodland_floor(point, sample);
  if (is_grassy(ground.cover) || ground.cover == Cover::moss || ground.cover == Cover::litter)
    add_shore(point, sample);
  add_areas(point, sample);
  add_fringe(point, sample);
  add_wear(point, sample);
  add_feet(point, sample);
  sample.tint *= sample.shade;
  return sample;
}

CoverWeights CoverMap::covers_near(Vec2 position, float radius) const {
  const Ground& ground = land_.ground();
  CoverWeights near;
  near[ground.cover] = 1;
  if (ground.cover == Cover::meadow &&
      canopy_.most_near(position, radius).closure > open_canopy - closure_noise)
    near[Cover::litter] = near[Cover::moss] = 1;
  // A shore is taken to be no steeper than 45 degrees.
  if (land_.water() && land_.height(position) < land_.water()->level + unmown_height + radius)
    near[Cover::stones] = 1;
  for (const Areas::LaidOut& area : land_.areas().all()) {
    if (Areas::may_reach(area, position, radius + area.wander)) near[area.settings.cover] = 1;
  }
  if (near[Cover::lawn] > 0 && (near[Cover::stones] > 0 || trunks_.may_reach(position, radius)))
    near[Cover::meadow] = 1;
  return near;
}

}  // namespace ramify
