#include "models/plants/tree/tree.hpp"

#include "models/plants/morph.hpp"
#include "models/plants/tree/age.hpp"
#include "models/plants/tree/genome_skeleton.hpp"

namespace ramify {

namespace {

/// Raises every radius ratio in the table to `power`.
void raise_tapers(GeometryTable& table, float power) {
  table.pipe_exponent /= power;
  const auto raise = [power](float& ratio) { ratio = portable::pow(ratio, power); };
  raise(table.tip_taper);
  for (OrderGeometry& order : table.orders) {
    for (Transform& stem : order.stems) raise(stem.radius_ratio);
    for (Transform& branch : order.branches) raise(branch.radius_ratio);
  }
}

}  // namespace

void TreeLayer::declare(Parameters& p) {
  p.color({"color", "The colour of the layer's trunk and thick limbs, in place of the bark's."},
          color);
  p.color({"twig_color",
           "The colour of thin limbs: wood blends from color, at a third of the trunk's radius, to "
           "this at 6% of it. Without it, all wood has color."},
          twig_color);
  p.number({"width", "The width of the layer's trunk, as a multiple of the tree's."}, width,
           {0.01, 100});
  p.number({"thinning",
            "How quickly the layer's limbs thin: each ratio of a child's radius to its parent's is "
            "raised to this power. At 1 they thin as the tree's do, and below 1 more slowly."},
           thinning, {0.1, 2});
  p.number({"min_length",
            "The layer's own cut-off: a shorter segment is a tip, so a value above the tree's ends "
            "the layer sooner. Without it, the tree's min_length."},
           min_length, positive_length);
  p.vector({"offset",
            "The layer's displacement from the tree along the scene's axes, multiplied by the "
            "tree's scale. A small offset away from the camera puts the layer behind the tree."},
           offset, any_coordinate);
}

Plant TreeLayer::plant_from(Plant plant) const {
  plant.organs.clear();
  plant.paint.reset();
  plant.bark.color = color;
  plant.bark.twig_color = twig_color;
  if (min_length) {
    plant.habit.min_length = {*min_length};
    plant.size_advice = "raise the min_length of its layers";
  }
  GeometryTable& table = plant.skeleton.table;
  table.radius = {table.radius.mean * width, table.radius.sd * width};
  plant.habit.twig_radius *= width;
  raise_tapers(table, thinning);
  if (plant.morph) raise_tapers(plant.morph->skeleton.table, thinning);
  return plant;
}

void Tree::declare(Parameters& p) {
  constexpr int max_layers = 16;
  PlantModel::declare(p);
  p.sections({"layers",
              "Extra copies of the tree's bare limbs in other colours and widths, such as outlines "
              "or highlights."},
             layers_, max_layers);
}

void Tree::grow(const ModelContext& context, World& world) const {
  const std::size_t plant = world.plants.size();
  const auto first_trunk = std::ssize(world.instances);
  PlantModel::grow(context, world);
  const std::vector<PlantInstance> trunks(world.instances.begin() + first_trunk,
                                          world.instances.end());
  for (const TreeLayer& layer : layers_) {
    for (PlantInstance trunk : trunks) {
      trunk.plant = static_cast<int>(world.plants.size());
      trunk.position += layer.offset * trunk.scale;
      world.instances.push_back(trunk);
    }
    world.plants.push_back(layer.plant_from(world.plants[plant]));
  }
}

void Tree::declare_plant(Parameters& p) {
  p.section({"genome",
             "The genes that shape the tree: the name of a species, the path of a genome file, or "
             "an object of genes, which may extend either."},
            genome_, {.is_genome = true});
  p.number({"height",
            "Scales the tree, with its foliage, so that its highest point is this far above its "
            "foot; scale then multiplies that. In a scatter it is the mean height. Without it, "
            "the genes and age decide."},
           size_.height, {1e-3, 1e4, "m"});
  p.number({"clear_trunk",
            "Lifts the crown on a bare trunk, so that no limb starts lower than this; scale then "
            "multiplies that. A crown that starts higher is left as it is."},
           size_.clear_trunk, {0, 1e4, "m"});
  p.require(!size_.height || size_.clear_trunk < *size_.height, "clear_trunk",
            "must be less than height");
  p.number({"age",
            "From a slender sapling (0), through the species' mature form (1), to a veteran with "
            "a massive trunk and dead limbs (2). Foliage keeps its true size."},
           age_, {0, 2});
  const auto declare_morph = [this](Parameters& morph) {
    morph.section({"into",
                   "The genome that the tree is blended toward: the name of a species, the path of "
                   "a genome file, or an object of genes, which may extend either."},
                  morph_genome_, {.is_genome = true});
    morph.number(
        {"amount", "How far the tree is blended, from its own genome (0) to the one in into (1)."},
        morph_amount_, unit_range);
  };
  p.group({"morph",
           "Blends the tree's shape, bark and foliage with those of a second genome. A string sets "
           "its into."},
          declare_morph, {.shorthand = "into", .enabled = &morphs_});
  p.section(
      {"sprouting",
       "Draws shoots and leaves near min_length partly grown, so that none pops into view as genes "
       "change. Without it, sprouting is on only if the tree morphs, or its age or a gene is "
       "animated."},
      sprouting_, {.enabled = &sprouting_.enabled});
  declare_season(p, season_,
                 "The season that decides the tree's foliage. With auto it is the scene's season; "
                 "if that is auto too, the genome's.");
  declare_style(p, style_);
  p.section(
      {"depth_cue",
       "Fades the plant toward one colour from its near side to its far side, to suggest depth."},
      depth_cue_);
}

Plant plant_of(const Genome& genome, Season season, const ModelContext& context) {
  Plant plant{
      .source = context.path,
      .size_advice = "raise genome.min_length, or lower the ratios or branches",
      .skeleton = {context.topologies != nullptr ? context.topologies->of(genome, context.key)
                                                 : topology_list(genome, context.key),
                   geometry_table(genome, context.key)},
      .habit = genome.habit,
      .bark = genome.bark,
      .organs = genome.foliage.organs(season)};
  plant.habit.min_length = genome.cutoff();
  for (int order = 0; order < order_count; ++order) {
    plant.habit.bending[order] = genome.limb(order).bending;
  }
  if (genome.bole_lifts_crown) {
    plant.habit.lift = {genome.bole.mean * genome.length.mean, genome.bole.sd * genome.length.mean};
  }
  plant.habit.twig_radius = genome.twig_radius.value_or(0);
  plant.habit.steady_taper = genome.twig_radius ? 1 : 0;
  for (const Organ& organ : plant.organs) {
    plant.habit.bending[order_count - 2].droop += organ.weight;
    plant.habit.bending[order_count - 1].tropism -= organ.weight;
  }
  if (genome.foliage.show == Foliage::Show::paint) plant.paint = genome.foliage.paint;
  return plant;
}

Plant Tree::unmorphed(const Genome& genome, const ModelContext& context) const {
  Plant plant = plant_of(
      genome,
      season_or(season_, season_or(context.season, season_or(genome.season, Season::summer))),
      context);
  plant.style = style_;
  plant.depth_cue = depth_cue_;
  plant.size = size_;
  plant.habit.sprouting = sprouting_;
  plant.habit.sprouting.enabled = sprouting_.enabled.value_or(morphs_.value_or(false));
  return aged(std::move(plant), age_);
}

Plant Tree::make_plant(const ModelContext& context) const {
  if (!morphs_.value_or(false)) return unmorphed(genome_, context);
  return morphed(unmorphed(genome_, context), unmorphed(morph_genome_, context), morph_amount_);
}

}  // namespace ramify
