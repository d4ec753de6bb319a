#include "models/plants/stochastic_trees/matrix_tree.hpp"

#include <fmt/format.h>

#include <numeric>

namespace ramify {
namespace {

constexpr int max_order = 24;
constexpr Budget mean_segment_budget{piece_budget.base_limit, "segments on average"};
/// If no order is set, a built-in matrix uses the highest one that averages at most this many
/// segments.
constexpr double default_segments = 25'000;
/// How far a row's sum may be from 1, so that thirds can be typed as 0.33.
constexpr float row_tolerance = 0.015F;

float sum_of(const std::vector<float>& row) {
  return std::accumulate(row.begin(), row.end(), 0.0F);
}

/// Returns what is wrong with the row for `order`, or nothing if it is valid.
std::optional<std::string> matrix_row_error(const std::vector<float>& row, int order) {
  if (std::ssize(row) != order) return fmt::format("needs {} chances, not {}", order, row.size());
  if (std::abs(sum_of(row) - 1) > row_tolerance) {
    return fmt::format("sums to {:.4g}, not to 1", sum_of(row));
  }
  if (row.back() > 0) return std::nullopt;
  return "must end in a chance above 0, or its limbs would never end";
}

/// Returns the column, counted from 1, that a uniform random number from 0 to 1 selects.
int column_of(const std::vector<float>& row, float chance) {
  int column = 1;
  for (; column < std::ssize(row); ++column) {
    chance -= row[column - 1];
    if (chance < 0) break;
  }
  return column;
}

}  // namespace

// Each matrix is written as the mean number of side branches of each order that a limb bears before
// it forks (Tokunaga's ratios).
MatrixTree::Row MatrixTree::named_row(NamedMatrix matrix, int order) {
  const auto side_branches = [&](int side_order) -> float {
    const int gap = order - side_order;
    switch (matrix) {
      case NamedMatrix::random:
        return to_float(1 << (gap - 1));
      case NamedMatrix::bushy:
        return gap <= 2 ? 0.5F : 0;
      case NamedMatrix::fern:
        return gap == 1 ? 6 : 0;
      case NamedMatrix::spurred:
        return side_order == 1 ? to_float(order) : 0;
      default:
        return 0;
    }
  };
  Row row(order, 1);
  for (int side_order = 1; side_order < order; ++side_order) {
    row[side_order - 1] = side_branches(side_order);
  }
  return row;
}

MatrixTree::Row MatrixTree::row_of(int order) const {
  Row row = rows_.empty() ? named_row(matrix_, order) : rows_[order - 2];
  const float sum = sum_of(row);
  for (float& chance : row) chance /= sum;
  return row;
}

int MatrixTree::trunk_order() const {
  if (order_) return *order_;
  if (!rows_.empty()) return static_cast<int>(rows_.size()) + 1;
  int order = 1;
  while (expected_internode_count(order + 1) <= default_segments) ++order;
  return order;
}

double MatrixTree::expected_internode_count(int order) const {
  // Indexed by order - 1. A limb has on average 1 / P(fork) segments, each with its side branch,
  // and two limbs of the next lower order at its end.
  std::vector<double> means{1};
  for (int own = 2; own <= order; ++own) {
    const Row row = row_of(own);
    double each_segment = 1;
    for (int side = 0; side + 1 < own; ++side) {
      if (row[side] > 0) each_segment += row[side] * means[side];
    }
    means.push_back(each_segment / row.back() + 2 * means.back());
  }
  return means.back();
}

std::optional<Branching> MatrixTree::grow_orders(int order, RandomKey key) const {
  std::vector<Row> rows(order + 1);
  for (int own = 2; own <= order; ++own) rows[own] = row_of(own);

  Branching tree;
  std::vector<int> orders;
  const auto sprout = [&](int own_order, RandomKey own_key) {
    const int color = appearance_.color(std::min(own_order, appearance_.palette.size()) - 1);
    tree.push_back({.key = own_key, .color = color});
    orders.push_back(own_order);
  };
  sprout(order, key);
  for (std::size_t index = 0; index < tree.size(); ++index) {
    if (static_cast<double>(tree.size()) > piece_budget.limit()) return std::nullopt;
    const int own = orders[index];
    if (own == 1) continue;
    const RandomKey own_key = tree[index].key;
    const int column = column_of(rows[own], own_key.named("biorder").uniform());
    const bool forks = column == own;
    tree[index].first_child = static_cast<int>(tree.size());
    tree[index].child_count = 2;
    sprout(forks ? own - 1 : own, own_key.child(0));
    sprout(forks ? own - 1 : column, own_key.child(1));
  }
  return tree;
}

bool MatrixTree::declare_rows(Parameters& p) {
  p.values({"rows",
            "A ramification matrix of your own, with one row for each order k from 2 up. A row "
            "holds the probabilities of a side branch of each order from 1 to k - 1, then that of "
            "an even fork, and must sum to 1; without rows, matrix is used."},
           rows_, {0, max_order - 1}, [](Parameters& item, Row& row) {
             item.numbers(list_item, row, {2, max_order}, unit_range);
           });
  for (int order = 2; const Row& row : rows_) {
    const std::optional<std::string> error = matrix_row_error(row, order);
    p.require(!error, "rows", fmt::format("the row for order {} {}", order++, error.value_or("")));
    if (error) return false;
  }
  return true;
}

void MatrixTree::declare_plant(Parameters& p) {
  p.choice({"matrix",
            "A built-in ramification matrix, used if there are no rows. Before it forks, a limb of "
            "order k bears on average: 2^(k - j - 1) side branches of each order j (random), none "
            "(perfect), half a branch of each of the next two lower orders (bushy), six of order k "
            "- 1 (fern), or k tips (spurred)."},
           matrix_, {"random", "perfect", "bushy", "fern", "spurred"});
  const bool has_valid_rows = declare_rows(p);
  p.integer({"order",
             "The trunk's Horton-Strahler order: tips have order 1, and two limbs of equal order "
             "join into one of the next. Without it, the order of the last of the rows or, for a "
             "built-in matrix, the highest that averages at most 25,000 segments."},
            order_, {1, max_order});
  const bool has_enough_rows = rows_.empty() || trunk_order() <= std::ssize(rows_) + 1;
  p.require(has_enough_rows, "order", fmt::format("the rows end at order {}", rows_.size() + 1));
  if (has_valid_rows && has_enough_rows) {
    require_within(p, mean_segment_budget, "order", trunk_order(),
                   [this](int order) { return expected_internode_count(order); });
  }
  form_.declare(p);
  appearance_ = form_.default_appearance();
  appearance_.declare(
      p,
      "Colours the wood by Horton-Strahler order, starting at the tips; the last colour also "
      "serves all higher orders. Without it, the wood has the bark's colour.");
}

Plant MatrixTree::make_plant(const ModelContext& context) const {
  const Branching tree = grow_within_budget(
      context, "order", trunk_order(), [&](int order) { return grow_orders(order, context.key); });
  return appearance_.plant(context, form_.skeleton_of(tree, appearance_), "lower order");
}

}  // namespace ramify
