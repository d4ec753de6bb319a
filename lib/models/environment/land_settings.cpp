#include "models/environment/land_settings.hpp"

namespace ramify {
namespace {

constexpr Range land_height{0, 2e4, "m"};
constexpr Range land_size{1, 1e5, "m"};

/// Returns the default colours, dryness and abundance of flowers for a season.
/// Green turf is a little lighter than a tree's leaf; see the table of materials in docs/light.md.
GroundCover seasonal_cover(Season season) {
  switch (season) {
    case Season::bud:
      return {srgb(0x59703c), srgb(0x908862), 0.45F, 0.4F};
    case Season::autumn:
      return {srgb(0x5d6839), srgb(0x968256), 0.6F, 0};
    case Season::winter:
      return {srgb(0x6c7048), srgb(0xa0916c), 0.75F, 0};
    default:
      return {srgb(0x506c36), srgb(0x898858), 0.33F, 1};
  }
}

}  // namespace

void Hills::declare(Parameters& p) {
  p.number({"height",
            "The vertical scale of the hills: the highest tops and the deepest valleys are roughly "
            "this far from the mean level, and the standard deviation is about 0.6 of it. 0 "
            "removes the hills."},
           height, land_height);
  p.number({"size",
            "The typical distance from one hilltop to the next. The hills are seven sinusoids with "
            "wavelengths from 0.4 to 1.7 times this size."},
           size, land_size);
}

void Mountains::declare(Parameters& p) {
  p.number({"height", "The approximate height of the tallest peaks. 0 removes the mountains."},
           height, land_height);
  p.number({"size", "The typical distance from one mountain peak to the next."}, size, land_size);
  p.number({"roughness",
            "The ratio of each level's random displacement to that of the previous, twice as "
            "coarse, level. Higher values give more jagged fine detail."},
           roughness, {0.2, 0.7});
  p.number(
      {"ridges",
       "Blends the mountains' shape from rounded (0) to folded into sharp crests and spurs (1)."},
      sharpness, unit_range);
  p.number({"distance",
            "The distance from the origin at which the mountains start to rise. They reach their "
            "full height at three times this distance."},
           distance, {0, 1e5, "m"});
  p.number({"erosion",
            "How deeply water and frost have cut gullies, ridges and cliffs, from not at all (0) "
            "to deeply (1). Without it, 0 in a scene of version 1, and otherwise 0.7."},
           erosion, unit_range);
}

void Mound::declare(Parameters& p) {
  p.vector({"center", "The position of the mound's centre. Only x and z are used."}, center,
           any_coordinate);
  p.number({"radius",
            "The distance from the centre at which the mound's height falls to zero. The profile "
            "is `height * (1 - 3t² + 2t³)`, where t is the distance over this radius, so it is "
            "half as high at half the radius."},
           radius, {0.1, 1e5, "m"});
  p.number({"height",
            "The height that the mound adds to the ground at its centre. A negative value makes a "
            "hollow."},
           height, {-2e4, 2e4, "m"});
}

void Grass::declare(Parameters& p) {
  p.gene({"height",
          "The height of a tuft of grass. If omitted, the mean is 0.15 m, or a fourteenth of the "
          "tallest plant's height if that is less, but at least 0.03 m."},
         height, {0.01, 3, "m"});
  p.number({"density", "Multiplies the number of tufts per square metre; 1 is a full meadow."},
           density, {0.01, 2});
  p.number({"flowers",
            "The abundance of flowers in the grass: at 1, about 30% of the tufts in the thickest "
            "drifts bear one. There are fewer in the bud season, and none in autumn or winter."},
           flowers, unit_range);
  p.color({"flower_color", "The colour of the flowers in most drifts (patches) of the meadow."},
          flower_color);
  p.color({"second_flower_color",
           "The colour of the flowers in the minority of drifts that do not use `flower_color`."},
          second_flower_color);
  p.number({"fallen",
            "How thickly fallen petals and autumn leaves cover the ground under a plant; 0 removes "
            "them."},
           fallen, unit_range);
}

void Ground::declare(Parameters& p) {
  p.integer(
      {"seed",
       "The random seed for the ground's shape and cover. If omitted, the scene's seed is used."},
      seed, any_seed);
  p.number({"relief",
            "The standard deviation of the height of the ground's small undulations, the broadest "
            "of which are some tens of metres across. 0 removes them."},
           relief, {0, 100, "m"});
  p.section({"hills",
             "Soft rolling hills, made of a sum of sinusoids. They are level at the origin, and "
             "reach their full height at 0.6 times their `size` from it."},
            hills);
  p.section({"mountains",
             "Mountains around the origin, made by midpoint displacement. There are none until "
             "their `height` is set."},
            mountains);
  p.sections(
      {"mounds", "Individual round hills and hollows, each added to the height of the ground."},
      mounds, 64);
  declare_cover(p, cover,
                "What lies or grows on the ground outside its areas. Under a closed canopy, a "
                "meadow gives way to litter and moss.");
  p.sections({"areas", "Paths, fields, beds, ditches and streams, each with its own cover."}, areas,
             64);
  p.color({"color",
           "The colour of the green grass, or of the cover if that is not a meadow or a lawn. If "
           "omitted, it follows the season or the cover."},
          color);
  p.color({"dry_color",
           "The colour of the dry patches of grass. If omitted, it is 1.3 times as bright as "
           "`color` if that is set, and otherwise follows the season."},
          dry_color);
  p.number({"dryness",
            "How much of the grass is dry, from almost none (0) to almost all (1). If omitted, it "
            "is 0.45 in the bud season, 0.6 in autumn, 0.75 in winter and otherwise 0.33."},
           dryness, unit_range);
  p.color({"rock_color",
           "The colour of bare rock, which shows on steep slopes and above the tree line."},
          rock_color);
  p.number({"rock_slope",
            "The slope, measured from the horizontal, above which the ground is bare rock instead "
            "of grass."},
           rock_slope, {0, 90, "degrees"});
  p.number({"tree_line",
            "The height (y) above which the ground is bare rock, with a ragged edge. If omitted, "
            "only steep slopes are rock."},
           tree_line, any_coordinate);
  p.number({"snow_line",
            "The height (y) above which snow lies on plants and on all but the steepest ground, "
            "with a ragged edge. If omitted, there is no snow."},
           snow_line, any_coordinate);
  p.number({"snow_load",
            "How much snow lies on limbs and foliage above the snow line, from none (0) to a cover "
            "on every surface that faces upward (1)."},
           snow_load, unit_range);
  p.number({"woods",
            "How much of the distant land is covered by woods, from none (0) to nearly all (1). "
            "They start 220 to 520 m from the origin, keep clear of the objects and of the "
            "camera's view of them, and are made of the scene's own tall trees if it has any."},
           woods, unit_range);
  p.section({"grass",
             "The blades of grass and the flowers that grow on the ground. They are drawn unless "
             "this is false."},
            grass, {.enabled = &grass.enabled});
  p.flag({"shadow_catcher",
          "If true, the ground is invisible except for the shadows that fall on it, for "
          "compositing over a photograph. It then has no grass or fallen leaves, and is level "
          "except for its mounds."},
         shadow_catcher);
  if (shadow_catcher) {
    relief = hills.height = mountains.height = grass.fallen = 0;
    grass.enabled = false;
    woods = 0;
  }
}

void Horizons::declare(Parameters& p) {
  p.integer({"seed", "The random seed for the horizons. If omitted, the scene's seed is used."},
            seed, any_seed);
  p.integer({"layers",
             "The number of ridges that encircle the origin. Each is 2.1 times as far away as the "
             "one before it."},
            layers, {1, 6});
  p.number({"distance", "The distance from the origin to the crest of the nearest ridge."},
           distance, {10, 2e4, "m"});
  p.number({"height",
            "The approximate angle above the horizontal of the farthest ridge's highest peaks, "
            "seen from the origin. Nearer ridges stand at smaller angles."},
           height_degrees, {0, 25, "degrees"});
  p.number({"roughness",
            "The ratio of each level's random displacement to that of the previous, twice as "
            "coarse, level. Higher values give more jagged fine detail."},
           roughness, {0.2, 0.8});
  p.number({"haze",
            "The fraction of the farthest ridge's colour that is lost to extra haze, on top of "
            "`sky.haze`. This haze starts at half of `distance` from the camera."},
           haze, {0, 0.99});
  p.number({"erosion",
            "How deeply gullies cut the flanks of the ridges, from 0 to 1. Without it, 0 in a "
            "scene of version 1, and otherwise 0.7."},
           erosion, unit_range);
}

float Horizons::distance_of(int layer) const {
  return distance * portable::pow(spacing, to_float(layer));
}

void Water::declare(Parameters& p) {
  p.number({"level",
            "The height (y) of the water's surface, which covers all lower ground. The ground at "
            "the origin is at 0, unless a mound moves it."},
           level, any_coordinate);
  p.color({"color",
           "The colour of the water itself. It shows most when looking straight down, and gives "
           "way to the reflection at grazing angles."},
          color);
  p.number({"ripple",
            "The size of the waves, from a perfect mirror (0), through a light breeze (0.5), to a "
            "choppy sea (1). The wind adds to it, unless it is 0."},
           ripple, unit_range);
  p.number({"clarity",
            "The depth down to which the bed shows through the water. At 0 the water is opaque."},
           clarity, {0, 100, "m"});
}

// These are typical of dry ground; see the table of materials in docs/light.md.
Color GroundCover::color_of(Cover cover) const {
  static const Color soil = srgb(0x6e5b48);
  static const Color gravel = srgb(0x8a8377);
  static const Color sand = srgb(0xad9b7b);
  static const Color stones = srgb(0x77736a);
  static const Color litter = srgb(0x514333);
  static const Color moss = srgb(0x47542b);
  switch (cover) {
    case Cover::soil:
      return soil;
    case Cover::gravel:
      return gravel;
    case Cover::sand:
      return sand;
    case Cover::stones:
      return stones;
    case Cover::litter:
      return litter;
    case Cover::moss:
      return moss;
    default:
      return grass;
  }
}

GroundCover ground_cover(const Ground& ground, Season season, float subject_height) {
  // Dry grass is this much brighter than a green that the scene sets.
  constexpr float dry_brightening = 1.3F;
  GroundCover cover = seasonal_cover(season);
  if (ground.color && (ground.cover == Cover::meadow || ground.cover == Cover::lawn)) {
    cover.grass = *ground.color;
    cover.dry = *ground.color * dry_brightening;
  }
  cover.dry = ground.dry_color.value_or(cover.dry);
  cover.dryness = ground.dryness.value_or(cover.dryness);
  cover.flowers *= ground.grass.flowers;
  // Like grass, snow is kept from hiding a small subject.
  constexpr float max_snow_depth = 0.16F;
  constexpr float subject_to_snow_ratio = 50;
  cover.snow_depth = std::min(subject_height / subject_to_snow_ratio, max_snow_depth);
  if (ground.grass.enabled.value_or(true)) {
    constexpr float subject_to_grass_ratio = 14;
    constexpr float min_default_height = 0.03F;
    constexpr float max_default_height = 0.15F;
    constexpr float relative_height_sd = 0.36F;
    const float mean =
        std::clamp(subject_height / subject_to_grass_ratio, min_default_height, max_default_height);
    cover.grass_height = ground.grass.height.value_or(Gene{mean, relative_height_sd * mean});
  }
  return cover;
}

}  // namespace ramify
