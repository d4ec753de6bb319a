#include "models/plants/stochastic_trees/bud_tree.hpp"

#include <fmt/format.h>

namespace ramify {
namespace {

constexpr int max_stages = 100;
constexpr Budget mean_budget{piece_budget.base_limit, "segments and flowers on average"};
/// Probabilities such as 0.6 and 0.4 may sum to a little over 1 after rounding.
constexpr float sum_tolerance = 1e-5F;

/// Interpolates linearly among `values`, which are spread evenly from time 0 to time 1.
float value_at(const std::vector<float>& values, float time) {
  if (values.empty()) return 0;
  const int last = static_cast<int>(values.size()) - 1;
  const float position = time * to_float(last);
  const int before = floor_to_int(position);
  return blend(values[before], values[std::min(before + 1, last)], position - to_float(before));
}

}  // namespace

BudTree::Probabilities BudTree::probabilities_at(int stage, int stages) const {
  const float time = to_float(stage) / to_float(std::max(stages - 1, 1));
  return {value_at(branch_chance_, time), value_at(flower_chance_, time)};
}

double BudTree::expected_piece_count(int stages) const {
  double buds = 1;
  double pieces = 1;
  for (int stage = 0; stage < stages; ++stage) {
    const Probabilities probabilities = probabilities_at(stage, stages);
    const double born = buds * probabilities.branch * branches_;
    pieces += born + buds * probabilities.flower * appearance_.foliage.blossoms.organ.cluster;
    buds = born + buds * std::max(1 - probabilities.branch - probabilities.flower, 0.0F);
  }
  return pieces;
}

std::optional<Branching> BudTree::grow_buds(int stages, RandomKey key) const {
  Branching tree{{.key = key, .color = appearance_.color(0)}};
  std::vector<int> buds{0};
  double pieces = 1;
  for (int stage = 0; stage < stages; ++stage) {
    const Probabilities probabilities = probabilities_at(stage, stages);
    const int color = appearance_.color((stage + 1) * appearance_.palette.size() / (stages + 1));
    std::vector<int> survivors;
    for (const int bud : buds) {
      const RandomKey own = tree[bud].key;
      const float fate = own.named("fate").child(stage).uniform();
      if (fate < probabilities.branch) {
        tree[bud].first_child = static_cast<int>(tree.size());
        tree[bud].child_count = branches_;
        for (int index = 0; index < branches_; ++index) {
          survivors.push_back(static_cast<int>(tree.size()));
          tree.push_back({.key = own.child(index), .color = color});
        }
        pieces += branches_;
      } else if (fate < probabilities.branch + probabilities.flower) {
        tree[bud].has_flowered = true;
        pieces += appearance_.foliage.blossoms.organ.cluster;
      } else {
        survivors.push_back(bud);
      }
      if (pieces > piece_budget.limit()) return std::nullopt;
    }
    buds = std::move(survivors);
  }
  return tree;
}

void BudTree::declare_plant(Parameters& p) {
  p.integer({"stages",
             "The number of growth stages. At each stage every living bud branches, flowers and "
             "dies, or stays dormant, so the tree can grow exponentially with it."},
            stages_, {0, max_stages});
  p.integer(
      {"branches",
       "The number of shoots, each with a bud of its own, that a bud makes when it branches."},
      branches_, {2, 8});
  p.numbers({"branch_chance",
             "The probability that a living bud branches at a stage. The values are spread evenly "
             "from the first stage to the last, and interpolated linearly."},
            branch_chance_, {1, max_stages}, unit_range);
  p.numbers({"flower_chance",
             "The probability that a living bud flowers and dies at a stage, with values spread "
             "evenly from the first stage to the last. With branch_chance it may sum to at most 1; "
             "the remainder is the probability of staying dormant."},
            flower_chance_, {1, max_stages}, unit_range);
  for (int stage = 0; stage < stages_; ++stage) {
    const Probabilities probabilities = probabilities_at(stage, stages_);
    const float sum = probabilities.branch + probabilities.flower;
    if (sum <= 1 + sum_tolerance) continue;
    p.require(false, "flower_chance",
              fmt::format("and branch_chance sum to {:.4g} at stage {}, but may be at most 1", sum,
                          stage + 1));
    break;
  }
  form_.declare(p);
  appearance_ = form_.default_appearance();
  appearance_.foliage.leaves.enabled = true;
  appearance_.declare(
      p,
      "Colours the wood by the stage at which it grew, with the colours spread evenly from the "
      "trunk to the last stage. Without it, the wood has the bark's colour.");
  require_within(p, mean_budget, "stages", stages_,
                 [this](int stages) { return expected_piece_count(stages); });
}

Plant BudTree::make_plant(const ModelContext& context) const {
  const Branching tree = grow_within_budget(
      context, "stages", stages_, [&](int stages) { return grow_buds(stages, context.key); });
  return appearance_.plant(context, form_.skeleton_of(tree, appearance_), "lower stages");
}

}  // namespace ramify
