// Tests that the wind bends a plant without stretching it or pulling it apart.
#include <map>

#include "support/catch.hpp"
#include "vegetation/keyed_segments.hpp"

namespace ramify {
namespace {

WindField fresh_breeze(int frame) { return {{.speed = 9}, {.frame = frame, .loop = 48}}; }

TEST_CASE("in the wind, limbs keep their lengths, their bark and their joints") {
  const World world = grown(tree_scene(R"({"extends": "birch", "min_length": 0.3})"));
  const Wood calm = wood_of(world);
  const Wood blown = wood_of(world, fresh_breeze(7));
  REQUIRE(blown.size() == calm.size());
  CHECK(largest_move(calm, blown) > 0.2F);
  for (const auto& [key, segment] : blown) {
    const Shoot& rest = calm.at(key).shoot;
    REQUIRE_THAT(glm::distance(segment.shoot.start, segment.next.start),
                 WithinAbs(rest.length, 1e-4));
    REQUIRE(segment.shoot.bark_distance == rest.bark_distance);
    const auto next = blown.find(segment.next.key.bits());
    if (next != blown.end() && next->first != key)
      REQUIRE(next->second.shoot.start == segment.next.start);
  }
}

TEST_CASE("in the wind, each branch starts on its parent segment") {
  const World world = grown(tree_scene(R"({"extends": "oak", "min_length": 0.6})"));
  const PlantInstances vegetation(world);
  std::map<std::uint64_t, std::vector<Vec3>> parents;
  int branches = 0;
  vegetation.prototype_of(world.instances[0])
      .for_each_segment(
          world.instances[0],
          [&](const LimbSegment& segment) {
            if (segment.shoot.parent_radius > 0) {
              float nearest = infinity;
              for (const Vec3& point : parents.at(segment.shoot.key.bits())) {
                nearest = std::min(nearest, glm::distance(point, segment.shoot.start));
              }
              REQUIRE(nearest < 0.02F);
              ++branches;
            }
            std::vector<Vec3> curve(101);
            for (int step = 0; step <= 100; ++step)
              curve[step] = segment.point_at(to_float(step) / 100);
            for (int step = 1; step <= 8; ++step)
              parents[segment.shoot.key.child(step).bits()] = curve;
          },
          fresh_breeze(7));
  CHECK(branches > 50);
}

TEST_CASE("a thin limb bends more than a thick one") {
  const auto bend = [](const char* radius) {
    const World world = grown(tree_scene(
        "{}", {{"objects.0.genome.radius", radius}, {"objects.0.genome.min_length", "0.5"}}));
    return largest_move(wood_of(world), wood_of(world, fresh_breeze(7)));
  };
  CHECK(bend("0.03") > 2 * bend("0.6"));
}

}  // namespace
}  // namespace ramify
