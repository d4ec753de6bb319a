// Tests that the quadtree builds its cells lazily, and keeps them within its memory budget.
#include "geometry/quadtree.hpp"

#include "support/catch.hpp"
#include "support/recording_sink.hpp"

namespace ramify {
namespace {

TEST_CASE("a quadtree builds each cell that may be visible exactly once, and builds no other") {
  std::vector<float> built_sizes;
  const std::array roots{GroundSquare{{0, 0}, 8, {{0, 0, 0}, {8, 1, 8}}}};
  const Quadtree<int> tree(roots, [&built_sizes](const GroundSquare& square, Arena& /*arena*/) {
    built_sizes.push_back(square.size);
    Quadtree<int>::Cell cell;
    if (square.size == 1) return cell;
    std::array<GroundSquare, 4> quarters;
    for (int index = 0; index < 4; ++index) {
      quarters[index] = square.quarter(index);
      quarters[index].shrink_bounds(0, 1, 0);
    }
    cell.quarters = quarters;
    return cell;
  });
  RecordingSink sink(1);
  sink.visible_point = Vec3{2.5F, 0.5F, 6.5F};
  for (int walk = 0; walk < 2; ++walk) {
    int visits = 0;
    tree.walk(sink, [&visits](const auto& /*cell*/) { return ++visits > 0; });
    CHECK(visits == 4);
  }
  CHECK(built_sizes == std::vector<float>{8, 4, 2, 1});
}

TEST_CASE("a quadtree discards its cells once they fill about 50 MB") {
  using Bulk = std::array<char, 100'000>;
  const int count = GENERATE(400, 600);
  const std::vector roots(count, GroundSquare{{0, 0}, 1, {{0, 0, 0}, {1, 1, 1}}});
  int builds = 0;
  const Quadtree<Bulk> tree(roots, [&builds](const GroundSquare& /*square*/, Arena& /*arena*/) {
    ++builds;
    return Quadtree<Bulk>::Cell();
  });
  RecordingSink sink(1);
  for (int walk = 0; walk < 2; ++walk) tree.walk(sink, [](const auto& /*cell*/) { return true; });
  CHECK(builds == (count > 500 ? 2 * count : count));
}

}  // namespace
}  // namespace ramify
