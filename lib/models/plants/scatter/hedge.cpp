#include "models/plants/scatter/hedge.hpp"

#include "models/plants/tree/tree.hpp"

namespace ramify {
namespace {

/// A bush spreads this many times as far along the hedge as its own piece, so that it mingles with
/// its neighbours.
constexpr float mingling = 1.5F;

/// Returns the genes of a bush that fills a box with twigs about `twig` long: a straight stem with
/// whorls of level limbs all the way up.
Genome bush_genome(const Genome& species, float height, float reach, float twig) {
  constexpr float stem_ratio = 0.99F;
  constexpr float limb_ratio = 0.93F;
  constexpr float radius_per_height = 0.014F;
  // A limb would grow this many times as far as the box lets it.
  constexpr float vigour = 2.6F;
  const float length = std::max(vigour * reach * (1 - limb_ratio),
                                twig + std::max(twig, 2 * height * (1 - stem_ratio)));
  Genome genome{.length = {length},
                .radius = Gene{radius_per_height * std::max(height, reach)},
                .min_length = Gene{twig},
                .twig_radius = twig / 60,
                .pipe_exponent = 2,
                .habit = {},
                .bark = species.bark,
                .foliage = species.foliage,
                .season = species.season};
  LimbGenes& all = genome.limb_genes;
  all.stem_ratio = {0.86F, 0.03F};
  all.branch_ratio = {0.72F, 0.08F};
  all.branches = {2};
  all.branch_angle = {48, 12};
  all.twist = {golden_degrees, 25};
  all.arrangement = Arrangement::alternate;
  all.branch_span = 0.9F;
  all.gnarl = 9;
  all.tropism = 3;
  genome.by_order[0] = {.stem_ratio = Gene{stem_ratio},
                        .branch_ratio = Gene{0.95F, 0.03F},
                        .branches = Gene{6},
                        .branch_angle = Gene{74, 20},
                        .tropism = 10,
                        .gnarl = 1};
  genome.by_order[1] = {.stem_ratio = Gene{limb_ratio, 0.01F}, .branch_ratio = Gene{0.8F, 0.08F}};
  genome.order_enabled[0] = genome.order_enabled[1] = true;
  return genome;
}

}  // namespace

void Hedge::declare(Parameters& p) {
  constexpr int max_bushes = 50'000;
  constexpr Range hedge_size{0.1, 12, "m"};
  p.section({"genome",
             "The species whose bark and foliage the hedge has: a name, the path of a genome file, "
             "or an object of genes."},
            genome_, {.is_genome = true});
  declare_path(p, {"path", "The [x, z] points of the line along the middle of the hedge."}, path_);
  p.require(!path_.empty(), "path", "is missing; a hedge needs at least two points");
  p.flag({"smooth", "If true, the line curves through its points, as a path in ground.areas does."},
         is_smooth_);
  p.number({"height", "The height to which the hedge is clipped."}, height_, hedge_size);
  p.number({"width", "The width to which the hedge is clipped."}, width_, hedge_size);
  p.number({"raggedness",
            "How long ago it was clipped, from a crisp wall (0) to a shaggy field hedge (1), in "
            "which some bushes are half as tall again."},
           raggedness_, unit_range);
  declare_season(p, season_,
                 "The season that decides the hedge's foliage. With auto it is the scene's season, "
                 "or else summer.");
  p.require(length_of(line()) / bush_length() <= max_bushes, "path",
            "is so long that it needs more than 50,000 bushes; shorten it");
}

float Hedge::bush_length() const { return (width_ + std::min(height_, width_)) / 2; }

Plant Hedge::bush(const ModelContext& context) const {
  // Leaves stand out of the box by about this fraction of their length.
  constexpr float leaf_overhang = 0.6F;
  // Twigs are about as long as the leaves, but within these fractions of the box's reach.
  constexpr float shortest_twig = 0.07F;
  constexpr float longest_twig = 0.12F;
  constexpr float max_raggedness = 0.3F;
  const Season season = season_or(season_, season_or(context.season, Season::summer));
  const std::vector<Organ> summer = genome_.foliage.organs(Season::summer);
  const float leaf = summer.empty() ? 0 : summer.front().size.mean + summer.front().stalk;
  const float overhang = std::min(leaf_overhang * leaf, std::min(width_, height_) / 4);
  const float reach = glm::length(Vec2{width_, mingling * bush_length()}) / 2;
  const float twig = std::clamp(leaf, shortest_twig * reach, longest_twig * reach);

  Plant plant = plant_of(bush_genome(genome_, height_, reach, twig), season, context);
  plant.size_advice = "make the hedge lower or wider";
  plant.habit.crown = {.enabled = true,
                       .width = width_ - 2 * overhang,
                       .top = height_ - overhang,
                       .base = 0,
                       .widest = 0.5F,
                       .raggedness = max_raggedness * raggedness_,
                       .hollow = 0.6F,
                       .clipped_length = mingling * bush_length() - 2 * overhang};
  plant.habit.flexibility = 0.15F;
  for (Organ& organ : plant.organs) {
    // Leaves are crowded until a twig's have this many times the area of a square on it.
    constexpr float leafiness = 0.9F;
    // Clipping removes most of the flowers and the fruit.
    constexpr float sparseness = 14;
    organ.spacing *= sparseness;
    organ.twig_length = 2;
    organ.on_trunk = false;
    organ.taper = organ.fallen = 0;
    if (organ.is_leaf())
      organ.spacing =
          square(organ.size.mean) * organ.width * to_float(organ.cluster) / (leafiness * twig);
  }
  return plant;
}

void Hedge::grow(const ModelContext& context, World& world) const {
  constexpr float color_variation = 0.12F;
  constexpr float min_run = 2e-3F;
  // Past the first of these values of raggedness, some bushes have outgrown the others, by up to
  // the fraction of their size that is the second.
  constexpr float neglected = 0.5F;
  constexpr float max_overgrowth = 0.5F;
  const float overgrowth = max_overgrowth * smoothstep(neglected, 1, raggedness_);
  const std::size_t first_bush = world.instances.size();
  world.plants.push_back(bush(context));
  const GroundPoints points = line();
  // Each straight run has bushes flush with both its ends, which makes the corners square.
  const std::size_t run_points = is_smooth_ ? points.size() : 2;
  for (std::size_t first = 0; first + 1 < points.size(); first += run_points - 1) {
    const auto run = std::span(points).subspan(first, run_points);
    const float length = length_of(run);
    if (length < min_run) continue;
    const float inset = std::clamp(mingling * bush_length() - width_, 0.0F, length) / 2;
    const int gaps = ceil_to_int((length - 2 * inset) / bush_length());
    const float spacing = (length - 2 * inset) / to_float(std::max(gaps, 1));
    for (int index = 0; const Station& station : stations_along(run, inset, spacing, gaps + 1)) {
      const RandomKey key = context.key.child(static_cast<int>(first)).child(index++);
      add_plant_instances(
          {.plant = static_cast<int>(world.plants.size()) - 1,
           .position = {station.position.x, 0, station.position.y},
           .turn = portable::atan2(-station.direction.y, station.direction.x) * (180 / pi),
           .scale = 1 + overgrowth * square(square(key.named("overgrowth").uniform())),
           .key = key,
           .color_variation = color_variation},
          world);
    }
  }
  stand_on_land(*context.land, first_bush, world);
}

}  // namespace ramify
