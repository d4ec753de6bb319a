// The genes of Oppenheimer's tree ("Fractals, Computers and DNA", sections 2 and 3), and the
// further ones that make it read as a species. Every default is neutral.
#pragma once

#include <array>
#include <optional>

#include "core/parameters.hpp"
#include "models/common/season.hpp"
#include "models/plants/foliage_genes.hpp"
#include "models/plants/plant.hpp"

namespace ramify {

/// Length ratios stay below 1, so that every limb reaches the cut-off.
inline constexpr Range ratio_range{0.01, 0.99};
inline constexpr Range taper_range{0.01, 1};
inline constexpr Range branches_range{0, 64};
inline constexpr Range segments_range{1, 200};

inline constexpr std::array<std::string_view, order_count> order_names{"trunk", "limbs",
                                                                       "branchlets", "twigs"};

/// The genes that may differ by branch order. Each speaks of a segment of that order and of the
/// children at its end.
struct LimbGenes {
  std::optional<Gene> stem_ratio{};
  std::optional<Gene> branch_ratio{};
  std::optional<Gene> taper{};
  std::optional<Gene> branch_taper{};
  std::optional<Gene> branches{};
  std::optional<Gene> branch_angle{};
  std::optional<Gene> twist{};
  std::optional<Gene> stem_bend{};
  std::optional<Gene> branch_turn{};
  std::optional<Gene> branch_roll{};
  std::optional<Gene> segments{};
  std::optional<int> onset{};
  std::optional<float> symmetry{};
  std::optional<Arrangement> arrangement{};
  std::optional<float> branch_span{};
  std::optional<float> tropism{};
  std::optional<float> droop{};
  std::optional<float> flatten{};
  std::optional<float> gnarl{};
  std::optional<float> lost_branches{};

  void declare(Parameters& parameters);
};

/// The genes of one order, with nothing left unsaid.
struct Limb {
  Gene stem_ratio;
  Gene branch_ratio;
  std::optional<Gene> taper;
  std::optional<Gene> branch_taper;
  Gene branches;
  Gene branch_angle;
  Gene twist;
  Gene stem_bend;
  Gene branch_turn;
  Gene branch_roll;
  std::optional<Gene> segments;
  int onset = 1;
  float symmetry = 0;
  Arrangement arrangement = Arrangement::whorled;
  float branch_span = 0;
  Bending bending;
};

/// Oppenheimer's first figure.
LimbGenes neutral_limb_genes();

struct Genome {
  Gene length{1};
  std::optional<Gene> radius;
  std::optional<Gene> min_length;
  LimbGenes limb_genes = neutral_limb_genes();
  std::array<LimbGenes, order_count> by_order{};
  /// Whether the scene named each of by_order.
  std::array<std::optional<bool>, order_count> has_order{};
  Gene bole{0};
  float pipe_exponent = 0;
  GrowthHabit habit;
  Bark bark;
  Foliage foliage;
  Season season = Season::unspecified;

  void declare(Parameters& parameters);

  // radius and min_length, or what stands in for them.
  [[nodiscard]] Gene first_radius() const { return radius.value_or(Gene{length.mean / 12}); }
  [[nodiscard]] Gene cutoff() const { return min_length.value_or(Gene{length.mean / 40}); }
  [[nodiscard]] Limb limb(int order) const;
  /// How many orders, from the trunk on, need geometry of their own.
  [[nodiscard]] int distinct_orders() const;
};

}  // namespace ramify
