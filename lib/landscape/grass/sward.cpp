#include "landscape/grass/sward.hpp"

namespace ramify {
namespace {

/// The reference grass: its height, blade width and tufts per square metre. The width and the
/// density of other grass are scaled from these.
constexpr float reference_height = 0.13F;
constexpr float reference_width = 0.004F;
constexpr float reference_density = 390;
/// Blades are drawn at least this wide.
constexpr float min_width_pixels = 0.8F;
/// Grass fades out as its height on screen falls from twice this to this.
constexpr float min_height_pixels = 1.6F;
/// The density is capped where a line of sight would cross this many blades on average.
constexpr float max_blade_layers = 3.2F;
/// The height of moss, relative to a lawn's.
constexpr float moss_height_factor = 0.55F;
/// The heights of reeds and of the stems that bear seed, relative to that of the grass.
constexpr float reed_height_factor = 4;
constexpr float seed_height_factor = 2.1F;
/// The most that CoverSample::vigour can be.
constexpr float max_vigour = 1.4F;
/// No tuft is more than this many standard deviations above the mean height of its kind.
constexpr float max_height_deviations = 2.6F;

// A tuft's height is a weighted sum of broad noise, finer noise (tussocks) and its own random
// number. The last two make up its stature: its height relative to its neighbours.
constexpr float lushness_weight = 0.55F;
constexpr float tussock_weight = 0.75F;
constexpr float individual_weight = 0.4F;
/// The minimum height of a tuft, as a fraction of the mean.
constexpr float min_tuft_height = 0.3F;
/// Above the snow line, tufts grow only where the noise is at least this.
constexpr float snow_lushness = 3.6F;
constexpr float brightness_per_stature = 0.3F;
constexpr float min_tuft_brightness = 0.4F;
constexpr float max_tuft_brightness = 1.25F;

// Flowers gather in drifts, where the magnitude of a still broader noise is large.
constexpr float flower_drift_size = 4.5F;
constexpr float drift_edge = 0.5F;
constexpr float drift_core = 1.8F;
constexpr float stray_flower_probability = 0.01F;
constexpr float drift_flower_probability = 0.3F;
/// Flowers take the second colour where the noise is below about this.
constexpr float second_color_threshold = -0.9F;

/// Returns the kind of a tuft in a meadow. Each grass spreads in patches, which `patch` marks out.
Tuft::Kind meadow_kind(float patch, float tussock, float dryness, float chance) {
  constexpr float coarse_tussock = 1.15F;
  constexpr float fine_patch = -0.35F;
  constexpr float seeding_fraction = 0.06F;
  constexpr float seeding_when_dry = 0.3F;
  constexpr float straw_per_dryness = 0.2F;
  if (chance <
      (seeding_fraction + seeding_when_dry * square(dryness)) * smoothstep(-1, 1.2F, patch))
    return Tuft::Kind::seeding;
  if (chance > 1 - straw_per_dryness * dryness) return Tuft::Kind::straw;
  if (tussock + chance - 0.5F > coarse_tussock) return Tuft::Kind::coarse;
  return patch + 2 * chance - 1 < fine_patch ? Tuft::Kind::fine : Tuft::Kind::common;
}

}  // namespace

Sward::Sward(const CoverMap& map, Height height)
    : map_(map), layer_(height), height_(map.season().grass_height) {
  constexpr float own_variation = 0.25F;
  if (layer_ == Height::low && height_.mean > lawn_height.mean) height_ = lawn_height;
  if (layer_ == Height::own) {
    float tallest = 0;
    for (const Areas::LaidOut& area : map.land().areas().all())
      tallest = std::max(tallest, area.settings.grass_height.value_or(0));
    height_ = {tallest, own_variation * tallest};
  }
  width_ = reference_width * std::sqrt(height_.mean / reference_height);
  full_density_ = map.land().ground().grass.density * reference_density * reference_height /
                  std::max(height_.mean, 1e-20F);
}

float Sward::max_reach() const {
  if (height_.mean == 0) return 0;
  const bool has_reeds = layer_ == Height::tall && map_.land().water();
  const float tallest = layer_ == Height::low ? max_vigour
                        : has_reeds           ? reed_height_factor
                                              : seed_height_factor;
  return Tuft{.height = height_.at(max_height_deviations) * tallest,
              .width = std::max(width_, height_.mean / 2)}
      .bounds()
      .max.x;
}

float Sward::abundance_near(Vec2 position, float radius) const {
  if (layer_ == Height::own) {
    const auto is_near = [&](const Areas::LaidOut& area) {
      return area.settings.grass_height && Areas::may_reach(area, position, radius + area.wander);
    };
    return std::ranges::any_of(map_.land().areas().all(), is_near) ? 1 : 0;
  }
  const CoverWeights near = map_.covers_near(position, radius);
  return layer_ == Height::low ? std::max(near[Cover::lawn], near[Cover::moss])
                               : near[Cover::meadow];
}

float Sward::width_at(float pixels_per_unit) const {
  return std::max(width_, min_width_pixels / pixels_per_unit);
}

float Sward::density_for(float pixels_per_unit, float sine) const {
  // The fraction of its bounding rectangle that a tapered blade covers.
  constexpr float blade_fill = 0.55F;
  constexpr float min_sine = 0.02F;
  const float height = height_.mean;
  const float fade = saturate(height * pixels_per_unit / min_height_pixels - 1);
  const float width = width_at(pixels_per_unit);
  const float tuft_area = blade_fill * width * height * blades_per_tuft;
  return fade * std::min(full_density_ * width_ / width,
                         max_blade_layers * std::max(sine, min_sine) / tuft_area);
}

float Sward::reediness_at(const GroundSpot& spot) const {
  // Reeds stand in beds, between these heights above the water, on the shores that are not stony.
  constexpr float deepest = -0.2F;
  constexpr float highest = 0.1F;
  constexpr float bed_size = 3.1F;
  constexpr float max_fraction = 0.5F;
  const Land& land = map_.land();
  if (!land.water() || land.ground().cover != Cover::meadow) return 0;
  const float above = spot.position.y - land.water()->level;
  if (above < deepest || above > highest) return 0;
  const CoverWeights& weights = spot.cover.weights;
  return max_fraction * (weights[Cover::meadow] + weights[Cover::soil]) *
         smoothstep(highest, 0, above) *
         smoothstep(0, 0.8F, map_.noise_at({spot.position.x, spot.position.z}, bed_size));
}

bool Sward::grow_in_meadow(const GroundSpot& spot, Tuft& tuft) const {
  // The sizes of the broad and the fine noise, and of the patches of one grass.
  constexpr float lushness_size = 1.7F;
  constexpr float tussock_size = 0.37F;
  constexpr float patch_size = 2.9F;
  const Vec2 position{spot.position.x, spot.position.z};
  const float lushness = map_.noise_at(position, lushness_size);
  const float tussock = map_.noise_at(position, tussock_size);
  // Only the tallest tufts stand out of snow.
  if (spot.cover.snowiness > 0 &&
      lushness + 0.4F * tussock + spot.key.child(Tuft::height_stream).normal() < snow_lushness)
    return false;
  const float stature =
      tussock_weight * tussock + individual_weight * spot.key.child(Tuft::height_stream).normal();
  const float deviations = std::min(lushness_weight * lushness + stature, max_height_deviations);
  const float chance = spot.key.child(Tuft::kind_stream).uniform();
  tuft.height *= std::max(height_.at(deviations), min_tuft_height * height_.mean);
  tuft.tint *=
      std::clamp(1 + brightness_per_stature * stature, min_tuft_brightness, max_tuft_brightness);
  if (tuft.kind == Tuft::Kind::reed) {
    tuft.height *= reed_height_factor;
    return true;
  }
  tuft.height *= spot.cover.vigour;
  tuft.kind = meadow_kind(map_.noise_at({position.y, position.x}, patch_size), tussock,
                          map_.season().dryness, chance);
  if (spot.cover.snowiness > 0) tuft.kind = chance < 0.6F ? Tuft::Kind::seeding : Tuft::Kind::straw;
  if (tuft.kind == Tuft::Kind::seeding) {
    tuft.height *= seed_height_factor;
    return true;
  }
  const float drift = map_.noise_at(-position, flower_drift_size);
  const float flowering =
      map_.season().flowers * (1 - spot.cover.dye) *
      (stray_flower_probability +
       drift_flower_probability * smoothstep(drift_edge, drift_core, std::abs(drift)));
  if (spot.key.child(Tuft::flowering_stream).uniform() < flowering)
    tuft.flower = drift + chance - 0.5F > second_color_threshold ? Tuft::Flower::first_color
                                                                 : Tuft::Flower::second_color;
  return true;
}

bool Sward::grow_in_area(const GroundSpot& spot, Tuft& tuft) const {
  // A crop's height varies a little from tuft to tuft, and in broad patches of this size.
  constexpr float individual_variation = 0.03F;
  constexpr float patch_variation = 0.04F;
  constexpr float patch_size = 7;
  constexpr float brightness_variation = 0.06F;
  const Area& area = *spot.cover.grass_area;
  tuft.height *= area.grass_height.value_or(0) / height_.mean;
  if (area.furrows == 0) return grow_in_meadow(spot, tuft);
  const float patch = map_.noise_at({spot.position.x, spot.position.z}, patch_size);
  tuft.kind = Tuft::Kind::cereal;
  tuft.height *=
      height_.mean * (1 + patch_variation * patch +
                      individual_variation * spot.key.child(Tuft::height_stream).normal());
  tuft.tint *= 1 + brightness_variation * patch;
  return true;
}

std::optional<Tuft> Sward::item_at(const GroundSpot& spot) const {
  // Moss is mostly drawn by the ground's own texture.
  constexpr float moss_abundance = 0.45F;
  const CoverWeights& weights = spot.cover.weights;
  const bool is_low = layer_ == Height::low;
  if (spot.cover.bareness > 0 || (is_low && spot.cover.snowiness > 0)) return std::nullopt;
  const float reeds = layer_ == Height::tall ? reediness_at(spot) : 0;
  float grass = std::max(weights[Cover::meadow] - spot.cover.own_grass, 0.0F);
  if (is_low) grass = weights[Cover::lawn] + moss_abundance * weights[Cover::moss];
  if (layer_ == Height::own) grass = spot.cover.own_grass;
  if (!map_.land().is_dry(spot.position.y)) grass = 0;
  const float width = width_at(spot.pixels_per_unit);
  // A tuft takes all of a dye or none, because a part of one would turn straw pink.
  const bool is_dyed = spot.cover.dye > (layer_ == Height::own ? spot.cover.own_grass / 2 : 0.5F);
  const Color tint = spot.cover.tint / glm::max(spot.cover.dye_tint, 1e-4F) *
                     (is_dyed ? spot.cover.whole_dye_tint : Color{1});
  Tuft tuft{.root = spot.position,
            .height = spot.growth(std::max(grass, reeds)),
            .width = width,
            .drawn_fraction = grass * spot.density * width / (full_density_ * width_),
            .tint = tint,
            .key = spot.key,
            .kind = spot.growth(reeds) > 0 ? Tuft::Kind::reed : Tuft::Kind::common,
            .is_dyed = is_dyed};
  if (tuft.height == 0) return std::nullopt;
  if (layer_ == Height::own) return grow_in_area(spot, tuft) ? std::optional(tuft) : std::nullopt;
  if (!is_low) return grow_in_meadow(spot, tuft) ? std::optional(tuft) : std::nullopt;
  const bool is_moss = weights[Cover::moss] > weights[Cover::lawn];
  tuft.kind = is_moss ? Tuft::Kind::moss : Tuft::Kind::lawn;
  tuft.height *= height_.size_at(std::min(spot.key.child(Tuft::height_stream).normal(),
                                          max_height_deviations)) *
                 (is_moss ? moss_height_factor : spot.cover.vigour);
  return tuft;
}

}  // namespace ramify
