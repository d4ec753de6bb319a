#include "models/plants/inflorescence/inflorescence.hpp"

#include <array>

namespace ramify {
namespace {

constexpr int max_compound = 5;
/// An upper bound on the pieces needed to reach one flower, or to make one leaf.
constexpr int pieces_per_stalk = 7;
/// As a fraction of the size of the inflorescence.
constexpr float min_flower_size = 0.005F;

/// The default flower and leaf for one kind of pattern. The colours are sRGB literals.
struct KindAppearance {
  Flower::Shape flower;
  /// As a fraction of the size of the inflorescence.
  float flower_size;
  std::uint32_t young_color;
  std::uint32_t old_color;
  std::uint32_t heart_color;
  OrganShape leaf;
  float leaf_width;
};

/// Indexed by Pattern::Kind.
constexpr std::array<KindAppearance, 6> kind_appearances{{
    {Flower::Shape::saucer, 0.17F, 0xe87fb4, 0x3f7fe8, 0xfff6d0, OrganShape::lance, 0.3F},
    {Flower::Shape::cup, 0.23F, 0xd8285a, 0xf2709a, 0xfff0c8, OrganShape::oval, 0.45F},
    {Flower::Shape::trumpet, 0.15F, 0xe0301a, 0xffb81f, 0xe8601a, OrganShape::lance, 0.2F},
    {Flower::Shape::bell, 0.17F, 0x8a4fc8, 0x6a5ce0, 0xb8a8f0, OrganShape::oval, 0.5F},
    {Flower::Shape::star, 0.22F, 0x9c2f9c, 0xd86fd0, 0xf8e8f4, OrganShape::frond, 0.55F},
    {Flower::Shape::saucer, 0.115F, 0xf08a5a, 0xffd040, 0xe06a14, OrganShape::palmate, 1},
}};

/// Returns the parts that a herb has in `season`. Unless the scene sets them, leaves and blossoms
/// are enabled, and so are berries in autumn.
SeasonalState seasonal_state(Season season, Foliage foliage) {
  foliage.leaves.enabled = foliage.leaves.enabled.value_or(true);
  foliage.blossoms.enabled = foliage.blossoms.enabled.value_or(true);
  foliage.berries.enabled = foliage.berries.enabled.value_or(season == Season::autumn);
  const std::vector<Organ> organs = foliage.organs(season);
  const auto has = [&](Part part) { return std::ranges::count(organs, part, &Organ::part) > 0; };
  SeasonalState state{has(Part::berry) ? StalkEnd::berries : StalkEnd::nothing, has(Part::leaf)};
  if (has(Part::blossom))
    state.stalk_end = season == Season::bud ? StalkEnd::buds : StalkEnd::flowers;
  return state;
}

}  // namespace

std::vector<Pattern> Inflorescence::levels(int depth) const {
  std::vector<Pattern> all;
  for (int round = 0; round < depth; ++round) {
    all.push_back(pattern_);
    all.insert(all.end(), compound_.begin(), compound_.end());
  }
  return all;
}

double Inflorescence::piece_count(int count, int depth) const {
  if (count < 1 || depth < 1) return infinity;
  double ends = herb_.stems;
  double stalks = herb_.basal_leaves + ends * (herb_.stem_leaves + 1);
  const std::vector<Pattern> all = levels(depth);
  for (const Pattern& level : all) {
    ends *= level.flower_count(&level == all.data() ? count : level.count());
    stalks += ends;
  }
  return stalks * pieces_per_stalk + ends * flower_.piece_count();
}

void Inflorescence::set_defaults_for_kind() {
  const std::vector<Pattern> all = levels(depth_);
  const KindAppearance& defaults = kind_appearances[static_cast<std::size_t>(all.back().kind())];
  float flower_size = defaults.flower_size * herb_.size;
  constexpr float flower_scale_per_level = 0.8F;
  // Flowers shrink less than their levels do, so that a compound head is full.
  for (std::size_t i = 0; i + 1 < all.size(); ++i)
    flower_size *= std::sqrt(all[i].ratio()) * flower_scale_per_level;

  flower_size = std::max(flower_size, min_flower_size * herb_.size);

  flower_.shape = defaults.flower;
  if (all.size() > 1) flower_.detail = all.size() > 2 ? 1 : 2;
  appearance_.bark = {.color = srgb(0x66853a), .twig_color = {}, .roughness = 0, .plates = 0};
  appearance_.tip_taper = 0.9F;
  Organ& blossom = appearance_.foliage.blossoms.organ;
  blossom.size = {flower_size, 0};
  blossom.color = srgb(defaults.young_color);
  blossom.second_color = srgb(defaults.old_color);
  blossom.accent = srgb(defaults.heart_color);
  appearance_.foliage.berries.organ.size = {0.4F * flower_size, 0.04F * flower_size};
  appearance_.foliage.leaves.size_in_bloom = 1;
  Organ& leaf = appearance_.foliage.leaves.organ;
  leaf.shape = defaults.leaf;
  leaf.width = defaults.leaf_width;
  leaf.size = {0.42F * herb_.size / std::sqrt(std::sqrt(2 * defaults.leaf_width)), 0};
  leaf.color = srgb(0x3f7033);
  leaf.second_color = srgb(0x5f8c3a);
  leaf.droop = 0;
}

void Inflorescence::declare_plant(Parameters& p) {
  pattern_.declare(p);
  p.sections({"compound",
              "Further levels of branching, from the outermost in. Each replaces every flower of "
              "the level before with a smaller inflorescence."},
             compound_, max_compound);
  p.integer({"depth",
             "The number of times that the whole sequence of levels is nested within itself. At 2, "
             "every flower is replaced by a small copy of the whole inflorescence."},
            depth_, {1, 8});
  herb_.declare(p);
  set_defaults_for_kind();
  p.section({"flower",
             "The form of each flower; its size and colours are under foliage.blossoms. A string "
             "sets its shape."},
            flower_, {.shorthand = "shape"});
  appearance_.declare(p,
                      "Colours the petals, as a gradient from the youngest flower to the oldest. "
                      "Without it, they run from the blossoms' color to their second_color.");
  if (!compound_.empty() && piece_count(1, 1) > piece_budget.limit()) {
    p.require(false, "compound", "has too many flowers for even one branch; lower a count in it");
  } else if (depth_ > 1 && piece_count(pattern_.count(), 1) <= piece_budget.limit()) {
    require_within(p, piece_budget, "depth", depth_,
                   [this](int depth) { return piece_count(pattern_.count(), depth); });
  } else {
    require_within(p, piece_budget, "count", pattern_.count(),
                   [this](int count) { return piece_count(count, depth_); });
  }
}

Plant Inflorescence::make_plant(const ModelContext& context) const {
  PlantAppearance appearance = appearance_;
  appearance.season = season_or(appearance.season, context.season);
  // A herb flowers all summer.
  if (appearance.season == Season::summer) appearance.season = Season::bloom;
  Herb herb = herb_;
  herb.levels = levels(depth_);
  const FlowerBuilder flower_builder(flower_, appearance);
  const SeasonalState state = seasonal_state(appearance.season, appearance.foliage);

  Plant plant = appearance.plant(
      context, grow_herb(herb, appearance, flower_builder, state, context.key), "lower count");
  plant.palette = flower_builder.palette();
  // The skeleton places every organ, so no further ones should grow along the stalks.
  for (Organ& organ : plant.organs) organ.twig_length = 0;
  return plant;
}

}  // namespace ramify
