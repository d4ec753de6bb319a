// De Reffye's buds, as Burns gives them in "Recursion in Nature, Mathematics and Art": at each
// stage every living bud branches, or flowers and dies, or sleeps.
#pragma once

#include "models/plants/plant_model.hpp"
#include "models/plants/stochastic_trees/tree_form.hpp"

namespace ramify {

class BudTree final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;
  [[nodiscard]] bool makes_one_individual() const override { return true; }

 private:
  struct Chances {
    float branch;
    float flower;
  };

  [[nodiscard]] Chances chances_at(int stage, int stages) const;
  [[nodiscard]] double mean_pieces(int stages) const;
  [[nodiscard]] std::optional<Branching> grow_buds(int stages, RandomKey key) const;

  int stages_ = 20;
  int branches_ = 2;
  std::vector<float> branch_chance_{1, 0.7F, 0.65F, 0.55F, 0.4F};
  std::vector<float> flower_chance_{0, 0, 0.04F, 0.1F, 0.45F};
  TreeForm form_;
  PlantAppearance appearance_;
};

}  // namespace ramify
