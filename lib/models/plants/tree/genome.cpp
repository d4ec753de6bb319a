#include "models/plants/tree/genome.hpp"

namespace ramify {
namespace {

constexpr Range bend_range{-90, 90, "degrees a segment"};

/// Declares the key "arrangement", whose word "auto" stands for unset.
void declare_arrangement(Parameters& p, std::optional<Arrangement>& arrangement) {
  static constexpr std::array<std::string_view, 5> words{"whorled", "alternate", "opposite", "flat",
                                                         "auto"};
  constexpr int unspecified = words.size() - 1;
  int index = arrangement ? static_cast<int>(*arrangement) : unspecified;
  p.word({"arrangement",
          "How a segment's branches are placed around it: evenly (whorled), in a spiral of 137.5 "
          "degree steps (alternate), in pairs that cross at right angles (opposite), or left and "
          "right in one plane (flat). With auto, a branch order uses the genome's arrangement, and "
          "the genome uses whorled."},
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
          .zigzag = 0,
          .tropism = 0,
          .droop = 0,
          .flatten = 0,
          .gnarl = 0,
          .sag = 0,
          .lost_branches = 0};
}

void LimbGenes::declare(Parameters& p) {
  p.gene({"stem_ratio",
          "The length of the next segment of a limb, as a fraction of this segment's. Raising it "
          "gives longer limbs with more segments."},
         stem_ratio, ratio_range);
  p.gene({"branch_ratio",
          "The length of a branch's first segment, as a fraction of the segment that bears it. "
          "Raising it gives a wider crown with many more segments."},
         branch_ratio, ratio_range);
  p.gene({"taper",
          "The radius of the next segment of a limb, as a fraction of this segment's. Without it, "
          "each segment uses the value that it drew for stem_ratio, so a longer one is also "
          "thicker; a given taper is drawn independently, even with the same mean and sd."},
         taper, taper_range);
  p.gene({"branch_taper",
          "The radius of a branch, as a fraction of the segment that bears it. Without it, each "
          "branch uses the value that it drew for branch_ratio; a given branch_taper is drawn "
          "independently, even with the same mean and sd."},
         branch_taper, taper_range);
  p.gene({"branches",
          "The number of branches that each segment bears. A fractional part is the probability of "
          "one more, so 1.5 gives one or two."},
         branches, branches_range);
  p.gene({"branch_angle",
          "The angle between a branch and the segment that bears it: 0 is parallel, and 90 is "
          "perpendicular."},
         branch_angle, {0, 180, "degrees"});
  p.gene({"twist",
          "The rotation of each segment about its limb's axis, relative to the segment before. It "
          "makes successive branches spiral around the limb."},
         twist, any_angle);
  p.gene({"stem_bend",
          "The angle by which each segment of a limb bends away from the one before, after twist "
          "is applied. Alone it curls the limb in a plane, and with twist into a helix."},
         stem_bend, {-180, 180, "degrees"});
  p.gene({"branch_turn",
          "Rotates each branch around the segment that bears it, from the position that "
          "arrangement gives it."},
         branch_turn, any_angle);
  p.gene({"branch_roll",
          "Rotates each branch about its own axis, which turns the plane of its own branches. At "
          "90, flat sprays on an upright trunk lie level."},
         branch_roll, any_angle);
  p.gene({"segments",
          "The maximum number of segments in a limb. Without it, a limb continues until a segment "
          "is shorter than min_length."},
         segments, segments_range);
  p.integer({"onset",
             "Makes a limb's first branches smaller: those on its nth branching segment have n / "
             "onset of their full length, until n reaches onset. At 1 all are full size."},
            onset, {1, 24});
  p.number({"symmetry",
            "The probability that all the branches of a segment share one random draw of their "
            "lengths, angles and branching, so that they match."},
           symmetry, unit_range);
  declare_arrangement(p, arrangement);
  p.number({"branch_span",
            "The fraction of a segment, back from its end, over which its branches are spread. At "
            "0 they all start at its end."},
           branch_span, unit_range);
  p.number({"zigzag",
            "The angle by which a limb turns away from the branch at the end of each segment. "
            "Raising it also straightens the segments, so that the limb is angular, not curved."},
           zigzag, {0, 60, "degrees"});
  p.number({"tropism",
            "Bends each segment upward, or downward if negative. A horizontal segment bends by the "
            "full angle, and a vertical one not at all."},
           tropism, bend_range);
  p.number({"droop",
            "Bends limbs downward, increasingly toward their ends: by droop x (1 - the segment's "
            "length / the length of its limb's first segment). If negative, the ends turn up."},
           droop, bend_range);
  p.number({"flatten",
            "Bends each segment toward the horizontal, which makes level tiers. A segment that "
            "slopes at 45 degrees bends most, by half this angle."},
           flatten, {0, 90, "degrees a segment"});
  p.number({"gnarl",
            "Bends each segment in a random direction, by up to about this angle. Raising it makes "
            "limbs crooked."},
           gnarl, {0, 90, "degrees a segment"});
  p.number({"sag",
            "Bends limbs downward under their load: by this angle at the base of a limb that "
            "starts as long as the trunk does, and by less toward its end and on smaller limbs."},
           sag, {0, 90, "degrees a segment"});
  p.number({"lost_branches",
            "The probability that each branch is missing, together with everything that would grow "
            "from it."},
           lost_branches, unit_range);
}

void Genome::declare(Parameters& p) {
  p.gene({"length",
          "The length of the trunk's first segment. All other segments follow from it by "
          "stem_ratio and branch_ratio."},
         length, positive_length);
  p.gene({"radius", "The radius of the trunk's first segment. Without it, a twelfth of length."},
         radius, positive_length);
  p.gene({"min_length",
          "The cut-off: a segment shorter than this is a tip, and nothing grows from it. Lowering "
          "it gives finer and many more twigs; without it, a fortieth of length."},
         min_length, positive_length);
  limb_genes.declare(p);

  constexpr std::array<Label, order_count> orders{
      Label{order_names[0],
            "Overrides genes for the trunk (branch order 0) and for how its branches leave it. A "
            "gene that is left out keeps the genome's value."},
      Label{order_names[1],
            "Overrides genes for the limbs that leave the trunk (branch order 1) and for how their "
            "branches leave them. A gene that is left out keeps the genome's value."},
      Label{order_names[2],
            "Overrides genes for the branches of the limbs (branch order 2) and for how their own "
            "branches leave them. A gene that is left out keeps the genome's value."},
      Label{order_names[3],
            "Overrides genes for all the finest branches (branch order 3 and higher). A gene that "
            "is left out keeps the genome's value."}};
  for (int order = 0; order < order_count; ++order) {
    p.section(orders[order], by_order[order], {.enabled = &order_enabled[order]});
  }

  p.gene({"bole", "The number of segments at the foot of the trunk that bear no branches."}, bole,
         {0, 200});
  p.flag({"bole_lifts_crown",
          "If true, the bole is a bare trunk of bole x length on which the whole tree stands, and "
          "the crown's top and base are measured from its top. If false, it strips the branches "
          "from the trunk's first segments."},
         bole_lifts_crown);
  p.number({"twig_radius",
            "Makes every limb thin steadily to this radius at its tips: no segment is much thicker "
            "or thinner than the length of limb beyond it needs. Without it, only the tapers and "
            "pipe_exponent set radii."},
           twig_radius, positive_length);
  p.number({"pipe_exponent",
            "Rescales radii so that, raised to this power, those of a segment's children sum to "
            "its own; taper and branch_taper then set only their proportions. Real trees have 2 to "
            "2.5, higher values give thicker twigs, and 0 uses the tapers unchanged."},
           pipe_exponent, {0, 4});
  p.require(pipe_exponent == 0 || pipe_exponent >= 1, "pipe_exponent", "must be 0, or from 1 to 4");
  declare_joints(p, habit.root_flare, habit.fork_swell, habit.fork_curve);
  declare_flexibility(p, habit.flexibility);
  p.gene({"lean",
          "The angle by which the trunk leans from the vertical, toward the tree's own +X. In a "
          "clump, each trunk leans outward."},
         habit.lean, {-90, 90, "degrees"});
  p.gene({"trunks",
          "The number of trunks that grow as one clump, as in a bamboo or a fern. A fractional "
          "part is the probability of one more."},
         habit.trunks, {1, 200});
  p.number({"trunk_spread",
            "The radius of the disk of ground over which the trunks of a clump are spread. At 0 "
            "they all start from one point."},
           habit.trunk_spread, any_length);
  p.section({"crown",
             "An envelope that shapes the tree: limbs that would grow out of it are shortened to "
             "end near its surface. Without it, nothing is pruned."},
            habit.crown, {.enabled = &habit.crown.enabled});
  p.section({"shade", "How branches die for lack of light, and how the tree meets its neighbours."},
            habit.shade);
  p.section({"bark", "The colour and texture of the wood. A string sets its color."}, bark,
            {.shorthand = "color"});
  p.section(
      {"foliage", "The leaves, blossoms and berries that the plant bears. A string sets its show."},
      foliage, {.shorthand = "show"});
  declare_season(p, season,
                 "The season that decides the foliage when neither the tree nor the scene sets "
                 "one. With auto, it is summer.");
}

ResolvedLimbGenes Genome::limb(int order) const {
  const LimbGenes none;
  const LimbGenes& own = order_enabled[order].value_or(false) ? by_order[order] : none;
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
          .zigzag = value(&LimbGenes::zigzag),
          .bending = {.tropism = value(&LimbGenes::tropism),
                      .droop = value(&LimbGenes::droop),
                      .flatten = value(&LimbGenes::flatten),
                      .gnarl = value(&LimbGenes::gnarl),
                      .sag = value(&LimbGenes::sag),
                      .lost_branches = value(&LimbGenes::lost_branches)}};
}

int Genome::distinct_orders() const {
  for (int order = order_count - 1; order >= 0; --order) {
    if (order_enabled[order].value_or(false)) return std::min(order + 2, order_count);
  }
  return 1;
}

}  // namespace ramify
