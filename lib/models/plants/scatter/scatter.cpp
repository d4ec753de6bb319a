#include "models/plants/scatter/scatter.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/system/parallel.hpp"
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

bool Scatter::is_open_ground(const Land& land, const Land::Probe& ground, bool for_rock) const {
  // A plant's foot keeps this far from a path. A rock may stand in water this deep.
  constexpr float verge = 0.4F;
  constexpr float wading_depth = 0.6F;
  const Vec2 position = ground.position;
  const auto holds_position = [position](const Clearing& clearing) {
    return glm::distance(position, {clearing.center.x, clearing.center.z}) < clearing.radius;
  };
  const std::optional<Cover> path = land.areas().path_at(position, verge);
  return std::ranges::none_of(clearings_, holds_position) &&
         (!path || (for_rock && path == Cover::stones)) &&
         land.is_dry(ground.height + (for_rock ? wading_depth : 0)) &&
         ground.normal.y >= on_circle(max_slope_ / 360).x;
}

/// Decides which of the candidate positions get a plant, and of what kind. No candidate depends on
/// another, so threads may share the work.
class Scatter::SiteFinder {
 public:
  struct Site {
    Vec2 position;
    RandomKey key;
    /// From 0 in the wood to 1 in the middle of a glade.
    float glade = 0;
    int kind = 0;
  };

  SiteFinder(const Scatter& scatter, const ModelContext& context, const PlantMix::Planter& planter)
      : scatter_(scatter),
        context_(context),
        planter_(planter),
        area_(scatter.rectangle()),
        outline_(scatter.polygon_.empty() ? std::nullopt
                                          : std::optional(Outline::polygon(scatter.polygon_))),
        patches_(context.key.named("patches"), {.levels = 6, .first_level = 3}) {}

  /// Returns the sites among the candidates from `first` up to `end`, in order.
  [[nodiscard]] std::vector<Site> sites_among(int first, int end) const {
    // The values of the noise field at which a glade begins, and at which it is fully open.
    constexpr float glade_edge = 0.3F;
    constexpr float glade_core = 1.1F;
    const RandomKey positions_key = context_.key.named("places");
    std::vector<Site> sites;
    std::vector<Land::Probe> grounds;
    for (int index = first; index < end; ++index) {
      const RandomKey key = context_.key.child(index);
      const Vec2 position = area_.candidate(index, positions_key);
      if (outline_ && outline_->distance(position, 1) > 0) continue;
      const float glade = smoothstep(glade_edge, glade_core, patches_.at(in_field(position)));
      if (key.named("glade").uniform() < glade * scatter_.patchiness_) continue;
      sites.push_back({position, key, glade});
      grounds.push_back({position});
    }
    context_.land->probe(grounds);

    std::vector<Site> suitable;
    for (std::size_t index = 0; Site & site : sites) {
      const Land::Probe& ground = grounds[index++];
      const std::optional<int> kind = planter_.choose_kind(ground.height, choice_at(site));
      if (!kind || !scatter_.is_open_ground(*context_.land, ground, planter_.is_rock(*kind)))
        continue;
      site.kind = *kind;
      suitable.push_back(site);
    }
    return suitable;
  }

 private:
  [[nodiscard]] Vec2 in_field(Vec2 position) const {
    constexpr float patches_per_field = 8;
    return position / (scatter_.patch_size_ * patches_per_field);
  }

  /// Returns the number, from 0 to 1, that chooses a site's kind of plant.
  [[nodiscard]] float choice_at(const Site& site) const {
    // Stands use the same noise field, transposed and shifted to be independent of the glades.
    constexpr float stand_field_shift = 0.37F;
    const Vec2 place = in_field(site.position);
    return site.key.named("joins").uniform() < scatter_.patchiness_
               ? to_uniform(patches_.at({place.y + stand_field_shift, place.x}))
               : site.key.named("kind").uniform();
  }

  const Scatter& scatter_;
  const ModelContext& context_;
  const PlantMix::Planter& planter_;
  Rectangle area_;
  std::optional<Outline> outline_;
  MidpointField patches_;
};

void Scatter::grow(const ModelContext& context, World& world) const {
  // These bound the search for suitable ground when an exact count is asked for.
  constexpr int attempts_per_plant = 200;
  constexpr int extra_attempts = 1000;
  constexpr int max_attempts = 10 * max_mixed_plants;
  constexpr int candidates_per_task = 128;
  constexpr int max_tasks = 256;
  const float wildness = wildness_.value_or(context.wildness);
  PlantMix::Planter planter(mix_, context, wildness > 0, world);
  const SiteFinder finder(*this, context, planter);
  const Vec2 size = rectangle().size;
  const int candidates =
      count_ ? std::min(*count_ * attempts_per_plant + extra_attempts, max_attempts)
             : floor_to_int(density_ * size.x * size.y / square_metres_per_hectare + 0.5F);
  int planted = 0;
  for (int tried = 0; tried < candidates && planted != count_;) {
    const int wanted = count_ ? *count_ - planted : candidates - tried;
    std::vector<std::vector<SiteFinder::Site>> found(
        std::min(wanted / candidates_per_task + 1, max_tasks));
    parallel_for(static_cast<int>(found.size()), [&](int task) {
      const int first = tried + task * candidates_per_task;
      found[task] = finder.sites_among(first, std::min(first + candidates_per_task, candidates));
    });
    for (const std::vector<SiteFinder::Site>& sites : found) {
      for (const auto& [position, key, glade, kind] : sites) {
        if (planted == count_) break;
        planter.plant(kind, position, key, stage_for(wildness, glade, key.named("stage")));
        ++planted;
      }
      tried += candidates_per_task;
    }
  }
  planter.finish();
  if (count_ && planted < *count_) {
    throw InputError::about(
        context.path + ".count",
        fmt::format("only {} of {} plants found ground to grow on; widen the area, max_slope or "
                    "their heights",
                    planted, *count_));
  }
}

}  // namespace ramify
