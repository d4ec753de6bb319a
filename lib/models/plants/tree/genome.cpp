#include "models/plants/tree/genome.hpp"

namespace ramify {
namespace {

constexpr Range bend_range{-90, 90, "degrees a segment"};

void declare_arrangement(Parameters& p, std::optional<Arrangement>& arrangement) {
  static constexpr std::array<std::string_view, 5> words{"whorled", "alternate", "opposite", "flat",
                                                         "auto"};
  constexpr int unspecified = words.size() - 1;
  int index = arrangement ? static_cast<int>(*arrangement) : unspecified;
  p.word({"arrangement",
          "Branches stand evenly around the segment, in a spiral, in crossed pairs, or to the left "
          "and right in one plane."},
         index, words);
  arrangement.reset();
  if (index != unspecified) arrangement = static_cast<Arrangement>(index);
}

}  // namespace

LimbGenes neutral_limb_genes() {
  return {.stem_ratio = Gene{0.8F},
          .branch_ratio = Gene{0.4F},
          .branches = Gene{2},
          .branch_angle = Gene{60},
          .twist = Gene{},
          .stem_bend = Gene{},
          .branch_turn = Gene{},
          .branch_roll = Gene{},
          .onset = 1,
          .symmetry = 0,
          .arrangement = Arrangement::whorled,
          .branch_span = 0,
          .tropism = 0,
          .droop = 0,
          .flatten = 0,
          .gnarl = 0,
          .lost_branches = 0};
}

void LimbGenes::declare(Parameters& p) {
  p.gene({"stem_ratio", "The next stem segment's length over this one's."}, stem_ratio,
         ratio_range);
  p.gene({"branch_ratio", "A branch's length over this segment's."}, branch_ratio, ratio_range);
  p.gene({"taper",
          "The next stem segment's radius over this one's. Without it, each segment uses the very "
          "number "
          "that it drew for stem_ratio, so a longer one is also thicker. A written taper is drawn "
          "separately, even if it has the same mean and sd."},
         taper, taper_range);
  p.gene({"branch_taper",
          "A branch's radius over this segment's. Without it, each branch uses the very number "
          "that it "
          "drew for branch_ratio. A written branch_taper is drawn separately, even if it has the "
          "same mean and sd."},
         branch_taper, taper_range);
  p.gene({"branches", "How many a segment bears. A fraction is the chance of one more."}, branches,
         branches_range);
  p.gene({"branch_angle", "Between a branch and the segment's axis."}, branch_angle,
         {0, 180, "degrees"});
  p.gene({"twist", "The next stem segment turns this far about the axis."}, twist, any_angle);
  p.gene({"stem_bend", "Then it turns this far across the axis."}, stem_bend,
         {-180, 180, "degrees"});
  p.gene({"branch_turn", "Moves a branch around the segment from its place."}, branch_turn,
         any_angle);
  p.gene({"branch_roll", "Rolls a branch about its own axis; 90 lays flat sprays level."},
         branch_roll, any_angle);
  p.gene({"segments", "A limb ends after so many. Without it, at min_length."}, segments,
         segments_range);
  p.integer({"onset", "Along a limb, branches grow evenly to their full size at this segment."},
            onset, {1, 24});
  p.number({"symmetry", "The chance that a segment's branches are copies of one another."},
           symmetry, unit_range);
  declare_arrangement(p, arrangement);
  p.number({"branch_span", "The share of a segment, from its end, along which branches stand."},
           branch_span, unit_range);
  p.number({"tropism", "Bends segments toward the sky, or if negative toward the ground."}, tropism,
           bend_range);
  p.number({"droop", "Bends a limb down, more toward its end. If negative, its tip turns up."},
           droop, bend_range);
  p.number({"flatten", "Bends segments toward the horizontal."}, flatten,
           {0, 90, "degrees a segment"});
  p.number({"gnarl", "Bends every segment its own way."}, gnarl, {0, 90, "degrees a segment"});
  p.number({"lost_branches", "The chance that a branch is missing."}, lost_branches, unit_range);
}

void Genome::declare(Parameters& p) {
  p.gene({"length", "The length of the first segment."}, length, positive_length);
  p.gene({"radius", "The radius of the first segment. Without it, a twelfth of its length."},
         radius, positive_length);
  p.gene({"min_length", "A shorter segment is a tip. Without it, a fortieth of length."},
         min_length, positive_length);
  limb_genes.declare(p);

  constexpr std::array<Label, order_count> orders{
      Label{order_names[0], "Genes that differ on the trunk."},
      Label{order_names[1], "Genes that differ on the limbs that leave the trunk."},
      Label{order_names[2], "Genes that differ on the branches of those limbs."},
      Label{order_names[3], "Genes that differ on all finer branches."}};
  for (int order = 0; order < order_count; ++order) {
    p.section(orders[order], by_order[order], {.enabled = &has_order[order]});
  }

  p.gene({"bole", "So many segments of the trunk, from the ground, bear no branches."}, bole,
         {0, 200});
  p.number({"pipe_exponent",
            "If not 0, children's radii to this power sum to their parent's; the tapers give only "
            "their shares. Real trees have 2 to 2.5."},
           pipe_exponent, {0, 4});
  p.require(pipe_exponent == 0 || pipe_exponent >= 1, "pipe_exponent", "must be 0, or from 1 to 4");
  declare_joints(p, habit.root_flare, habit.fork_swell, habit.fork_curve);
  declare_flexibility(p, habit.flexibility);
  p.gene({"lean", "The trunk's angle from the vertical, toward +X."}, habit.lean,
         {-90, 90, "degrees"});
  p.gene({"trunks", "How many grow from one root, as in a bamboo or a fern."}, habit.trunks,
         {1, 200});
  p.number({"trunk_spread", "The radius of the ground that those trunks stand on."},
           habit.trunk_spread, any_length);
  p.section({"crown", "An envelope to which limbs are pruned. Without it, none."}, habit.crown,
            {.enabled = &habit.crown.enabled});
  p.section({"bark", "Fractal noise added to a ramp, then a sawtooth. A string is its color."},
            bark, {.shorthand = "color"});
  p.section({"foliage", "What the twigs bear. A string is its show."}, foliage,
            {.shorthand = "show"});
  declare_season(p, season, "Its season when neither the tree nor the scene has one; else summer.");
}

Limb Genome::limb(int order) const {
  const LimbGenes none;
  const LimbGenes& own = has_order[order].value_or(false) ? by_order[order] : none;
  const auto either = [&](auto gene) { return own.*gene ? own.*gene : limb_genes.*gene; };
  const auto value = [&](auto gene) {
    const auto found = either(gene);
    return found.value_or(typename decltype(found)::value_type{});
  };
  return {.stem_ratio = value(&LimbGenes::stem_ratio),
          .branch_ratio = value(&LimbGenes::branch_ratio),
          .taper = either(&LimbGenes::taper),
          .branch_taper = either(&LimbGenes::branch_taper),
          .branches = value(&LimbGenes::branches),
          .branch_angle = value(&LimbGenes::branch_angle),
          .twist = value(&LimbGenes::twist),
          .stem_bend = value(&LimbGenes::stem_bend),
          .branch_turn = value(&LimbGenes::branch_turn),
          .branch_roll = value(&LimbGenes::branch_roll),
          .segments = either(&LimbGenes::segments),
          .onset = value(&LimbGenes::onset),
          .symmetry = value(&LimbGenes::symmetry),
          .arrangement = value(&LimbGenes::arrangement),
          .branch_span = value(&LimbGenes::branch_span),
          .bending = {.tropism = value(&LimbGenes::tropism),
                      .droop = value(&LimbGenes::droop),
                      .flatten = value(&LimbGenes::flatten),
                      .gnarl = value(&LimbGenes::gnarl),
                      .lost_branches = value(&LimbGenes::lost_branches)}};
}

int Genome::distinct_orders() const {
  for (int order = order_count - 1; order >= 0; --order) {
    if (has_order[order].value_or(false)) return std::min(order + 2, order_count);
  }
  return 1;
}

}  // namespace ramify
