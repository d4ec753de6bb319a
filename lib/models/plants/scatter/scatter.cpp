#include "models/plants/scatter/scatter.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "models/environment/midpoint_displacement.hpp"

namespace ramify {
namespace {

constexpr float square_metres_per_hectare = 1e4F;

/// Maps a bell-shaped number with standard deviation 1 to a roughly uniform one in (0, 1).
float to_uniform(float bell) { return 0.5F + 0.5F * bell / std::sqrt(1.1F + bell * bell); }

/// Returns a tree's stage of life. `glade` is from 0 inside a stand to 1 in a gap, where young
/// trees come up.
LifeStage stage_for(float wildness, float glade, RandomKey key) {
  // The fractions of the trees at a wildness of 1, and how many times as many are young in a gap.
  constexpr float fallen = 0.04F;
  constexpr float dead = 0.04F;
  constexpr float saplings = 0.24F;
  constexpr float young = 0.26F;
  constexpr float regrowth = 2.5F;
  const float youth = blend(1.0F, regrowth, glade);
  float chance = key.uniform();
  for (const auto& [stage, fraction] : {std::pair{LifeStage::fallen, fallen},
                                        {LifeStage::dead, dead},
                                        {LifeStage::sapling, saplings * youth},
                                        {LifeStage::young, young * youth}}) {
    chance -= wildness * fraction;
    if (chance < 0) return stage;
  }
  return LifeStage::mature;
}

}  // namespace

void Scatter::Clearing::declare(Parameters& p) {
  p.vector({"center", "The centre of the clearing. Y is ignored."}, center, any_coordinate);
  p.number(
      {"radius",
       "The radius of the clearing. No plant is placed within it, though crowns may overhang it."},
      radius, any_length);
}

void Scatter::declare(Parameters& p) {
  mix_.declare_plants(
      p,
      "The types of plant or rock to scatter. Each item has the keys of its type, and keys for its "
      "share of the mix, its scale and the heights at which it grows.");
  p.vector({"center", "The centre of the rectangle over which plants are scattered. Y is ignored."},
           center_, any_coordinate);
  p.number({"width", "The extent along X of the rectangle over which plants are scattered."},
           width_, positive_length);
  p.number({"depth", "The extent along Z of the rectangle over which plants are scattered."},
           depth_, positive_length);
  declare_polygon(p,
                  {"polygon",
                   "The [x, z] corners of the ground over which plants are scattered, in order "
                   "around it. It takes the place of center, width and depth."},
                  polygon_);
  p.number({"density",
            "The number of plants per hectare (10,000 square metres) of suitable ground, before "
            "patchiness opens glades. It is ignored if count is given."},
           density_, {0, 1e7, "plants a hectare"});
  p.integer({"count",
             "The exact number of plants; raising it adds plants without moving the others. "
             "Without it, density decides the number."},
            count_, {0, max_mixed_plants});
  p.number(
      {"max_slope", "The steepest ground on which plants grow, as an angle from the horizontal."},
      max_slope_, {0, 90, "degrees"});
  p.number({"patchiness",
            "How much plants gather into stands of one type with open glades between, from an even "
            "mix (0) to pure stands and empty glades (1)."},
           patchiness_, unit_range);
  p.number({"patch_size", "The typical width of the stands and glades that patchiness makes."},
           patch_size_, positive_length);
  p.number({"wildness",
            "How far the tall trees form a natural stand, from all mature (0) to a mix with young "
            "trees, an understorey of saplings, and some dead and fallen (1). It does not affect a "
            "tree that has a height. Without it, 0 in a scene of version 1, and otherwise 0.5."},
           wildness_, unit_range);
  mix_.declare_color_variation(p);
  p.sections({"clearings", "Circles of ground that are kept free of plants."}, clearings_, 64);
  p.require(
      count_ || density_ * rectangle().size.x * rectangle().size.y / square_metres_per_hectare <=
                    max_mixed_plants,
      "density", "asks for more than 2,000,000 plants on this area");
}

Scatter::Rectangle Scatter::rectangle() const {
  if (polygon_.size() < 3) return {{center_.x, center_.z}, {width_, depth_}};
  GroundRect bounds;
  for (const Vec2 corner : polygon_) bounds.add(corner);
  return {(bounds.min + bounds.max) / 2.0F, bounds.size()};
}

// Roberts's R2 sequence covers a square evenly however many points are taken, so a greater count
// only adds plants. The jitter, which shrinks as the points get denser, hides the sequence's
// lattice.
Vec2 Scatter::Rectangle::candidate(int index, RandomKey key) const {
  constexpr double step_x = 0.7548776662466927;
  constexpr double step_z = 0.5698402909980532;
  const Vec3 start = key.in_cube();
  constexpr float jitter_in_spacings = 0.35F;
  const Vec3 jitter =
      key.child(index).in_cube() * (jitter_in_spacings / std::sqrt(to_float(index + 1)));
  const auto wrapped = [](double x) { return to_float(x - std::floor(x)) - 0.5F; };
  return center + size * Vec2{wrapped(step_x * index + start.x + jitter.x),
                              wrapped(step_z * index + start.z + jitter.z)};
}

bool Scatter::is_open_ground(const Land& land, Vec2 position, bool for_rock) const {
  // A plant's foot keeps this far from a path. A rock may stand in water this deep.
  constexpr float verge = 0.4F;
  constexpr float wading_depth = 0.6F;
  const auto holds_position = [position](const Clearing& clearing) {
    return glm::distance(position, {clearing.center.x, clearing.center.z}) < clearing.radius;
  };
  const std::optional<Cover> path = land.areas().path_at(position, verge);
  return std::ranges::none_of(clearings_, holds_position) &&
         (!path || (for_rock && path == Cover::stones)) &&
         land.is_dry(land.height(position) + (for_rock ? wading_depth : 0)) &&
         land.normal(position, 1).y >= on_circle(max_slope_ / 360).x;
}

void Scatter::grow(const ModelContext& context, World& world) const {
  const float wildness = wildness_.value_or(context.wildness);
  PlantMix::Planter planter(mix_, context, wildness > 0, world);
  const Rectangle area = rectangle();
  const auto outline = polygon_.empty() ? std::nullopt : std::optional(Outline::polygon(polygon_));

  constexpr float patches_per_field = 8;
  const MidpointField patches(context.key.named("patches"), {.levels = 6, .first_level = 3});
  const RandomKey positions_key = context.key.named("places");
  // These bound the search for suitable ground when an exact count is asked for.
  constexpr int attempts_per_plant = 200;
  constexpr int extra_attempts = 1000;
  constexpr int max_attempts = 10 * max_mixed_plants;
  const int candidates =
      count_
          ? std::min(*count_ * attempts_per_plant + extra_attempts, max_attempts)
          : floor_to_int(density_ * area.size.x * area.size.y / square_metres_per_hectare + 0.5F);
  int planted = 0;
  for (int index = 0; index < candidates && planted != count_; ++index) {
    const RandomKey key = context.key.child(index);
    const Vec2 position = area.candidate(index, positions_key);
    if (outline && outline->distance(position, 1) > 0) continue;
    const Vec2 in_field = position / (patch_size_ * patches_per_field);
    // The values of the noise field at which a glade begins, and at which it is fully open.
    constexpr float glade_edge = 0.3F;
    constexpr float glade_core = 1.1F;
    const float glade = smoothstep(glade_edge, glade_core, patches.at(in_field));
    if (key.named("glade").uniform() < glade * patchiness_) continue;

    // Stands use the same noise field, transposed and shifted to be independent of the glades.
    constexpr float stand_field_shift = 0.37F;
    const float choice = key.named("joins").uniform() < patchiness_
                             ? to_uniform(patches.at({in_field.y + stand_field_shift, in_field.x}))
                             : key.named("kind").uniform();
    const std::optional<int> kind = planter.choose_kind(context.land->height(position), choice);
    if (!kind || !is_open_ground(*context.land, position, planter.is_rock(*kind))) continue;
    planter.plant(*kind, position, key, stage_for(wildness, glade, key.named("stage")));
    ++planted;
  }
  if (count_ && planted < *count_) {
    throw InputError::about(
        context.path + ".count",
        fmt::format("only {} of {} plants found ground to grow on; widen the area, max_slope or "
                    "their heights",
                    planted, *count_));
  }
}

}  // namespace ramify
