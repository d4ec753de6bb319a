#include "models/plants/stochastic_trees/matrix_tree.hpp"

#include <fmt/format.h>

#include <numeric>

namespace ramify {
namespace {

constexpr int max_order = 24;
constexpr Budget mean_segment_budget{piece_budget.usual, "segments on average"};
/// Without an order, a named matrix takes the highest that averages no more segments than this.
constexpr double default_segments = 25'000;
/// Lets thirds be typed as 0.33.
constexpr float row_tolerance = 0.015F;

float sum_of(const std::vector<float>& row) {
  return std::accumulate(row.begin(), row.end(), 0.0F);
}

/// What is wrong with the row for `order`, or nothing.
std::string fault_of(const std::vector<float>& row, int order) {
  if (std::ssize(row) != order) return fmt::format("needs {} chances, not {}", order, row.size());
  if (std::abs(sum_of(row) - 1) > row_tolerance) {
    return fmt::format("sums to {:.4g}, not to 1", sum_of(row));
  }
  return row.back() > 0 ? "" : "must end in a chance above 0, or its limbs would never end";
}

/// The column that a uniform `chance` picks, from 1.
int column_of(const std::vector<float>& row, float chance) {
  int column = 1;
  for (; column < std::ssize(row); ++column) {
    chance -= row[column - 1];
    if (chance < 0) break;
  }
  return column;
}

}  // namespace

// Each is written as the mean number of side branches of each order that a limb bears before its
// one fork (Tokunaga's ratios).
MatrixTree::Row MatrixTree::named_row(Named matrix, int order) {
  const auto side_branches = [&](int side_order) -> float {
    const int gap = order - side_order;
    switch (matrix) {
      case Named::random:
        return to_float(1 << (gap - 1));
      case Named::bushy:
        return gap <= 2 ? 0.5F : 0;
      case Named::fern:
        return gap == 1 ? 6 : 0;
      case Named::spurred:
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
  while (mean_segments(order + 1) <= default_segments) ++order;
  return order;
}

double MatrixTree::mean_segments(int order) const {
  // By order, from 1. A limb has 1 / fork segments, their side branches, and two limbs at its end.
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
    tree[index].children = 2;
    sprout(forks ? own - 1 : own, own_key.child(0));
    sprout(forks ? own - 1 : column, own_key.child(1));
  }
  return tree;
}

bool MatrixTree::declare_rows(Parameters& p) {
  p.values({"rows",
            "Your own matrix, in place of a named one. The row for order k, from 2 up, has the "
            "chances of a side branch of each lower order, then that of an even fork."},
           rows_, {0, max_order - 1}, [](Parameters& item, Row& row) {
             item.numbers(list_item, row, {2, max_order}, unit_range);
           });
  for (int order = 2; const Row& row : rows_) {
    const std::string fault = fault_of(row, order);
    p.require(fault.empty(), "rows", fmt::format("the row for order {} {}", order++, fault));
    if (!fault.empty()) return false;
  }
  return true;
}

void MatrixTree::declare_plant(Parameters& p) {
  p.choice({"matrix", "A named ramification matrix, which serves if there are no rows."}, matrix_,
           {"random", "perfect", "bushy", "fern", "spurred"});
  const bool has_sound_rows = declare_rows(p);
  p.integer({"order",
             "The trunk's Horton-Strahler order. Without it, that of the last of the rows, or what "
             "suits the named matrix."},
            order_, {1, max_order});
  const bool has_enough_rows = rows_.empty() || trunk_order() <= std::ssize(rows_) + 1;
  p.require(has_enough_rows, "order", fmt::format("the rows end at order {}", rows_.size() + 1));
  if (has_sound_rows && has_enough_rows) {
    require_within(p, mean_segment_budget, "order", trunk_order(),
                   [this](int order) { return mean_segments(order); });
  }
  form_.declare(p);
  appearance_ = form_.default_appearance();
  appearance_.declare(
      p, "Colours the wood by order, from the tips; the last serves all higher orders.");
}

Plant MatrixTree::make_plant(const ModelContext& context) const {
  const Branching tree = grow_within_budget(
      context, "order", trunk_order(), [&](int order) { return grow_orders(order, context.key); });
  return appearance_.plant(context, form_.skeleton_of(tree, appearance_), "lower order");
}

}  // namespace ramify
