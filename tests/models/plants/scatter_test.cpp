// Tests where the scatter model places plants, and how plants are set on the ground.
#include <set>

#include "scene/build_world.hpp"
#include "support/catch.hpp"
#include "support/worlds.hpp"

namespace ramify {
namespace {

Scene woodland(const std::vector<Override>& overrides = {}) {
  return parse_scene(R"({
    "ground": {"hills": {"height": 30, "size": 150}},
    "objects": [{"type": "scatter", "width": 400, "depth": 300, "center": [200, 0, 0],
                 "count": 1500, "patchiness": 0,
                 "plants": [{"type": "tree", "share": 3}, {"type": "binary_tree"}]}]})",
                     "scene.json", overrides);
}

Vec2 ground_position_of(const PlantInstance& instance) {
  return {instance.position.x, instance.position.z};
}

std::vector<Vec3> positions(const Scene& scene) {
  std::vector<Vec3> all;
  for (const PlantInstance& instance : grown(scene).instances) all.push_back(instance.position);
  return all;
}

TEST_CASE("scatter plants the count asked for, in its area, each rooted on the terrain") {
  const Scene scene = woodland();
  const Land land = land_of(scene);
  const World world = world_of(scene, land);
  REQUIRE(world.instances.size() == 1500);
  std::vector<double> heights;
  for (const PlantInstance& instance : world.instances) {
    REQUIRE(instance.position.y == land.height(ground_position_of(instance)));
    REQUIRE(std::abs(instance.position.x - 200) <= 200);
    REQUIRE(std::abs(instance.position.z) <= 150);
    heights.push_back(instance.position.y);
  }
  CHECK(moments_of(heights).sd > 5);
}

TEST_CASE("the height of a single tree's position is measured from the ground") {
  const Scene scene = parse_scene(R"({"ground": {"hills": {"height": 30}},
    "objects": [{"type": "tree", "position": [300, 2, 40]}]})");
  const float ground = land_of(scene).height({300, 40});
  REQUIRE(std::abs(ground) > 1);
  CHECK(positions(scene).at(0) == Vec3{300, ground + 2, 40});
}

TEST_CASE("density is in plants per hectare") {
  CHECK(positions(parse_scene(R"({"objects": [{"type": "scatter", "width": 200, "depth": 100,
    "density": 150, "patchiness": 0, "plants": [{"type": "tree"}]}]})"))
            .size() == 300);
}

TEST_CASE("the mix follows the shares, and every instance has its own random key") {
  std::set<std::uint64_t> keys;
  int trees = 0;
  for (const PlantInstance& instance : grown(woodland()).instances) {
    keys.insert(instance.key.bits());
    trees += instance.plant == 0 ? 1 : 0;
  }
  CHECK(keys.size() == 1500);
  CHECK_THAT(trees / 1500.0, WithinAbs(0.75, 0.04));
}

TEST_CASE("no scattered plant moves when the camera or the image does") {
  CHECK(positions(woodland()) == positions(woodland({{"camera.position", "[90, 50, -20]"},
                                                     {"image.width", "64"},
                                                     {"image.quality", "draft"}})));
}

TEST_CASE("a greater count only adds plants") {
  std::vector<Vec3> more = positions(woodland({{"objects.0.count", "2000"}}));
  more.resize(1500);
  CHECK(more == positions(woodland()));
}

TEST_CASE("nothing grows on steep ground, in water, in a clearing or above its max_height") {
  const Scene scene =
      woodland({{"objects.0.max_slope", "25"},
                {"water.level", "-10"},
                {"objects.0.plants.0.max_height", "5"},
                {"objects.0.clearings", R"([{"center": [100, 0, 0], "radius": 50}])"}});
  const Land land = land_of(scene);
  int high = 0;
  for (const PlantInstance& instance : world_of(scene, land).instances) {
    REQUIRE(degrees_between(land.normal(ground_position_of(instance), 1), world_up) <= 25.01F);
    REQUIRE(instance.position.y > -10);
    REQUIRE(glm::distance(ground_position_of(instance), {100, 0}) >= 50);
    REQUIRE((instance.plant == 1 || instance.position.y <= 5));
    high += instance.position.y > 5 ? 1 : 0;
  }
  CHECK(high > 0);
}

TEST_CASE("a count for which there is no suitable ground is reported as an error") {
  CHECK_THROWS_WITH(grown(woodland({{"water.level", "500"}, {"objects.0.count", "10"}})),
                    StartsWith("objects.scatter.count: only 0 of 10"));
}

}  // namespace
}  // namespace ramify
