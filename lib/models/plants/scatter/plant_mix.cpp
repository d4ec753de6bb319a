#include "models/plants/scatter/plant_mix.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "models/plants/tree/age.hpp"

namespace ramify {
namespace {

/// The number of plants made for a model whose instances would otherwise all be identical.
constexpr int variants_per_kind = 8;

/// True for a tree of its natural size that is tall enough to form a canopy.
bool is_forest_tree(const Plant& plant) {
  constexpr float min_height = 8;
  const GrowthHabit& habit = plant.habit;
  return habit.crown.enabled.value_or(false) && habit.lift.mean + habit.crown.top >= min_height &&
         !plant.size.is_given() && !plant.morph;
}

Plant at_stage(const Plant& mature, LifeStage stage) {
  constexpr float young_age = 0.58F;
  constexpr float sapling_age = 0.06F;
  constexpr float age_at_death = 0.75F;
  switch (stage) {
    case LifeStage::young:
      return aged(mature, young_age);
    case LifeStage::sapling: {
      // A sapling in the shade spreads out level, to catch what light there is.
      constexpr float spreading = 1.9F;
      Plant sapling = aged(mature, sapling_age);
      sapling.habit.shade.yielding = 0;
      sapling.habit.crown.width *= spreading;
      sapling.habit.bending[1].tropism = mature.habit.bending[1].tropism;
      return sapling;
    }
    case LifeStage::dead:
      return dead(aged(mature, age_at_death));
    case LifeStage::fallen:
      return fallen(dead(aged(mature, age_at_death)));
    default:
      return mature;
  }
}

}  // namespace

void PlantMix::Kind::declare(Parameters& p) {
  p.number({"share",
            "This plant's weight in the mix. Its fraction of the plants is its share divided by "
            "the sum of the shares of all that can grow at that height."},
           weight, {0.001, 1000});
  p.gene({"scale",
          "Multiplies every length in the plant, including the sizes of its foliage. Each "
          "plant draws its own value."},
         scale, {1e-3, 1e3});
  p.number({"min_height",
            "The lowest ground on which this plant grows. Without it, the plant grows down to the "
            "water's edge."},
           min_height, any_coordinate);
  p.number({"max_height",
            "The highest ground on which this plant grows. Without it, there is no upper limit."},
           max_height, any_coordinate);
  model->declare_plant(p);
}

void PlantMix::declare_plants(Parameters& p, std::string_view help) {
  ListForms plants{.max_items = 32, .required = true, .clear = [this] { kinds_.clear(); }};
  std::vector<ModelType> plant_types;
  for (const ModelType& type : model_types()) {
    if (type.create_plant == nullptr) continue;
    plant_types.push_back(type);
    plants.types.push_back(type.label);
  }
  plants.append = [this, plant_types](int type) -> Declaration {
    kinds_.push_back({.model = plant_types[type].create_plant(), .scale = {1, scale_sd_}});
    return [this](Parameters& members) { kinds_.back().declare(members); };
  };
  p.list({"plants", help}, plants);
}

void PlantMix::declare_color_variation(Parameters& p) {
  p.number({"color_variation",
            "How much the hue and brightness of foliage differ from plant to plant. At 0 all "
            "plants of one type have the same colours."},
           color_variation_, unit_range);
}

std::vector<ModelWarning> PlantMix::warnings() const {
  std::vector<ModelWarning> all;
  for (std::size_t index = 0; index < kinds_.size(); ++index) {
    for (ModelWarning& own : kinds_[index].model->warnings()) {
      all.push_back({fmt::format("plants.{}.{}", index, own.key), std::move(own.message)});
    }
  }
  return all;
}

PlantMix::Planter::Planter(const PlantMix& mix, const ModelContext& context, bool has_stages,
                           World& world)
    : mix_(mix), context_(context), world_(world), first_instance_(world.instances.size()) {
  for (int index = 0; const Kind& kind : mix.kinds_) {
    ModelContext own = context;
    own.path = fmt::format("{}.plants.{}", context.path, index);
    own.key = context.key.named("plants").child(index++);
    Made& made = made_.emplace_back(
        Made{static_cast<int>(world.plants.size()),
             kind.model->has_identical_instances() ? variants_per_kind : 1, false});
    for (int variant = 0; variant < made.variants; ++variant) {
      world.plants.push_back(kind.model->make_plant(own));
      world.enforce_memory_budget(own.path);
      own.key = own.key.named("variant");
    }
    made.has_stages = has_stages && made.variants == 1 && is_forest_tree(world.plants.back());
    if (!made.has_stages) continue;
    for (const LifeStage stage :
         {LifeStage::young, LifeStage::sapling, LifeStage::dead, LifeStage::fallen})
      world.plants.push_back(at_stage(world.plants[made.first], stage));
  }
}

std::optional<int> PlantMix::Planter::choose_kind(float height, float choice) const {
  const auto weight_here = [height](const Kind& kind) {
    const bool grows = height >= kind.min_height.value_or(-infinity) &&
                       height <= kind.max_height.value_or(infinity);
    return grows ? kind.weight : 0;
  };
  float total = 0;
  for (const Kind& kind : mix_.kinds_) total += weight_here(kind);
  float cumulative_weight = 0;
  for (std::size_t index = 0; index < mix_.kinds_.size(); ++index) {
    cumulative_weight += weight_here(mix_.kinds_[index]);
    if (choice * total < cumulative_weight) return static_cast<int>(index);
  }
  return std::nullopt;
}

void PlantMix::Planter::plant(int kind, Vec2 position, RandomKey key, LifeStage stage) {
  const Made& made = made_[kind];
  const int offset =
      made.has_stages ? static_cast<int>(stage) : key.named("variant").index_below(made.variants);
  float turn = key.named("turn").between(0, 360);
  if (made.has_stages && stage == LifeStage::fallen) {
    // A fallen tree lies along a slope's contour, so that it neither dives in nor juts out.
    constexpr float trunk_length = 6;
    const Vec3 normal = context_.land->normal(position, trunk_length);
    turn = portable::atan2(normal.x, normal.z) * (180 / pi) + (turn < 180 ? 0.0F : 180.0F);
  }
  add_plant_instances({.plant = made.first + offset,
                       .position = {position.x, 0, position.y},
                       .turn = turn,
                       .scale = mix_.kinds_[kind].scale.size_at(key.named("scale").normal()),
                       .key = key,
                       .color_variation = mix_.color_variation_},
                      world_);
  if (world_.instances.size() > 2 * static_cast<std::size_t>(max_mixed_plants))
    throw InputError::about(context_.path, "more than 4,000,000 trunks; lower count or density");
}

void PlantMix::Planter::finish() { stand_on_land(*context_.land, first_instance_, world_); }

}  // namespace ramify
