#include "geometry/quadtree.hpp"

#include "support/catch.hpp"
#include "support/recording_sink.hpp"

namespace ramify {
namespace {

TEST_CASE("a quadtree surveys each square that may show once, and no other") {
  std::vector<float> surveyed;
  const std::array roots{GroundSquare{{0, 0}, 8, {{0, 0, 0}, {8, 1, 8}}}};
  const Quadtree<int> tree(roots, [&surveyed](const GroundSquare& square) {
    surveyed.push_back(square.size);
    Quadtree<int>::Cell survey;
    if (square.size == 1) return survey;
    std::array<GroundSquare, 4> quarters;
    for (int index = 0; index < 4; ++index) {
      quarters[index] = square.quarter(index);
      quarters[index].confine(0, 1, 0);
    }
    survey.quarters = quarters;
    return survey;
  });
  Recording sink(1);
  sink.spot = Vec3{2.5F, 0.5F, 6.5F};
  for (int walk = 0; walk < 2; ++walk) {
    int visits = 0;
    tree.walk(sink, [&visits](const auto& /*survey*/) { return ++visits > 0; });
    CHECK(visits == 4);
  }
  CHECK(surveyed == std::vector<float>{8, 4, 2, 1});
}

TEST_CASE("a quadtree forgets its squares once they fill some 50 MB") {
  using Bulk = std::array<char, 100'000>;
  const int count = GENERATE(400, 600);
  const std::vector roots(count, GroundSquare{{0, 0}, 1, {{0, 0, 0}, {1, 1, 1}}});
  int surveys = 0;
  const Quadtree<Bulk> tree(roots, [&surveys](const GroundSquare& /*square*/) {
    ++surveys;
    return Quadtree<Bulk>::Cell();
  });
  Recording sink(1);
  for (int walk = 0; walk < 2; ++walk) tree.walk(sink, [](const auto& /*survey*/) { return true; });
  CHECK(surveys == (count > 500 ? 2 * count : count));
}

}  // namespace
}  // namespace ramify
