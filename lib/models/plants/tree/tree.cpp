#include "models/plants/tree/tree.hpp"

#include "models/plants/morph.hpp"
#include "models/plants/tree/genome_skeleton.hpp"

namespace ramify {

namespace {

void raise_tapers(GeometryTable& table, float power) {
  table.pipe_exponent /= power;
  const auto raise = [power](float& ratio) { ratio = portable::pow(ratio, power); };
  raise(table.last_taper);
  for (OrderGeometry& order : table.orders) {
    for (Transform& stem : order.stems) raise(stem.radius_ratio);
    for (Transform& branch : order.branches) raise(branch.radius_ratio);
  }
}

}  // namespace

void TreeLayer::declare(Parameters& p) {
  p.color({"color", "Replaces the bark's colour."}, color);
  p.color({"twig_color", "What the colour turns to as limbs thin. Without it, the same."},
          twig_color);
  p.number({"width", "The width of its trunk over the tree's."}, width, {0.01, 100});
  p.number({"thinning", "Its limbs thin as the tree's do (1), more slowly, or faster."}, thinning,
           {0.1, 2});
  p.number({"min_length", "Its own cut-off, to end before the tree does. Without it, the tree's."},
           min_length, positive_length);
  p.vector({"offset", "From the tree, along the scene's axes. It decides which is in front."},
           offset, any_coordinate);
}

Plant TreeLayer::copy_of(Plant plant) const {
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
  raise_tapers(table, thinning);
  if (plant.morph) raise_tapers(plant.morph->skeleton.table, thinning);
  return plant;
}

void Tree::declare(Parameters& p) {
  constexpr int max_layers = 16;
  PlantModel::declare(p);
  p.sections({"layers", "Copies of its bare limbs in other colours and widths, such as outlines."},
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
    world.plants.push_back(layer.copy_of(world.plants[plant]));
  }
}

void Tree::declare_plant(Parameters& p) {
  p.section({"genome", "A species, a genome file, or genes."}, genome_, {.inherits = true});
  const auto declare_morph = [this](Parameters& morph) {
    morph.section({"into", "A species, a genome file, or genes."}, morph_genome_,
                  {.inherits = true});
    morph.number({"amount", "From the tree's own genome (0) to that one (1)."}, morph_amount_,
                 unit_range);
  };
  p.group({"morph", "Makes it a form between two genomes. A string is its into."}, declare_morph,
          {.shorthand = "into", .enabled = &morphs_});
  p.section({"sprouting",
             "Shoots and leaves near the cut-off are part grown, so that none pops into view. On "
             "by default if it morphs or a gene is keyed."},
            sprouting_, {.enabled = &sprouting_.enabled});
  declare_season(p, season_, "Its own season; auto is the scene's, or else the genome's.");
  declare_style(p, style_);
  p.section({"depth_cue", "Fades its vectors with depth."}, depth_cue_);
}

Plant Tree::plant_of(const Genome& genome, const ModelContext& context) const {
  const Season season =
      season_or(season_, season_or(context.season, season_or(genome.season, Season::summer)));
  Plant plant{
      .source = context.path,
      .size_advice = "raise genome.min_length, or lower the ratios or branches",
      .skeleton = {context.topologies != nullptr ? context.topologies->of(genome, context.key)
                                                 : topology_list(genome, context.key),
                   geometry_table(genome, context.key)},
      .habit = genome.habit,
      .bark = genome.bark,
      .organs = genome.foliage.organs(season),
      .style = style_,
      .depth_cue = depth_cue_};
  plant.habit.min_length = genome.cutoff();
  for (int order = 0; order < order_count; ++order) {
    plant.habit.bending[order] = genome.limb(order).bending;
  }
  if (genome.foliage.show == Foliage::Show::paint) plant.paint = genome.foliage.paint;
  plant.habit.sprouting = sprouting_;
  plant.habit.sprouting.enabled = sprouting_.enabled.value_or(morphs_.value_or(false));
  return plant;
}

Plant Tree::make_plant(const ModelContext& context) const {
  if (!morphs_.value_or(false)) return plant_of(genome_, context);
  return morphed(plant_of(genome_, context), plant_of(morph_genome_, context), morph_amount_);
}

}  // namespace ramify
