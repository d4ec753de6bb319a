#include "models/plants/plant_model.hpp"

#include "core/system/parallel.hpp"

namespace ramify {
namespace {

/// Raises trunks by the height of the ground, and records what they need to know of it.
void stand_on(const Land& land, std::span<const Plant> plants, std::span<PlantInstance> trunks) {
  // The slope is measured across about the width of the foot.
  constexpr float foot_radii = 2;
  constexpr float min_step = 0.05F;
  std::vector<Land::Probe> feet;
  feet.reserve(trunks.size());
  for (const PlantInstance& trunk : trunks) {
    feet.push_back(
        {{trunk.position.x, trunk.position.z},
         std::max(foot_radii * plants[trunk.plant].skeleton.table.radius.mean * trunk.scale,
                  min_step)});
  }
  land.probe(feet);
  for (std::size_t index = 0; PlantInstance & trunk : trunks) {
    const Land::Probe& foot = feet[index++];
    trunk.position.y += foot.height;
    trunk.is_on_ground = true;
    trunk.slope = -Vec2{foot.normal.x, foot.normal.z} / foot.normal.y;
    if (const std::optional<float> line = land.ground().snow_line) {
      trunk.snow_load =
          land.ground().snow_load * saturate((trunk.position.y - *line) / ragged_span(*line));
    }
  }
}

}  // namespace

void PlantModel::declare(Parameters& p) {
  p.vector({"position",
            "The position of the plant's foot. Y is its height above the ground at that point."},
           position_, any_coordinate);
  p.number(
      {"turn", "The plant's rotation about the vertical axis, anticlockwise as seen from above."},
      turn_, any_angle);
  p.number({"scale", "Multiplies every length in the plant, including the sizes of its foliage."},
           scale_, {1e-3, 1e3});
  declare_plant(p);
}

void PlantModel::grow(const ModelContext& context, World& world) const {
  const std::size_t first = world.instances.size();
  world.plants.push_back(make_plant(context));
  add_plant_instances({.plant = static_cast<int>(world.plants.size()) - 1,
                       .position = position_,
                       .turn = turn_,
                       .scale = scale_,
                       .key = context.key.named("individual"),
                       .specimen = true},
                      world);
  stand_on_land(*context.land, first, world);
}

void stand_on_land(const Land& land, std::size_t first, World& world) {
  constexpr std::size_t trunks_per_task = 1024;
  if (!land.exists()) return;
  const std::span<PlantInstance> trunks = std::span(world.instances).subspan(first);
  parallel_for(static_cast<int>((trunks.size() + trunks_per_task - 1) / trunks_per_task),
               [&](int task) {
                 const std::span<PlantInstance> rest = trunks.subspan(task * trunks_per_task);
                 stand_on(land, world.plants, rest.first(std::min(trunks_per_task, rest.size())));
               });
}

void add_plant_instances(const PlantInstance& individual, World& world) {
  constexpr int max_trunks = 400;

  const Plant& plant = world.plants[individual.plant];
  const GrowthHabit& habit = plant.habit;
  const RandomKey key = individual.key.named("trunks");
  const auto count_of = [&key](const Gene& gene) {
    return to_float(
        std::clamp(key.child(-1).stochastic_round(gene.at(key.normal())), 1, int{max_trunks}));
  };
  const float before = count_of(habit.trunks);
  const float after = plant.morph ? count_of(plant.morph->trunks) : before;
  const float amount = plant.morph ? plant.morph->amount : 0;
  for (int index = 0; to_float(index) < std::max(before, after); ++index) {
    // The trunks of a clump are arranged like the seeds of a sunflower. Each is rotated so that its
    // lean points outward.
    PlantInstance trunk = individual;
    trunk.turn += 360 * golden_angle * to_float(index);
    const float rank = to_float(index);
    const float outward =
        std::sqrt(std::min(rank / blend(before, after, amount), 1.0F)) * habit.trunk_spread;
    trunk.position += x_axis(about_y(trunk.turn)) * (outward * trunk.scale);
    // In a morph, the trunks that only one of the two plants has grow or shrink with the amount.
    if (rank >= before) trunk.scale *= amount;
    if (rank >= after) trunk.scale *= 1 - amount;
    trunk.key = key.child(index);
    world.instances.push_back(trunk);
  }
}

}  // namespace ramify
