// Branching from a stochastic matrix, which Burns names but does not describe. This one is the
// ramification matrix of Viennot, Eyrolles, Janey and Arquès, "Combinatorial Analysis of Ramified
// Patterns and Computer Imagery of Trees".
#pragma once

#include "models/plants/plant_model.hpp"
#include "models/plants/stochastic_trees/tree_form.hpp"

namespace ramify {

class MatrixTree final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;
  [[nodiscard]] bool makes_one_individual() const override { return true; }

 private:
  enum class Named { random, perfect, bushy, fern, spurred };
  /// For Horton-Strahler order k: the chances of a side branch of each order from 1 to k - 1, then
  /// that of a fork into two of order k - 1.
  using Row = std::vector<float>;

  static Row named_row(Named matrix, int order);
  /// False if they are at fault.
  bool declare_rows(Parameters& parameters);
  [[nodiscard]] Row row_of(int order) const;
  [[nodiscard]] int trunk_order() const;
  [[nodiscard]] double mean_segments(int order) const;
  [[nodiscard]] std::optional<Branching> grow_orders(int order, RandomKey key) const;

  Named matrix_ = Named::bushy;
  std::vector<Row> rows_;
  std::optional<int> order_;
  TreeForm form_;
  PlantAppearance appearance_;
};

}  // namespace ramify
