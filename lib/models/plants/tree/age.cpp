#include "models/plants/tree/age.hpp"

namespace ramify {
namespace {

void multiply(Gene& gene, float factor) { gene = {gene.mean * factor, gene.sd * factor}; }

/// Scales the lengths of a plant's wood and of its crown.
void scale_lengths(Plant& plant, float factor) {
  GrowthHabit& habit = plant.habit;
  multiply(plant.skeleton.table.length, factor);
  multiply(habit.lift, factor);
  for (float* length :
       {&habit.crown.width, &habit.crown.top, &habit.crown.base, &habit.trunk_spread})
    *length *= factor;
}

/// `maturity` runs from 0 for a sapling to 1.
void make_young(Plant& plant, float maturity) {
  // A sapling's height, relative to the mature tree's. For that height, it has these fractions of
  // the mature radius and width.
  constexpr float sapling_size = 0.16F;
  constexpr float sapling_stoutness = 0.3F;
  constexpr float sapling_spread = 0.65F;
  // Twigs shorten far less than the tree does, so a young tree has fewer orders of branching.
  constexpr float cutoff_power = 0.4F;
  constexpr float sapling_tropism = 7;
  const float size = blend(sapling_size, 1.0F, maturity);
  GrowthHabit& habit = plant.habit;
  scale_lengths(plant, size);
  multiply(plant.skeleton.table.radius, size * blend(sapling_stoutness, 1.0F, maturity));
  habit.crown.width *= blend(sapling_spread, 1.0F, maturity);

  // A limb with tapering leaflets is one leaf, such as a palm's frond, and so it shrinks whole.
  const bool has_fronds =
      std::ranges::any_of(plant.organs, [](const Organ& organ) { return organ.taper > 0; });
  multiply(habit.min_length, has_fronds ? size : portable::pow(size, cutoff_power));
  for (Organ& organ : plant.organs) {
    if (!has_fronds) break;
    multiply(organ.size, size);
    organ.spacing *= size;
    organ.stalk *= size;
  }
  if (!has_fronds) habit.bending[1].tropism += sapling_tropism * (1 - maturity);
  for (Bending& bending : habit.bending) bending.sag *= maturity;
  Bark& bark = plant.bark;
  for (float* grows_in : {&habit.root_flare, &habit.shade.shedding, &habit.shade.dieback,
                          &bark.roughness, &bark.lichen, &bark.moss, &bark.knots}) {
    *grows_in *= maturity;
  }
}

/// `seniority` runs from 0 for a mature tree to 1 for a veteran.
void make_old(Plant& plant, float seniority) {
  // What a veteran has gained: fractions of its length, radius and width, and then degrees.
  constexpr float more_length = 0.06F;
  constexpr float more_radius = 0.8F;
  constexpr float more_width = 0.1F;
  constexpr float more_gnarl = 4;
  constexpr float more_sag = 4;
  constexpr float more_flare = 0.25F;
  constexpr float more_dieback = 0.14F;
  // How far a veteran's moss and knots have gone toward their greatest values.
  constexpr float weathering = 0.4F;
  GrowthHabit& habit = plant.habit;
  scale_lengths(plant, 1 + more_length * seniority);
  multiply(plant.skeleton.table.radius, 1 + more_radius * seniority);
  habit.crown.width *= 1 + more_width * seniority;
  for (const int order : {1, 2}) {
    habit.bending[order].gnarl += more_gnarl * seniority;
    habit.bending[order].sag += more_sag * seniority;
  }
  habit.root_flare += more_flare * seniority;
  habit.shade.dieback = blend(habit.shade.dieback, 1.0F, more_dieback * seniority);
  Bark& bark = plant.bark;
  for (float* amount : {&bark.moss, &bark.knots})
    *amount = blend(*amount, 1.0F, weathering * seniority);
}

}  // namespace

Plant aged(Plant plant, float age) {
  if (age < 1) make_young(plant, age);
  if (age > 1) make_old(plant, age - 1);
  return plant;
}

Plant dead(Plant plant) {
  // Twigs shorter than this multiple of the cut-off have dropped, with this fraction of the rest.
  constexpr float coarsening = 2;
  constexpr float lost_branches = 0.45F;
  constexpr float weathering = 0.6F;
  GrowthHabit& habit = plant.habit;
  plant.organs.clear();
  plant.paint.reset();
  multiply(habit.min_length, coarsening);
  for (Bending& bending : habit.bending)
    bending.lost_branches = std::max(bending.lost_branches, lost_branches);
  Bark& bark = plant.bark;
  bark.color = blend(bark.color, weathered_wood, weathering);
  bark.twig_color = weathered_wood;
  return plant;
}

Plant fallen(Plant plant) {
  // The trunk rests a little above level, on what is left of its limbs.
  constexpr float lean_degrees = 89;
  constexpr float coarsening = 1.6F;
  constexpr float lost_limbs = 0.7F;
  constexpr float moss = 0.85F;
  GrowthHabit& habit = plant.habit;
  habit.lean = {lean_degrees};
  habit.lift = {0};
  habit.crown.enabled = false;
  habit.shade = {.dieback = 0.9F};
  habit.bending[0] = {.flatten = 30, .lost_branches = lost_limbs};
  habit.flexibility = 0;
  multiply(habit.min_length, coarsening);
  plant.bark.moss = moss;
  return plant;
}

}  // namespace ramify
