// Tests the bud_tree model: the fates of its buds, its shape, and its limits.
#include "support/catch.hpp"
#include "support/grown_pieces.hpp"

namespace ramify {
namespace {

struct BudCounts {
  int tips = 0;
  int flowers = 0;
};

/// Grows a bud tree with these JSON members and one blossom per cluster, and counts its parts.
BudCounts count_buds(const std::string& keys) {
  const std::vector<Piece> pieces = grown_pieces(
      R"({"type": "bud_tree", "foliage": {"blossoms": {"cluster": 1}}, )" + keys + "}");
  const auto children = wooden_children(pieces);
  BudCounts bud_counts;
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    if (pieces[index].part == Part::blossom) ++bud_counts.flowers;
    if (pieces[index].part == Part::wood && children[index].empty()) ++bud_counts.tips;
  }
  return bud_counts;
}

TEST_CASE("buds that always branch multiply by the branching number at each stage") {
  const std::string always = R"("branch_chance": [1], "flower_chance": [0], "stages": 5)";
  CHECK(count_buds(always).tips == 32);
  CHECK(count_buds(always + R"(, "branches": 3)").tips == 243);
  CHECK(count_buds(always).flowers == 0);
}

TEST_CASE("a dormant bud can branch at a later stage, but one that has flowered cannot") {
  const BudCounts bud_counts = count_buds(
      R"("stages": 6, "branch_chance": [1, 0, 0, 1, 0, 1], "flower_chance": [0, 0, 0, 0, 1, 0])");
  CHECK(bud_counts.tips == 4);
  CHECK(bud_counts.flowers == 4);
}

TEST_CASE("buds branch and flower with the probabilities of their stage") {
  // Over five stages, branching falls from 0.9 to 0.5 and flowering rises from 0 to 0.4.
  double living = 1;
  double flowers = 0;
  for (int stage = 0; stage < 5; ++stage) {
    const double branch = 0.9 - 0.1 * stage;
    const double flower = 0.1 * stage;
    flowers += living * flower;
    living *= 1 + branch - flower;
  }
  constexpr int trees = 300;
  std::vector<double> counted_living;
  std::vector<double> counted_flowers;
  for (int seed = 0; seed < trees; ++seed) {
    const BudCounts bud_counts = count_buds(
        R"("stages": 5, "branch_chance": [0.9, 0.5], "flower_chance": [0, 0.4], "seed": )" +
        std::to_string(seed));
    counted_living.push_back(bud_counts.tips - bud_counts.flowers);
    counted_flowers.push_back(bud_counts.flowers);
  }
  const auto standard_errors = [](const std::vector<double>& counts, double expected) {
    const Moments moments = moments_of(counts);
    return std::abs(moments.mean - expected) / (moments.sd / std::sqrt(trees));
  };
  CHECK(standard_errors(counted_living, living) < 3);
  CHECK(standard_errors(counted_flowers, flowers) < 3);
}

TEST_CASE("a flat bud tree stays in its plane, and has the requested height") {
  float top = 0;
  float depth = 0;
  for (const Piece& piece :
       only(Part::wood,
            grown_pieces(R"({"type": "bud_tree", "stages": 10, "height": 3, "flat": true})"))) {
    top = std::max(top, piece.end().y);
    depth = std::max(depth, std::abs(piece.end().z));
  }
  CHECK(std::abs(top - 3) < 1e-3F);
  CHECK(depth < 1e-3F);
}

TEST_CASE(
    "a bud tree is refused if its probabilities sum to over 1, or its size is over the budget") {
  const std::string tree = R"({"type": "bud_tree", "branch_chance": [1], )";
  CHECK(refusal_mismatch(tree + R"("stages": 3, "flower_chance": [0, 1]})", "1.5 at stage 2")
            .empty());
  const std::string large = tree + R"("stages": 30, "flower_chance": [0]})";
  CHECK(refusal_mismatch(large, "2,147,483,647").empty());
  CHECK(refusal_mismatch(large, "fits is 18").empty());
}

}  // namespace
}  // namespace ramify
