// ClusterTree: what a walk visits, and in what order.
#include "vegetation/lod/cluster_tree.hpp"

#include "core/random.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

struct Dot {
  Vec3 position;
  int number;

  [[nodiscard]] Box bounds() const { return {position, position}; }
  static float padding() { return 0; }
};

/// Returns dots that are strewn through a cube, which has the half side `size`.
std::vector<Dot> strewn_dots(int count, float size) {
  std::vector<Dot> dots(count);
  for (int number = 0; number < count; ++number)
    dots[number] = {RandomKey(number).in_cube() * size, number};
  return dots;
}

TEST_CASE("a cluster tree visits each item once, in its original order within a cluster") {
  const int count = GENERATE(0, 1, 1000);
  const float size = GENERATE(0.0F, 1.0F);
  std::vector<int> visits(count);
  ClusterTree<Dot>(strewn_dots(count, size))
      .walk(
          world_up, [](const auto& /*node*/) { return true; },
          [&visits](std::span<const Dot> cluster, int /*index*/) {
            CHECK(std::ranges::is_sorted(cluster, {}, &Dot::number));
            for (const Dot& dot : cluster) ++visits[dot.number];
          });
  CHECK(std::ranges::count(visits, 1) == count);
}

TEST_CASE("a cluster tree culls most of what is outside a region, and nothing inside it") {
  const std::vector<Dot> dots = strewn_dots(8000, 1);
  const auto is_inside = [](const Dot& dot) { return dot.position.x > 0.6F; };
  std::vector<Dot> visited;
  ClusterTree<Dot>(dots).walk(
      world_up, [](const auto& node) { return node.bounds.max.x > 0.6F; },
      [&visited](std::span<const Dot> cluster, int /*index*/) {
        visited.insert(visited.end(), cluster.begin(), cluster.end());
      });
  CHECK(std::ranges::count_if(visited, is_inside) == std::ranges::count_if(dots, is_inside));
  // The region is a fifth of the cube, and a cluster is at most a quarter of it wide.
  CHECK(visited.size() < dots.size() / 2);
  // The eye is above, so the walk starts in the upper half and ends in the lower.
  CHECK(visited.front().position.y > visited.back().position.y);
}

}  // namespace
}  // namespace ramify
