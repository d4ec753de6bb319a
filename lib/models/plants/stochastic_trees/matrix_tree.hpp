// The scene object of type "matrix_tree": random branching by the ramification matrix of Viennot,
// Eyrolles, Janey and Arquès, "Combinatorial Analysis of Ramified Patterns and Computer Imagery of
// Trees". (Burns mentions a stochastic matrix but does not describe one.) This class decides the
// branching, and TreeForm gives it a shape.
//
// "Order" here is the Horton-Strahler order. A tip has order 1; where two limbs of order k meet,
// their parent has order k + 1; and where unequal ones meet, it has the higher of their orders.
#pragma once

#include "models/plants/plant_model.hpp"
#include "models/plants/stochastic_trees/tree_form.hpp"

namespace ramify {

/// The help strings in matrix_tree.cpp describe the parameters.
class MatrixTree final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;
  [[nodiscard]] bool has_identical_instances() const override { return true; }

 private:
  /// The built-in matrices.
  enum class NamedMatrix { random, perfect, bushy, fern, spurred };
  /// The row of the matrix for order k: the probabilities that a length of wood ends in a side
  /// branch of each order from 1 to k - 1, then the probability that it forks into two limbs of
  /// order k - 1.
  using Row = std::vector<float>;

  /// Returns a row of a built-in matrix, as weights that are not normalised.
  static Row named_row(NamedMatrix matrix, int order);
  /// Declares the JSON key "rows". Returns false if a row is invalid.
  bool declare_rows(Parameters& parameters);
  /// Returns the row in effect for `order`, which is at least 2, normalised to sum to 1.
  [[nodiscard]] Row row_of(int order) const;
  /// Returns `order_`, or its default if it is unset.
  [[nodiscard]] int trunk_order() const;
  /// Returns the expected number of internodes (lengths of wood between forks) in a tree whose
  /// trunk has this order.
  [[nodiscard]] double expected_internode_count(int order) const;
  /// Returns a random branching whose trunk has this order, or nothing if it goes over piece_budget
  /// (plants/skeleton_builder.hpp).
  [[nodiscard]] std::optional<Branching> grow_orders(int order, RandomKey key) const;

  NamedMatrix matrix_ = NamedMatrix::bushy;
  /// The user's own matrix, from order 2 up. If it is empty, `matrix_` is used.
  std::vector<Row> rows_;
  std::optional<int> order_;
  TreeForm form_;
  PlantAppearance appearance_;
};

}  // namespace ramify
