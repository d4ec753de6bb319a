// The parameters of a tree: the genes of Oppenheimer's "Fractals, Computers and DNA" (sections 2
// and 3), and further genes that make it recognisable as a species. The further genes have no
// effect at their defaults. genome_skeleton.hpp turns a Genome (a full set of genes) into the
// tree's branching structure, and the help strings in genome.cpp describe each gene.
//
// A segment is one length of wood between two joints, and a limb is a chain of segments. A limb's
// branch order is its number of branchings from the trunk. A Gene is a mean and a standard
// deviation (core/parameters.hpp).
#pragma once

#include <array>
#include <optional>

#include "core/parameters.hpp"
#include "models/common/season.hpp"
#include "models/plants/foliage_genes.hpp"
#include "models/plants/plant.hpp"

namespace ramify {

/// The allowed values of genes. Length ratios stay below 1, so that every limb reaches the cut-off
/// (Genome::min_length).
inline constexpr Range ratio_range{0.01, 0.99};
inline constexpr Range taper_range{0.01, 1};
inline constexpr Range branches_range{0, 64};
inline constexpr Range segments_range{1, 200};

/// The JSON keys of a genome's sections for single branch orders, indexed by order.
inline constexpr std::array<std::string_view, order_count> order_names{"trunk", "limbs",
                                                                       "branchlets", "twigs"};

/// The genes that may differ by branch order, as the scene wrote them. Each applies to a segment of
/// that order and to the children that grow from it. A gene that is unset for one order takes its
/// value from the genome as a whole.
struct LimbGenes {
  /// The lengths of the next segment and of a branch, as fractions of this segment's.
  std::optional<Gene> stem_ratio{};
  std::optional<Gene> branch_ratio{};
  /// The radii of the next segment and of a branch, as fractions of this segment's.
  std::optional<Gene> taper{};
  std::optional<Gene> branch_taper{};
  /// The number of branches per segment.
  std::optional<Gene> branches{};
  /// The angle between a branch and this segment. All angles are in degrees.
  std::optional<Gene> branch_angle{};
  /// The next segment is rotated about the limb's axis by `twist`, then bent by `stem_bend`.
  std::optional<Gene> twist{};
  std::optional<Gene> stem_bend{};
  /// Extra rotations of a branch: around this segment, and about the branch's own axis.
  std::optional<Gene> branch_turn{};
  std::optional<Gene> branch_roll{};
  /// The maximum number of segments in a limb.
  std::optional<Gene> segments{};
  /// The branching segment of a limb, counted from 1, at which branches reach their full size.
  std::optional<int> onset{};
  /// The probability that all the branches of a segment are copies of one another.
  std::optional<float> symmetry{};
  /// How branches are placed around a segment, and the fraction of its length that they spread
  /// over.
  std::optional<Arrangement> arrangement{};
  std::optional<float> branch_span{};
  /// See OrderGeometry::zigzag.
  std::optional<float> zigzag{};
  /// These six become the fields of the same names in Bending (growth_habit.hpp).
  std::optional<float> tropism{};
  std::optional<float> droop{};
  std::optional<float> flatten{};
  std::optional<float> gnarl{};
  std::optional<float> sag{};
  std::optional<float> lost_branches{};

  /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
  void declare(Parameters& parameters);
};

/// The genes in effect for one branch order, after unset ones have been filled in from the genome
/// as a whole. The fields have the meanings of those in LimbGenes.
struct ResolvedLimbGenes {
  Gene stem_ratio;
  Gene branch_ratio;
  /// If unset, a child's radius ratio equals its length ratio. This also holds for `branch_taper`.
  std::optional<Gene> taper;
  std::optional<Gene> branch_taper;
  Gene branches;
  Gene branch_angle;
  Gene twist;
  Gene stem_bend;
  Gene branch_turn;
  Gene branch_roll;
  /// If unset, a limb continues until it reaches the cut-off.
  std::optional<Gene> segments;
  int onset = 1;
  float symmetry = 0;
  Arrangement arrangement = Arrangement::whorled;
  float branch_span = 0;
  float zigzag = 0;
  Bending bending;
};

/// Returns the default genes, which give the tree of Oppenheimer's first figure.
LimbGenes neutral_limb_genes();

/// All the genes of one tree. Lengths are in metres.
struct Genome {
  /// The ratios of `length` to the default `radius` and to the default `min_length`.
  static constexpr float default_length_in_radii = 12;
  static constexpr float default_length_in_cutoffs = 40;

  /// The length and radius of the trunk's first segment.
  Gene length{1};
  std::optional<Gene> radius;
  /// The cut-off: a shorter segment is a tip.
  std::optional<Gene> min_length;
  /// The genes for all branch orders.
  LimbGenes limb_genes = neutral_limb_genes();
  /// Overrides of `limb_genes`, indexed by branch order.
  std::array<LimbGenes, order_count> by_order{};
  /// True for each entry of `by_order` that the scene has switched on. The others are ignored.
  std::array<std::optional<bool>, order_count> order_enabled{};
  /// The number of segments at the foot of the trunk that bear no branches.
  Gene bole{0};
  /// True if those segments are added under the tree, instead of being stripped from its trunk.
  bool bole_lifts_crown = false;
  /// See GrowthHabit::twig_radius. If unset, only the tapers and the pipe model set radii.
  std::optional<float> twig_radius;
  /// See GeometryTable::pipe_exponent. At 0 radii come from the taper genes alone.
  float pipe_exponent = 0;
  /// Tree fills in those of its fields that follow from the other genes.
  GrowthHabit habit;
  Bark bark;
  Foliage foliage;
  /// Used if neither the tree nor the scene sets a season.
  Season season = Season::unspecified;

  void declare(Parameters& parameters);

  /// Returns `radius`, or its default if it is unset.
  [[nodiscard]] Gene first_radius() const {
    return radius.value_or(Gene{length.mean / default_length_in_radii});
  }
  /// Returns `min_length`, or its default if it is unset.
  [[nodiscard]] Gene cutoff() const {
    return min_length.value_or(Gene{length.mean / default_length_in_cutoffs});
  }
  /// Returns the number of the trunk's own segments that bear no branches.
  [[nodiscard]] Gene stripped_segments() const { return bole_lifts_crown ? Gene{} : bole; }
  /// Returns the genes in effect for `order`, which must be less than order_count.
  [[nodiscard]] ResolvedLimbGenes limb(int order) const;
  /// Returns the number of orders, from the trunk on, that need their own entry in
  /// GeometryTable::orders.
  [[nodiscard]] int distinct_orders() const;
};

}  // namespace ramify
