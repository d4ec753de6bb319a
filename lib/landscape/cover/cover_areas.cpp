// The part of CoverMap that lays the scene's areas over the ground, with their furrows, and the
// wear of their paths.
#include "landscape/cover/cover_map.hpp"

namespace ramify {
namespace {

/// Returns how far outside a path its traffic wears the grass.
float worn_verge(const Areas::LaidOut& path) {
  constexpr float verge_per_root_of_wander = 1.9F;
  return verge_per_root_of_wander * std::sqrt(path.wander);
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
  const float shows = amount * point.resolves(2 * spacing);
  const float wave = fast_sine(across / spacing);
  if (area.settings.cover == Cover::lawn) {
    sample.tint *=
        1 + mown_contrast * shows * std::clamp(4 * fast_sine(across / (2 * spacing)), -1.0F, 1.0F);
    return;
  }
  const float pass = RandomKey(floor_to_int(across / (furrows_per_pass * spacing))).between(-1, 1);
  sample.tint *= 1 + contrast * shows * wave +
                 pass_contrast * amount * pass * point.resolves(2 * furrows_per_pass * spacing);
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

void CoverMap::add_traffic(const Areas::LaidOut& path, const LandPoint& point, float distance,
                           float amount, CoverSample& sample) const {
  constexpr float stretch_size = 2.7F;
  // Wheels run this far from the middle of a path that is wide enough, and feet along it.
  constexpr float half_axle = 0.75F;
  constexpr float narrowest_drive = 2.2F;
  // A wider path stands for a beach or a field.
  constexpr float widest_drive = 8;
  constexpr float track_width = 0.5F;
  // The track is dry and pale. Beside it, soil and moss gather.
  constexpr Color in_the_track{1.1F, 1.08F, 1.06F};
  constexpr Color off_the_track{0.7F, 0.68F, 0.58F};
  constexpr Color bruised_grass{1.4F, 1.08F, 1.1F};
  constexpr float soil_in_gravel = 0.62F;
  constexpr float soil_in_verge = 0.55F;
  constexpr float weeds = 0.45F;
  const Area& settings = path.settings;
  const float verge = worn_verge(path);
  if (verge == 0 || settings.width > widest_drive || !land_.is_dry(point.position.y)) return;
  const Vec2 position{point.position.x, point.position.z};
  const float shows = point.resolves(stretch_size);
  const float noise = shows * std::clamp(noise_at(position, stretch_size), -2.0F, 2.0F);
  const float half = settings.width / 2;
  const float off_middle = half + path.outline.distance(position, half);
  const float off_track = settings.width > narrowest_drive
                              ? std::abs(off_middle - half_axle) / track_width
                              : off_middle / half;
  const float neglect =
      blend(0.5F, smoothstep(0, 1.7F, off_track + 0.33F * noise), point.resolves(settings.width));
  const float wear = amount * std::sqrt(std::min(2 * settings.raggedness, 1.0F));
  sample.tint *= blend(Color{1}, blend(in_the_track, off_the_track, neglect), wear);
  if (settings.cover == Cover::gravel) {
    sample.weights.replace(Cover::gravel, Cover::soil, wear * soil_in_gravel * square(neglect));
    if (land_.ground().cover == Cover::meadow || land_.ground().cover == Cover::lawn)
      sample.weights.replace(Cover::gravel, Cover::lawn,
                             wear * weeds * neglect * smoothstep(0.3F, 1.6F, noise));
  }
  const float bruised = (1 - amount) * smoothstep(verge, 0, distance) * smoothstep(1, -1, noise);
  sample.tint *= blend(Color{1}, bruised_grass, bruised * (1 - sample.dye) * (1 - sample.trodden));
  sample.vigour *= 1 - bruised / 2;
  for (const Cover grass : {Cover::meadow, Cover::lawn})
    sample.weights.replace(grass, Cover::soil,
                           soil_in_verge * square(bruised) * (1 - sample.own_grass));
}

void CoverMap::add_areas(const LandPoint& point, CoverSample& sample) const {
  // Two covers mingle over this many times the wander of their edge, on either side of it. Grass is
  // trodden down to a fraction of its height, over twice that distance.
  constexpr float mingling = 1.1F;
  constexpr float sharpest_edge = 0.015F;
  constexpr float trodden = 0.4F;
  // A steep bank is damp, and overhung by its turf.
  constexpr float bank_shade = 0.62F;
  // Turf creeps onto a path in clumps of this size, as far as this times the root of its wander.
  constexpr float fray_size = 0.55F;
  constexpr float fraying = 0.5F;
  const Areas& areas = land_.areas();
  const Vec2 position{point.position.x, point.position.z};
  float bank = 0;
  for (const Areas::LaidOut& area : areas.all()) {
    const Area& settings = area.settings;
    const float edge = std::max({mingling * area.wander, sharpest_edge, point.footprint / 2});
    const bool is_trodden = !settings.path.empty() && !is_grassy(settings.cover);
    const float reach = std::max({3 * edge, area.bank, is_trodden ? worn_verge(area) : 0});
    float distance = areas.edge_distance(area, position, reach);
    if (distance >= reach) continue;
    if (settings.depth != 0 && distance > -reach) {
      // A steep bank is earth, not rock.
      constexpr float grassy_rise = 0.8F;
      constexpr float earthen_rise = 0.62F;
      sample.bareness = std::min(sample.bareness, -2.0F);
      bank = std::max(bank, smoothstep(grassy_rise, earthen_rise, point.rise));
      sample.weights.lay(Cover::soil, bank);
    }
    if (is_trodden && distance > -reach) {
      distance += std::min(fraying * std::sqrt(area.wander), reach / 2) *
                  smoothstep(reach, reach / 2, std::abs(distance)) * point.resolves(fray_size) *
                  std::clamp(noise_at({position.y, position.x}, fray_size), -2.0F, 2.0F) / 2;
    }
    const float amount = smoothstep(edge, -edge, distance);
    sample.shade = blend(sample.shade, 1.0F, amount);
    sample.weights.lay(settings.cover, amount);
    const Color own_tint = settings.color
                               ? *settings.color / glm::max(season_.color_of(settings.cover), 1e-4F)
                               : Color{1};
    sample.tint = blend(sample.tint, own_tint, amount);
    sample.dye_tint = blend(sample.dye_tint, own_tint, amount);
    if (settings.color && is_grassy(settings.cover) && amount > 0) sample.whole_dye_tint = own_tint;
    sample.dye = blend(sample.dye, settings.color ? 1.0F : 0.0F, amount);
    sample.trodden = blend(sample.trodden, is_trodden ? 1.0F : 0.0F, amount);
    sample.own_grass = blend(sample.own_grass, settings.grass_height ? 1.0F : 0.0F, amount);
    if (settings.grass_height && amount > 0) sample.grass_area = &settings;
    sample.furrow_slope *= 1 - amount;
    if (settings.furrows > 0 && amount > 0) add_furrows(area, point, amount, sample);
    sample.bareness = blend(sample.bareness, std::min(sample.bareness, -2.0F), amount);
    if (!is_grassy(settings.cover))
      sample.vigour *= blend(trodden, 1.0F, smoothstep(-edge, 3 * edge, distance));
    if (is_trodden) add_traffic(area, point, distance, amount, sample);
  }
  // Feet and wheels clear a path of most of what falls on it.
  sample.canopy.fallen *= blend(1.0F, trodden, sample.trodden);
  sample.tint *= blend(1.0F, bank_shade, bank);
}

}  // namespace ramify
