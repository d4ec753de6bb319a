#include "landscape/cover/cover_map.hpp"

namespace ramify {
namespace {

/// The woods fade in between these distances from the origin.
constexpr float woods_start = 220;
constexpr float woods_full = 520;
/// Stands for a tree line or a snow line that the scene does not have.
constexpr float unreachable = 1e7F;
/// Grass gives way to a woodland floor between these values of Canopy::Sample::closure, which noise
/// moves by up to the third.
constexpr float open_canopy = 0.72F;
constexpr float closed_canopy = 1.3F;
constexpr float closure_noise = 0.3F;
/// A shore is bare up to this height above the water.
constexpr float shore_height = 0.12F;
/// Trunks are sorted into cells of this size, and no hollow in the snow reaches further.
constexpr float trunk_cell = 3;

bool is_grassy(Cover cover) { return cover == Cover::meadow || cover == Cover::lawn; }

std::pair<int, int> trunk_cell_of(Vec2 position) {
  return {floor_to_int(position.y / trunk_cell), floor_to_int(position.x / trunk_cell)};
}

/// Returns the weight of a pattern of some size, which fades out as it shrinks toward a pixel.
float resolved(float size, const LandPoint& point) {
  return saturate(1.5F - 6 * point.footprint / size);
}

void add_furrows(const Areas::LaidOut& area, const LandPoint& point, float amount,
                 CoverSample& sample) {
  constexpr float steepest = 0.65F;
  constexpr float contrast = 0.3F;
  constexpr float mown_contrast = 0.13F;
  // A machine makes this many furrows at a pass, and each pass has its own shade, which shows from
  // further away.
  constexpr float furrows_per_pass = 7;
  constexpr float pass_contrast = 0.16F;
  const float spacing = area.settings.furrows;
  const Vec2 position{point.position.x, point.position.z};
  const float across = Areas::across_furrows(area, position);
  const float shows = amount * resolved(2 * spacing, point);
  const float wave = fast_sine(across / spacing);
  if (area.settings.cover == Cover::lawn) {
    sample.tint *=
        1 + mown_contrast * shows * std::clamp(4 * fast_sine(across / (2 * spacing)), -1.0F, 1.0F);
    return;
  }
  const float pass = RandomKey(floor_to_int(across / (furrows_per_pass * spacing))).between(-1, 1);
  sample.tint *= 1 + contrast * shows * wave +
                 pass_contrast * amount * pass * resolved(2 * furrows_per_pass * spacing, point);
  if (area.settings.cover == Cover::meadow) {
    if (!area.settings.grass_height) sample.vigour *= 1 + contrast * shows * (wave - 1);
    return;
  }
  const float step = spacing / 8;
  const Vec2 direction = (Vec2{Areas::across_furrows(area, position + Vec2{step, 0}),
                               Areas::across_furrows(area, position + Vec2{0, step})} -
                          across) /
                         step;
  sample.furrow_slope += direction * (steepest * shows * fast_sine(across / spacing + 0.25F));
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
      noise_(land.key().named("cover"), {.levels = 8, .first_level = 5, .roughness = 0.65F}),
      rock_steepness_(1 - on_circle(land.ground().rock_slope / 360).x) {
  const Ground& ground = land.ground();
  if (ground.color && !is_grassy(ground.cover))
    base_tint_ = *ground.color / season.color_of(ground.cover);
  if (!ground.snow_line) return;
  for (int index = 0; const Crowns::Crown& crown : crowns_.crowns)
    trunks_.emplace_back(trunk_cell_of(crown.foot), index++);
  std::ranges::sort(trunks_);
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
  constexpr float patch_size = 2.3F;
  // A meadow is thin where the noise is between these, and shows this much soil.
  constexpr float thin_from = 1.2F;
  constexpr float thin_to = 2.5F;
  constexpr float thin_soil = 0.5F;
  // Moss covers most of the ground under conifers, and little under broad leaves.
  constexpr float conifer_moss = 0.85F;
  constexpr float broadleaf_moss = -0.85F;
  const Canopy::Sample& canopy = sample.canopy;
  const float shows = resolved(patch_size, point);
  const float noise =
      shows > 0 ? shows * noise_at({point.position.x, point.position.z}, patch_size) : 0;
  if (season_.grass_height.mean > 0)
    sample.weights.lay(Cover::soil,
                       thin_soil * smoothstep(thin_from, thin_to, noise + canopy.closure));
  const float floor =
      std::max(smoothstep(open_canopy, closed_canopy,
                          canopy.closure + closure_noise * std::clamp(noise / 2, -1.0F, 1.0F)),
               sample.woods);
  if (floor == 0) return;
  const bool has_needles = canopy.closure > 0 && crowns_.shedders[canopy.shedder].has_needles;
  const float edge = 1.3F - shows;
  const float mossy =
      smoothstep(-edge, edge, (has_needles ? conifer_moss : broadleaf_moss) - noise);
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

void CoverMap::add_areas(const LandPoint& point, CoverSample& sample) const {
  // Two covers mingle over this many times the wander of their edge, on either side of it. Grass is
  // trodden down to a fraction of its height, over twice that distance.
  constexpr float mingling = 1.1F;
  constexpr float sharpest_edge = 0.015F;
  constexpr float trodden = 0.4F;
  // A steep bank is damp, and overhung by its turf.
  constexpr float bank_shade = 0.4F;
  const Areas& areas = land_.areas();
  float bank = 0;
  for (const Areas::LaidOut& area : areas.all()) {
    const Area& settings = area.settings;
    const float edge = std::max({mingling * area.wander, sharpest_edge, point.footprint / 2});
    const float reach = std::max(3 * edge, area.bank);
    const float distance = areas.edge_distance(area, {point.position.x, point.position.z}, reach);
    if (distance >= reach) continue;
    if (settings.depth != 0 && distance > -reach) {
      // A steep bank is earth, not rock.
      constexpr float grassy_rise = 0.8F;
      constexpr float earthen_rise = 0.62F;
      sample.bareness = std::min(sample.bareness, -2.0F);
      bank = std::max(bank, smoothstep(grassy_rise, earthen_rise, point.rise));
      sample.weights.lay(Cover::soil, bank);
    }
    const float amount = smoothstep(edge, -edge, distance);
    sample.weights.lay(settings.cover, amount);
    const Color own_tint = settings.color
                               ? *settings.color / glm::max(season_.color_of(settings.cover), 1e-4F)
                               : Color{1};
    sample.tint = blend(sample.tint, own_tint, amount);
    sample.dye_tint = blend(sample.dye_tint, own_tint, amount);
    if (settings.color && is_grassy(settings.cover) && amount > 0) sample.whole_dye_tint = own_tint;
    sample.dye = blend(sample.dye, settings.color ? 1.0F : 0.0F, amount);
    sample.trodden = blend(
        sample.trodden, !settings.path.empty() && !is_grassy(settings.cover) ? 1.0F : 0.0F, amount);
    sample.own_grass = blend(sample.own_grass, settings.grass_height ? 1.0F : 0.0F, amount);
    if (settings.grass_height && amount > 0) sample.grass_area = &settings;
    sample.furrow_slope *= 1 - amount;
    if (settings.furrows > 0 && amount > 0) add_furrows(area, point, amount, sample);
    sample.bareness = blend(sample.bareness, std::min(sample.bareness, -2.0F), amount);
    if (!is_grassy(settings.cover))
      sample.vigour *= blend(trodden, 1.0F, smoothstep(-edge, 3 * edge, distance));
  }
  // Feet and wheels clear a path of most of what falls on it.
  sample.canopy.fallen *= blend(1.0F, trodden, sample.trodden);
  sample.tint *= blend(1.0F, bank_shade, bank);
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
  if (land_.water() && land_.height(position) < land_.water()->level + shore_height + radius)
    near[Cover::stones] = 1;
  for (const Areas::LaidOut& area : land_.areas().all()) {
    if (Areas::may_reach(area, position, radius + area.wander)) near[area.settings.cover] = 1;
  }
  return near;
}

float CoverMap::snow_beside_trunks(Vec2 position) const {
  // The hollow's floor and its rim, in the trunk's radii. The rim is at least this far further out.
  constexpr float floor_radii = 1.3F;
  constexpr float rim_radii = 3.6F;
  constexpr float min_rim = 0.2F;
  constexpr std::ptrdiff_t max_in_row = 200;
  const auto [row, column] = trunk_cell_of(position);
  float left = 1;
  for (int near_row = row - 1; near_row <= row + 1; ++near_row) {
    const auto first =
        std::ranges::lower_bound(trunks_, std::pair{std::pair{near_row, column - 1}, 0});
    for (auto trunk = first;
         trunk != trunks_.end() && trunk->first <= std::pair{near_row, column + 1} &&
         trunk - first < max_in_row;
         ++trunk) {
      const Crowns::Crown& crown = crowns_.crowns[trunk->second];
      const float rim = std::min(rim_radii * crown.trunk_radius + min_rim, trunk_cell);
      left = std::min(left, smoothstep(rim * floor_radii / rim_radii, rim,
                                       glm::distance(position, crown.foot)));
    }
  }
  return left;
}

LandSample CoverMap::with_snow(Vec2 position, LandSample sample) const {
  // Drifts are drawn out across the prevailing wind, and have sharp crests.
  constexpr float drift_size = 5.5F;
  constexpr Vec2 drift_axes{0.5F, 1};
  constexpr float drift_height = 0.75F;
  constexpr float full_depth_above_water = 0.5F;
  const std::optional<float> line = land_.ground().snow_line;
  if (!line || sample.height <= *line || !land_.is_solid()) return sample;
  const float drift =
      1 / (1 + std::sqrt(square(noise_at(complex_product(position, Vec2{0.8F, 0.6F}) * drift_axes,
                                         drift_size)) +
                         0.02F));
  float depth = season_.snow_depth * saturate((sample.height - *line) / ragged_span(*line)) *
                blend(1.0F, 2 * drift, drift_height) * snow_beside_trunks(position);
  // Snow on a path is trodden down.
  constexpr float trodden_depth = 0.3F;
  constexpr float verge = 0.2F;
  for (const Areas::LaidOut& area : land_.areas().all()) {
    if (!area.settings.path.empty())
      depth *= blend(trodden_depth, 1.0F,
                     smoothstep(-verge, verge, land_.areas().edge_distance(area, position, verge)));
  }
  if (land_.water())
    depth *= smoothstep(0, full_depth_above_water, sample.height - land_.water()->level);
  sample.height += depth;
  return sample;
}

}  // namespace ramify
