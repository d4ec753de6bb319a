#include "models/plants/scatter/scatter.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "models/environment/midpoint_displacement.hpp"

namespace ramify {
namespace {

constexpr int max_plants = 2'000'000;
/// The number of plants made for a model whose instances would otherwise all be identical.
constexpr int variants_per_kind = 8;
constexpr float square_metres_per_hectare = 1e4F;

/// Maps a bell-shaped number with standard deviation 1 to a roughly uniform one in (0, 1).
float to_uniform(float bell) { return 0.5F + 0.5F * bell / std::sqrt(1.1F + bell * bell); }

}  // namespace

void Scatter::PlantKind::declare(Parameters& p) {
  p.number({"share",
            "This plant's weight in the mix. Its fraction of the plants is its share divided by "
            "the sum of the shares of all that can grow at that height."},
           weight, {0.001, 1000});
  p.gene({"scale",
          "Multiplies every length in the plant, including the sizes of its foliage. Each "
          "scattered plant draws its own value."},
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

void Scatter::Clearing::declare(Parameters& p) {
  p.vector({"center", "The centre of the clearing. Y is ignored."}, center, any_coordinate);
  p.number(
      {"radius",
       "The radius of the clearing. No plant is placed within it, though crowns may overhang it."},
      radius, any_length);
}

void Scatter::declare(Parameters& p) {
  ListForms plants{.max_items = 32, .required = true, .clear = [this] { kinds_.clear(); }};
  std::vector<ModelType> plant_types;
  for (const ModelType& type : model_types()) {
    if (type.create_plant == nullptr) continue;
    plant_types.push_back(type);
    plants.types.push_back(type.label);
  }
  plants.append = [this, plant_types](int type) -> Declaration {
    kinds_.push_back({.model = plant_types[type].create_plant()});
    return [this](Parameters& members) { kinds_.back().declare(members); };
  };
  p.list({"plants",
          "The types of plant to scatter. Each item has the keys of its type, and keys for its "
          "share of the mix, its scale and the heights at which it grows."},
         plants);
  p.vector({"center", "The centre of the rectangle over which plants are scattered. Y is ignored."},
           center_, any_coordinate);
  p.number({"width", "The extent along X of the rectangle over which plants are scattered."},
           width_, positive_length);
  p.number({"depth", "The extent along Z of the rectangle over which plants are scattered."},
           depth_, positive_length);
  p.number({"density",
            "The number of plants per hectare (10,000 square metres) of suitable ground, before "
            "patchiness opens glades. It is ignored if count is given."},
           density_, {0, 1e7, "plants a hectare"});
  p.integer({"count",
             "The exact number of plants; raising it adds plants without moving the others. "
             "Without it, density decides the number."},
            count_, {0, max_plants});
  p.number(
      {"max_slope", "The steepest ground on which plants grow, as an angle from the horizontal."},
      max_slope_, {0, 90, "degrees"});
  p.number({"patchiness",
            "How much plants gather into stands of one type with open glades between, from an even "
            "mix (0) to pure stands and empty glades (1)."},
           patchiness_, unit_range);
  p.number({"patch_size", "The typical width of the stands and glades that patchiness makes."},
           patch_size_, positive_length);
  p.number({"color_variation",
            "How much the hue and brightness of foliage differ from plant to plant. At 0 all "
            "plants of one type have the same colours."},
           color_variation_, unit_range);
  p.sections({"clearings", "Circles of ground that are kept free of plants."}, clearings_, 64);
  p.require(count_ || density_ * width_ * depth_ / square_metres_per_hectare <= max_plants,
            "density", "asks for more than 2,000,000 plants on this area");
}

std::vector<ModelWarning> Scatter::warnings() const {
  std::vector<ModelWarning> all;
  for (std::size_t index = 0; index < kinds_.size(); ++index) {
    for (ModelWarning& own : kinds_[index].model->warnings()) {
      all.push_back({fmt::format("plants.{}.{}", index, own.key), std::move(own.message)});
    }
  }
  return all;
}

// Roberts's R2 sequence covers a square evenly however many points are taken, so a greater count
// only adds plants. The jitter, which shrinks as the points get denser, hides the sequence's
// lattice.
Vec2 Scatter::candidate(int index, RandomKey key) const {
  constexpr double step_x = 0.7548776662466927;
  constexpr double step_z = 0.5698402909980532;
  const Vec3 start = key.in_cube();
  constexpr float jitter_in_spacings = 0.35F;
  const Vec3 jitter =
      key.child(index).in_cube() * (jitter_in_spacings / std::sqrt(to_float(index + 1)));
  const auto wrapped = [](double x) { return to_float(x - std::floor(x)) - 0.5F; };
  return {center_.x + width_ * wrapped(step_x * index + start.x + jitter.x),
          center_.z + depth_ * wrapped(step_z * index + start.z + jitter.z)};
}

bool Scatter::is_open_ground(const Land& land, Vec2 position) const {
  const auto holds_position = [position](const Clearing& clearing) {
    return glm::distance(position, {clearing.center.x, clearing.center.z}) < clearing.radius;
  };
  return std::ranges::none_of(clearings_, holds_position) && land.is_dry(land.height(position)) &&
         land.normal(position, 1).y >= on_circle(max_slope_ / 360).x;
}

std::optional<int> Scatter::choose_kind(float height, float choice) const {
  const auto weight_here = [height](const PlantKind& kind) {
    const bool grows = height >= kind.min_height.value_or(-infinity) &&
                       height <= kind.max_height.value_or(infinity);
    return grows ? kind.weight : 0;
  };
  float total = 0;
  for (const PlantKind& kind : kinds_) total += weight_here(kind);
  float cumulative_weight = 0;
  for (std::size_t index = 0; index < kinds_.size(); ++index) {
    cumulative_weight += weight_here(kinds_[index]);
    if (choice * total < cumulative_weight) return static_cast<int>(index);
  }
  return std::nullopt;
}

void Scatter::grow(const ModelContext& context, World& world) const {
  // The index in world.plants of each kind's first variant, and finally one past the last.
  std::vector<int> first_plants{static_cast<int>(world.plants.size())};
  for (int index = 0; const PlantKind& kind : kinds_) {
    ModelContext own = context;
    own.path = fmt::format("{}.plants.{}", context.path, index);
    own.key = context.key.named("plants").child(index++);
    const int variants = kind.model->has_identical_instances() ? variants_per_kind : 1;
    for (int variant = 0; variant < variants; ++variant) {
      world.plants.push_back(kind.model->make_plant(own));
      world.enforce_memory_budget(own.path);
      own.key = own.key.named("variant");
    }
    first_plants.push_back(static_cast<int>(world.plants.size()));
  }

  constexpr float patches_per_field = 8;
  const MidpointField patches(context.key.named("patches"), {.levels = 6, .first_level = 3});
  const RandomKey positions_key = context.key.named("places");
  // These bound the search for suitable ground when an exact count is asked for.
  constexpr int attempts_per_plant = 200;
  constexpr int extra_attempts = 1000;
  constexpr int max_attempts = 10 * max_plants;
  const int candidates =
      count_ ? std::min(*count_ * attempts_per_plant + extra_attempts, max_attempts)
             : floor_to_int(density_ * width_ * depth_ / square_metres_per_hectare + 0.5F);
  int planted = 0;
  for (int index = 0; index < candidates && planted != count_; ++index) {
    const RandomKey key = context.key.child(index);
    const Vec2 position = candidate(index, positions_key);
    const Vec2 in_field = position / (patch_size_ * patches_per_field);
    // The values of the noise field at which a glade begins, and at which it is fully open.
    constexpr float glade_edge = 0.3F;
    constexpr float glade_core = 1.1F;
    const float glade = smoothstep(glade_edge, glade_core, patches.at(in_field));
    if (key.named("glade").uniform() < glade * patchiness_) continue;
    if (!is_open_ground(*context.land, position)) continue;

    // Stands use the same noise field, transposed and shifted to be independent of the glades.
    constexpr float stand_field_shift = 0.37F;
    const float choice = key.named("joins").uniform() < patchiness_
                             ? to_uniform(patches.at({in_field.y + stand_field_shift, in_field.x}))
                             : key.named("kind").uniform();
    const std::optional<int> kind = choose_kind(context.land->height(position), choice);
    if (!kind) continue;
    const Gene& scale = kinds_[*kind].scale;
    const int variants = first_plants[*kind + 1] - first_plants[*kind];
    add_plant_instances(*context.land,
                        {.plant = first_plants[*kind] + key.named("variant").index_below(variants),
                         .position = {position.x, 0, position.y},
                         .turn = key.named("turn").between(0, 360),
                         .scale = scale.size_at(key.named("scale").normal()),
                         .key = key,
                         .color_variation = color_variation_},
                        world);
    ++planted;
    if (world.instances.size() > 2 * static_cast<std::size_t>(max_plants)) {
      throw InputError(context.path + ": more than 4,000,000 trunks; lower count or density");
    }
  }
  if (count_ && planted < *count_) {
    throw InputError(fmt::format(
        "{}.count: only {} of {} plants found ground to grow on; widen the area, max_slope or "
        "their heights",
        context.path, planted, *count_));
  }
}

}  // namespace ramify
