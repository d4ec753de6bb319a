#include "models/plants/scatter/scatter.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "models/environment/midpoint_displacement.hpp"

namespace ramify {
namespace {

constexpr int max_plants = 2'000'000;
constexpr int variants_per_member = 8;
constexpr float square_metres_per_hectare = 1e4F;

/// A bell-shaped number of deviation 1, made roughly uniform in (0, 1).
float to_uniform(float bell) { return 0.5F + 0.5F * bell / std::sqrt(1.1F + bell * bell); }

}  // namespace

void Scatter::Member::declare(Parameters& p) {
  p.number({"share", "Its weight in the mix."}, share, {0.001, 1000});
  p.gene({"scale", "Multiplies every length in a plant."}, scale, {1e-3, 1e3});
  p.number({"min_height", "It grows on no lower ground. Without it, down to the water."},
           min_height, any_coordinate);
  p.number({"max_height", "It grows on no higher ground. Without it, up to the peaks."}, max_height,
           any_coordinate);
  model->declare_plant(p);
}

void Scatter::Clearing::declare(Parameters& p) {
  p.vector({"center", "Its middle; the height is not used."}, center, any_coordinate);
  p.number({"radius", "Nothing grows this near to the middle."}, radius, any_length);
}

void Scatter::declare(Parameters& p) {
  ListForms plants{.max_items = 32, .required = true, .clear = [this] { members_.clear(); }};
  std::vector<ModelType> plant_types;
  for (const ModelType& type : model_types()) {
    if (type.create_plant == nullptr) continue;
    plant_types.push_back(type);
    plants.types.push_back(type.label);
  }
  plants.append = [this, plant_types](int type) -> Declaration {
    members_.push_back({.model = plant_types[type].create_plant()});
    return [this](Parameters& members) { members_.back().declare(members); };
  };
  p.list({"plants", "The mix of plants."}, plants);
  p.vector({"center", "The middle of the area; the height is not used."}, center_, any_coordinate);
  p.number({"width", "The area's extent along X."}, width_, positive_length);
  p.number({"depth", "The area's extent along Z."}, depth_, positive_length);
  p.number({"density", "On ground where they can grow."}, density_, {0, 1e7, "plants a hectare"});
  p.integer({"count", "Exactly so many plants. Without it, density decides."}, count_,
            {0, max_plants});
  p.number({"max_slope", "Nothing grows on steeper ground."}, max_slope_, {0, 90, "degrees"});
  p.number({"patchiness", "How far plants gather into stands of one kind, with glades between."},
           patchiness_, unit_range);
  p.number({"patch_size", "The size of those stands and glades."}, patch_size_, positive_length);
  p.number({"color_variation", "How much foliage differs from plant to plant."}, color_variation_,
           unit_range);
  p.sections({"clearings", "Circles that stay open."}, clearings_, 64);
  p.require(count_ || density_ * width_ * depth_ / square_metres_per_hectare <= max_plants,
            "density", "asks for more than 2,000,000 plants on this area");
}

std::vector<ModelWarning> Scatter::warnings() const {
  std::vector<ModelWarning> all;
  for (std::size_t index = 0; index < members_.size(); ++index) {
    for (ModelWarning& own : members_[index].model->warnings()) {
      all.push_back({fmt::format("plants.{}.{}", index, own.key), std::move(own.message)});
    }
  }
  return all;
}

// Roberts's R2 sequence covers a square evenly at every length, so a greater count only adds
// plants. The jitter, which shrinks as the points crowd, hides its lattice.
Vec2 Scatter::candidate(int index, RandomKey key) const {
  constexpr double step_x = 0.7548776662466927;
  constexpr double step_z = 0.5698402909980532;
  const Vec3 start = key.in_cube();
  const Vec3 jitter = key.child(index).in_cube() * (0.35F / std::sqrt(to_float(index + 1)));
  const auto wrapped = [](double x) { return to_float(x - std::floor(x)) - 0.5F; };
  return {center_.x + width_ * wrapped(step_x * index + start.x + jitter.x),
          center_.z + depth_ * wrapped(step_z * index + start.z + jitter.z)};
}

bool Scatter::is_open_ground(const Land& land, Vec2 place) const {
  const auto holds_place = [place](const Clearing& clearing) {
    return glm::distance(place, {clearing.center.x, clearing.center.z}) < clearing.radius;
  };
  return std::ranges::none_of(clearings_, holds_place) && land.is_dry(land.height(place)) &&
         land.normal(place, 1).y >= on_circle(max_slope_ / 360).x;
}

std::optional<int> Scatter::choose_member(float height, float choice) const {
  const auto share_here = [height](const Member& member) {
    const bool grows = height >= member.min_height.value_or(-infinity) &&
                       height <= member.max_height.value_or(infinity);
    return grows ? member.share : 0;
  };
  float total = 0;
  for (const Member& member : members_) total += share_here(member);
  float passed = 0;
  for (std::size_t index = 0; index < members_.size(); ++index) {
    passed += share_here(members_[index]);
    if (choice * total < passed) return static_cast<int>(index);
  }
  return std::nullopt;
}

void Scatter::grow(const ModelContext& context, World& world) const {
  // Where each member's plants start, and at the end where they all stop.
  std::vector<int> first_plants{static_cast<int>(world.plants.size())};
  for (int index = 0; const Member& member : members_) {
    ModelContext own = context;
    own.path = fmt::format("{}.plants.{}", context.path, index);
    own.key = context.key.named("plants").child(index++);
    const int variants = member.model->makes_one_individual() ? variants_per_member : 1;
    for (int variant = 0; variant < variants; ++variant) {
      world.plants.push_back(member.model->make_plant(own));
      world.require_room(own.path);
      own.key = own.key.named("variant");
    }
    first_plants.push_back(static_cast<int>(world.plants.size()));
  }

  constexpr float patches_per_field = 8;
  const MidpointField patches(context.key.named("patches"), {.levels = 6, .first_level = 3});
  const RandomKey places = context.key.named("places");
  const int candidates =
      count_ ? std::min(*count_ * 200 + 1000, 10 * max_plants)
             : floor_to_int(density_ * width_ * depth_ / square_metres_per_hectare + 0.5F);
  int planted = 0;
  for (int index = 0; index < candidates && planted != count_; ++index) {
    const RandomKey key = context.key.child(index);
    const Vec2 place = candidate(index, places);
    const Vec2 in_field = place / (patch_size_ * patches_per_field);
    const float glade = smoothstep(0.3F, 1.1F, patches.at(in_field));
    if (key.named("glade").uniform() < glade * patchiness_) continue;
    if (!is_open_ground(*context.land, place)) continue;

    const float choice = key.named("joins").uniform() < patchiness_
                             ? to_uniform(patches.at({in_field.y + 0.37F, in_field.x}))
                             : key.named("kind").uniform();
    const std::optional<int> member = choose_member(context.land->height(place), choice);
    if (!member) continue;
    const Gene& scale = members_[*member].scale;
    const int variants = first_plants[*member + 1] - first_plants[*member];
    plant_on(*context.land,
             {.plant = first_plants[*member] + key.named("variant").below(variants),
              .position = {place.x, 0, place.y},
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
