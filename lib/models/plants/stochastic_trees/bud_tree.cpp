#include "models/plants/stochastic_trees/bud_tree.hpp"

#include <fmt/format.h>

namespace ramify {
namespace {

constexpr int max_stages = 100;
constexpr Budget mean_budget{piece_budget.usual, "segments and flowers on average"};
/// Chances such as 0.6 and 0.4 may sum to a little over 1 once they are rounded.
constexpr float sum_tolerance = 1e-5F;

/// `values` are spread evenly from time 0 to time 1, with straight lines between.
float value_at(const std::vector<float>& values, float time) {
  if (values.empty()) return 0;
  const int last = static_cast<int>(values.size()) - 1;
  const float place = time * to_float(last);
  const int before = floor_to_int(place);
  return blend(values[before], values[std::min(before + 1, last)], place - to_float(before));
}

}  // namespace

BudTree::Chances BudTree::chances_at(int stage, int stages) const {
  const float time = to_float(stage) / to_float(std::max(stages - 1, 1));
  return {value_at(branch_chance_, time), value_at(flower_chance_, time)};
}

double BudTree::mean_pieces(int stages) const {
  double buds = 1;
  double pieces = 1;
  for (int stage = 0; stage < stages; ++stage) {
    const Chances chances = chances_at(stage, stages);
    const double born = buds * chances.branch * branches_;
    pieces += born + buds * chances.flower * appearance_.foliage.blossoms.organ.cluster;
    buds = born + buds * std::max(1 - chances.branch - chances.flower, 0.0F);
  }
  return pieces;
}

std::optional<Branching> BudTree::grow_buds(int stages, RandomKey key) const {
  Branching tree{{.key = key, .color = appearance_.color(0)}};
  std::vector<int> buds{0};
  double pieces = 1;
  for (int stage = 0; stage < stages; ++stage) {
    const Chances chances = chances_at(stage, stages);
    const int color = appearance_.color((stage + 1) * appearance_.palette.size() / (stages + 1));
    std::vector<int> survivors;
    for (const int bud : buds) {
      const RandomKey own = tree[bud].key;
      const float fate = own.named("fate").child(stage).uniform();
      if (fate < chances.branch) {
        tree[bud].first_child = static_cast<int>(tree.size());
        tree[bud].children = branches_;
        for (int index = 0; index < branches_; ++index) {
          survivors.push_back(static_cast<int>(tree.size()));
          tree.push_back({.key = own.child(index), .color = color});
        }
        pieces += branches_;
      } else if (fate < chances.branch + chances.flower) {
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
  p.integer({"stages", "How many times each living bud branches, flowers or sleeps."}, stages_,
            {0, max_stages});
  p.integer({"branches", "How many new shoots a bud makes when it branches."}, branches_, {2, 8});
  p.numbers(
      {"branch_chance", "That a bud branches: values spread from the first stage to the last."},
      branch_chance_, {1, max_stages}, unit_range);
  p.numbers({"flower_chance", "That it flowers and dies, likewise. In what is left, it sleeps."},
            flower_chance_, {1, max_stages}, unit_range);
  for (int stage = 0; stage < stages_; ++stage) {
    const Chances chances = chances_at(stage, stages_);
    const float sum = chances.branch + chances.flower;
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
      p, "Colours the wood by the stage at which it grew, from the first to the last.");
  require_within(p, mean_budget, "stages", stages_,
                 [this](int stages) { return mean_pieces(stages); });
}

Plant BudTree::make_plant(const ModelContext& context) const {
  const Branching tree = grow_within_budget(
      context, "stages", stages_, [&](int stages) { return grow_buds(stages, context.key); });
  return appearance_.plant(context, form_.skeleton_of(tree, appearance_), "lower stages");
}

}  // namespace ramify
