// The scene object of type "bud_tree": de Reffye's bud model, as Burns gives it in "Recursion in
// Nature, Mathematics and Art". At each stage, every living bud branches, flowers and dies, or
// stays dormant. This class decides the branching, and TreeForm gives it a shape.
#pragma once

#include "models/plants/plant_model.hpp"
#include "models/plants/stochastic_trees/tree_form.hpp"

namespace ramify {

/// The help strings in bud_tree.cpp describe the parameters.
class BudTree final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;
  [[nodiscard]] bool has_identical_instances() const override { return true; }

 private:
  /// The probabilities that a bud branches, and that it flowers, at one stage.
  struct Probabilities {
    float branch;
    float flower;
  };

  /// Returns the probabilities at `stage`, counted from 0, of a growth that has `stages` in all.
  [[nodiscard]] Probabilities probabilities_at(int stage, int stages) const;
  /// Returns the expected number of internodes (lengths of wood between forks) and blossoms after
  /// `stages`.
  [[nodiscard]] double expected_piece_count(int stages) const;
  /// Returns the branching after `stages`, or nothing if it goes over piece_budget
  /// (plants/skeleton_builder.hpp).
  [[nodiscard]] std::optional<Branching> grow_buds(int stages, RandomKey key) const;

  int stages_ = 20;
  /// The number of new buds that a bud makes when it branches.
  int branches_ = 2;
  /// These two are probabilities at evenly spaced stages, from the first to the last.
  std::vector<float> branch_chance_{1, 0.7F, 0.65F, 0.55F, 0.4F};
  std::vector<float> flower_chance_{0, 0, 0.04F, 0.1F, 0.45F};
  TreeForm form_;
  PlantAppearance appearance_;
};

}  // namespace ramify
