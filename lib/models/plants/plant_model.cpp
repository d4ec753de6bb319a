#include "models/plants/plant_model.hpp"

namespace ramify {
namespace {

/// Records what a trunk needs to know of the ground under it.
void stand_on(const Land& land, const Plant& plant, PlantInstance& trunk) {
  // The slope is measured across about the width of the foot.
  constexpr float foot_radii = 2;
  constexpr float min_step = 0.05F;
  const float step =
      std::max(foot_radii * plant.skeleton.table.radius.mean * trunk.scale, min_step);
  const Vec3 normal = land.normal({trunk.position.x, trunk.position.z}, step);
  trunk.is_on_ground = true;
  trunk.slope = -Vec2{normal.x, normal.z} / normal.y;
  if (const std::optional<float> line = land.ground().snow_line) {
    trunk.snow_load =
        land.ground().snow_load * saturate((trunk.position.y - *line) / ragged_span(*line));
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
  world.plants.push_back(make_plant(context));
  add_plant_instances(*context.land,
                      {.plant = static_cast<int>(world.plants.size()) - 1,
                       .position = position_,
                       .turn = turn_,
                       .scale = scale_,
                       .key = context.key.named("individual"),
                       .specimen = true},
                      world);
}

void add_plant_instances(const Land& land, const PlantInstance& individual, World& world) {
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
    trunk.position.y += land.height({trunk.position.x, trunk.position.z});
    // In a morph, the trunks that only one of the two plants has grow or shrink with the amount.
    if (rank >= before) trunk.scale *= amount;
    if (rank >= after) trunk.scale *= 1 - amount;
    trunk.key = key.child(index);
    if (land.exists()) stand_on(land, plant, trunk);
    world.instances.push_back(trunk);
  }
}

}  // namespace ramify
