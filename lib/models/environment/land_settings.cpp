#include "models/environment/land_settings.hpp"

namespace ramify {
namespace {

constexpr Range land_height{0, 2e4, "m"};
constexpr Range land_size{1, 1e5, "m"};

GroundCover seasonal_cover(Season season) {
  switch (season) {
    case Season::bud:
      return {srgb(0x5b7636), srgb(0x958d5b), srgb(0x4d5138), 0.45F, 0.4F};
    case Season::autumn:
      return {srgb(0x5f6d33), srgb(0x9d854b), srgb(0x6b4e22), 0.6F, 0};
    case Season::winter:
      return {srgb(0x6c7048), srgb(0xa0916c), srgb(0x423c35), 0.75F, 0};
    default:
      return {srgb(0x52732f), srgb(0x8f8f4c), srgb(0x2f4629), 0.33F, 1};
  }
}

}  // namespace

void Hills::declare(Parameters& p) {
  p.number({"height", "About how far they rise and fall."}, height, land_height);
  p.number({"size", "About how far apart they are."}, size, land_size);
}

void Mountains::declare(Parameters& p) {
  p.number({"height", "About how high the peaks are."}, height, land_height);
  p.number({"size", "About how far apart the peaks are."}, size, land_size);
  p.number({"roughness", "What each level keeps of the last one's displacement."}, roughness,
           {0.2, 0.7});
  p.number({"ridges", "From rounded (0) to folded into sharp crests (1)."}, ridges, unit_range);
  p.number({"distance", "They start this far from the origin, and rise over twice as far again."},
           distance, {0, 1e5, "m"});
}

void Mound::declare(Parameters& p) {
  p.vector({"center", "Its middle; the height is not used."}, center, any_coordinate);
  p.number({"radius", "Where it meets the ground around it."}, radius, {0.1, 1e5, "m"});
  p.number({"height", "How far it rises; negative for a hollow."}, height, {-2e4, 2e4, "m"});
}

void Grass::declare(Parameters& p) {
  p.gene({"height", "The height of a tuft. Without it, 0.15, or less beside a small plant."},
         height, {0.01, 3, "m"});
  p.number({"density", "1 is a full meadow."}, density, {0.01, 2});
  p.number({"flowers", "How many flowers grow in it, from bud to summer."}, flowers, unit_range);
  p.color({"flower_color", "Of most drifts of flowers."}, flower_color);
  p.color({"second_flower_color", "Of the other drifts."}, second_flower_color);
  p.number({"fallen", "How thickly petals and autumn leaves lie under a tree."}, fallen,
           unit_range);
}

void Ground::declare(Parameters& p) {
  p.integer({"seed", "Replaces the scene's seed for the ground."}, seed, any_seed);
  p.number({"relief", "How far a meadow rises and falls."}, relief, {0, 100, "m"});
  p.section({"hills", "Soft hills, as a sum of sinusoids. They level out at the origin."}, hills);
  p.section({"mountains", "A height field by midpoint displacement."}, mountains);
  p.sections({"mounds", "Hills and hollows placed by hand."}, mounds, 64);
  p.color({"color", "Of the grass. Without it, by season."}, color);
  p.color({"dry_color", "Of its dry patches. Without it, by season."}, dry_color);
  p.number({"dryness", "How much of it is dry. Without it, by season."}, dryness, unit_range);
  p.color({"rock_color", "Of bare rock."}, rock_color);
  p.number({"rock_slope", "Steeper ground is bare rock."}, rock_slope, {0, 90, "degrees"});
  p.number({"tree_line", "Higher ground is bare rock. Without it, none is."}, tree_line,
           any_coordinate);
  p.number({"snow_line", "Higher ground holds snow. Without it, none does."}, snow_line,
           any_coordinate);
  p.number({"snow_load", "How much snow lies on limbs and foliage above the snow line."}, snow_load,
           unit_range);
  p.number({"woods", "How much of the far land is dark with woods."}, woods, unit_range);
  p.section({"grass", "Blades and flowers, each the whole path of a particle. On unless false."},
            grass, {.enabled = &grass.enabled});
  p.flag({"shadow_catcher",
          "Only the shadows on it show, for laying over a plate. It is bare, and level but for its "
          "mounds."},
         shadow_catcher);
  if (shadow_catcher) {
    relief = hills.height = mountains.height = grass.fallen = 0;
    grass.enabled = false;
  }
}

void Horizons::declare(Parameters& p) {
  p.integer({"seed", "Replaces the scene's seed for the horizons."}, seed, any_seed);
  p.integer({"layers", "How many ridges, each about twice as far as the last."}, layers, {1, 6});
  p.number({"distance", "From the origin to the nearest ridge."}, distance, {10, 2e4, "m"});
  p.number({"height", "How high the farthest ridge stands, seen from the origin."}, height,
           {0, 25, "degrees"});
  p.number({"roughness", "What each level keeps of the last one's displacement."}, roughness,
           {0.2, 0.8});
  p.number({"haze", "How much of the farthest ridge is lost, beyond what the sky's haze takes."},
           haze, {0, 0.99});
}

float Horizons::distance_of(int layer) const {
  return distance * portable::pow(spacing, to_float(layer));
}

void Water::declare(Parameters& p) {
  p.number({"level", "It covers all lower ground. The ground at the origin is at 0."}, level,
           any_coordinate);
  p.color({"color", "What is seen looking down into it."}, color);
  p.number({"ripple", "From a perfect mirror (0) to a light breeze (1)."}, ripple, unit_range);
}

GroundCover ground_cover(const Ground& ground, Season season, float subject_height) {
  GroundCover cover = seasonal_cover(season);
  cover.grass = ground.color.value_or(cover.grass);
  cover.dry = ground.dry_color.value_or(ground.color ? *ground.color * 1.3F : cover.dry);
  cover.dryness = ground.dryness.value_or(cover.dryness);
  cover.flowers *= ground.grass.flowers;
  if (ground.grass.enabled.value_or(true)) {
    const float usual = std::clamp(subject_height / 14, 0.03F, 0.15F);
    cover.grass_height = ground.grass.height.value_or(Gene{usual, 0.36F * usual});
  }
  return cover;
}

}  // namespace ramify
