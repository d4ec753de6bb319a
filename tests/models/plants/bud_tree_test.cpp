#include "support/catch.hpp"
#include "support/grown_pieces.hpp"

namespace ramify {
namespace {

struct BudCounts {
  int tips = 0;
  int flowers = 0;
};

BudCounts census_of(const std::string& keys) {
  const std::vector<Piece> pieces = grown_pieces(
      R"({"type": "bud_tree", "foliage": {"blossoms": {"cluster": 1}}, )" + keys + "}");
  const auto children = wooden_children(pieces);
  BudCounts census;
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    if (pieces[index].part == Part::blossom) ++census.flowers;
    if (pieces[index].part == Part::wood && children[index].empty()) ++census.tips;
  }
  return census;
}

TEST_CASE("buds that always branch multiply by the branching number at each stage") {
  const std::string always = R"("branch_chance": [1], "flower_chance": [0], "stages": 5)";
  CHECK(census_of(always).tips == 32);
  CHECK(census_of(always + R"(, "branches": 3)").tips == 243);
  CHECK(census_of(always).flowers == 0);
}

TEST_CASE("a sleeping bud wakes later, and one that has flowered is dead") {
  const BudCounts census = census_of(
      R"("stages": 6, "branch_chance": [1, 0, 0, 1, 0, 1], "flower_chance": [0, 0, 0, 0, 1, 0])");
  CHECK(census.tips == 4);
  CHECK(census.flowers == 4);
}

TEST_CASE("buds meet their fates as often as the chances of their stage say") {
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
    const BudCounts census = census_of(
        R"("stages": 5, "branch_chance": [0.9, 0.5], "flower_chance": [0, 0.4], "seed": )" +
        std::to_string(seed));
    counted_living.push_back(census.tips - census.flowers);
    counted_flowers.push_back(census.flowers);
  }
  const auto standard_errors = [](const std::vector<double>& counts, double expected) {
    const Moments moments = moments_of(counts);
    return std::abs(moments.mean - expected) / (moments.sd / std::sqrt(trees));
  };
  CHECK(standard_errors(counted_living, living) < 3);
  CHECK(standard_errors(counted_flowers, flowers) < 3);
}

TEST_CASE("a flat bud tree stays in its plane, and is as high as was asked") {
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

TEST_CASE("a bud tree is refused if its chances pass 1, or its size the budget") {
  const std::string tree = R"({"type": "bud_tree", "branch_chance": [1], )";
  CHECK(unless_refused_with(tree + R"("stages": 3, "flower_chance": [0, 1]})", "1.5 at stage 2")
            .empty());
  const std::string large = tree + R"("stages": 30, "flower_chance": [0]})";
  CHECK(unless_refused_with(large, "2,147,483,647").empty());
  CHECK(unless_refused_with(large, "fits is 18").empty());
}

}  // namespace
}  // namespace ramify
