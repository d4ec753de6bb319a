// Tests the matrix_tree model, by measuring the ramification matrix of the trees that it grows.
#include <numeric>

#include "models/plants/stochastic_trees/tree_form.hpp"
#include "support/catch.hpp"
#include "support/grown_pieces.hpp"

namespace ramify {
namespace {

/// The Horton-Strahler analysis of grown trees. A fork's biorder is the pair of its children's
/// orders.
struct Biorders {
  /// The number of forks, indexed by the parent's order and then by the side branch's. An even fork
  /// is counted under the parent's own order.
  std::vector<std::vector<double>> counts{10, std::vector<double>(10, 0)};
  int trunk_order = 0;
  int tips = 0;

  Biorders(const std::string& keys, int trees) {
    for (int seed = 0; seed < trees; ++seed) {
      add(grown_pieces(R"({"type": "matrix_tree", "seed": )" + std::to_string(seed) + ", " + keys +
                       "}"));
    }
  }

  void add(const std::vector<Piece>& pieces) {
    const auto children = wooden_children(pieces);
    std::vector<int> orders(pieces.size(), 1);
    for (auto index = std::ssize(pieces) - 1; index >= 0; --index) {
      const std::vector<int>& own = children[index];
      if (own.empty()) {
        ++tips;
        continue;
      }
      const int low = std::min(orders[own.front()], orders[own.back()]);
      const int high = std::max(orders[own.front()], orders[own.back()]);
      orders[index] = own.size() == 2 && low == high ? high + 1 : high;
      if (own.size() == 2) ++counts[orders[index]][low == high ? high + 1 : low];
    }
    trunk_order = orders[0];
  }

  /// Checks that the measured frequencies for `order` are within 3.5 standard errors of `row`.
  void check_row(int order, const std::vector<double>& row) const {
    const double nodes = std::accumulate(counts[order].begin(), counts[order].end(), 0.0);
    REQUIRE(nodes > 150);
    for (int column = 1; const double chance : row) {
      CAPTURE(order, column);
      CHECK(std::abs(counts[order][column++] / nodes - chance) <=
            3.5 * std::sqrt(chance * (1 - chance) / nodes));
    }
  }
};

TEST_CASE("the ramification matrix measured from grown trees is the one asked for") {
  const Biorders measured(R"("rows": [[0.3, 0.7], [0, 0.6, 0.4], [0.5, 0.1, 0.2, 0.2]])", 100);
  CHECK(measured.trunk_order == 4);
  measured.check_row(2, {0.3, 0.7});
  measured.check_row(3, {0, 0.6, 0.4});
  measured.check_row(4, {0.5, 0.1, 0.2, 0.2});
}

TEST_CASE("the named matrices are those of the manual") {
  const Biorders random(R"("matrix": "random", "order": 5)", 30);
  random.check_row(2, {0.5, 0.5});
  random.check_row(5, {0.5, 0.25, 0.125, 0.0625, 0.0625});
  Biorders(R"("matrix": "bushy", "order": 6)", 30).check_row(4, {0, 0.25, 0.25, 0.5});
  Biorders(R"("matrix": "fern", "order": 4)", 10).check_row(3, {0, 6 / 7.0, 1 / 7.0});
  Biorders(R"("matrix": "spurred", "order": 6)", 10).check_row(3, {0.75, 0, 0.25});
}

TEST_CASE("the perfect matrix gives the perfect binary tree") {
  const Biorders measured(R"("matrix": "perfect", "order": 8)", 1);
  CHECK(measured.trunk_order == 8);
  CHECK(measured.tips == 128);
}

TEST_CASE("a matrix that is not triangular, stochastic and finite is refused") {
  const auto unless_refused = [](const std::string& keys, const std::string& words) {
    return refusal_mismatch(R"({"type": "matrix_tree", )" + keys + "}", words);
  };
  CHECK(unless_refused(R"("rows": [[0.5, 0.5], [0.5, 0.5]])", "order 3 needs 3 chances").empty());
  CHECK(unless_refused(R"("rows": [[0.5, 0.2]])", "sums to 0.7").empty());
  CHECK(unless_refused(R"("rows": [[1, 0]])", "never end").empty());
  CHECK(unless_refused(R"("rows": [[0.5, 0.5]], "order": 3)", "end at order 2").empty());
  CHECK(unless_refused(R"("matrix": "perfect", "order": 21)", "2,097,151").empty());
  CHECK(unless_refused(R"("matrix": "perfect", "order": 21)", "fits is 19").empty());
}

TEST_CASE("a tree that exceeds the budget by chance is refused with the depth that fits its seed") {
  const BranchingAt fits_to_four = [](int depth) {
    return depth <= 4 ? std::optional(Branching(depth)) : std::nullopt;
  };
  const ModelContext context{.path = "tree", .key = {}};
  CHECK(grow_within_budget(context, "order", 3, fits_to_four).size() == 3);
  std::string message;
  try {
    grow_within_budget(context, "order", 7, fits_to_four);
  } catch (const std::exception& error) {
    message = error.what();
  }
  CHECK(message.starts_with("tree.order: "));
  CHECK(message.ends_with("fits is 4"));
}

}  // namespace
}  // namespace ramify
