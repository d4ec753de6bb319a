// Tests the genes and scenes that make a genome into something other than a tree, such as a
// snowflake or a river delta.
#include <map>

#include "support/catch.hpp"
#include "support/wood.hpp"

namespace ramify {
namespace {

using Sticks = std::vector<Stick>;

World shipped_world(const std::string& name, const std::vector<Override>& overrides = {}) {
  return grown(load_scene(RAMIFY_SOURCE_DIR "/scenes/" + name + ".json", overrides));
}

Sticks of_order(Sticks sticks, int order) {
  std::erase_if(sticks, [order](const Stick& stick) { return stick.order != order; });
  return sticks;
}

/// Returns the fraction of the sticks whose ends `map` takes to the end of some stick.
double symmetric_fraction(const glm::mat3& map, const Sticks& sticks) {
  constexpr float tolerance = 1e-3F;
  std::multimap<float, Vec3> by_x;
  for (const Stick& stick : sticks) by_x.emplace(stick.end.x, stick.end);
  const auto kept = std::ranges::count_if(sticks, [&](const Stick& stick) {
    const Vec3 image = map * stick.end;
    return std::any_of(
        by_x.lower_bound(image.x - tolerance), by_x.upper_bound(image.x + tolerance),
        [&](const auto& other) { return glm::distance(other.second, image) < tolerance; });
  });
  return static_cast<double>(kept) / static_cast<double>(sticks.size());
}

TEST_CASE("branches grow evenly to their full size at the onset, and keep it") {
  // This trunk is long enough to continue into another trunk's nodes, and must skip their onset.
  const Sticks sticks = sticks_of(grown(tree_scene(R"({"onset": 4, "bole": 2, "branches": 1,
    "stem_ratio": 0.9, "branch_ratio": 0.5, "min_length": 0.05, "limbs": {"segments": 1,
    "branches": 0}})")));
  const Sticks trunk = of_order(sticks, 0);
  const Sticks limbs = of_order(sticks, 1);
  REQUIRE(trunk.size() == 30);
  REQUIRE(limbs.size() == 27);
  for (std::size_t age = 1; age <= limbs.size(); ++age) {
    const Stick& parent = trunk[age + 1];
    const Stick& limb = limbs[limbs.size() - age];
    const double fraction = std::min(static_cast<double>(age) / 4, 1.0);
    CHECK(limb.start == parent.end);
    CHECK_THAT(limb.length() / parent.length(), WithinAbs(0.5 * fraction, 1e-4));
    CHECK_THAT(limb.radius / parent.radius, WithinAbs(0.5 * std::sqrt(fraction), 1e-4));
  }
}

TEST_CASE("symmetry is the probability that the branches of a segment are identical") {
  const double probability = GENERATE(0.0, 0.4, 1.0);
  const Plant plant =
      plant_of(R"({"branches": 3, "symmetry": )" + std::to_string(probability) + "}");
  const std::vector<TopologyNode>& nodes = plant.skeleton.topology.nodes;
  const auto alike = std::ranges::count_if(nodes, [](const TopologyNode& node) {
    return std::ranges::count(node.branches, node.branches.at(0)) == 3;
  });
  CHECK_THAT(static_cast<double>(alike) / static_cast<double>(nodes.size()),
             WithinAbs(probability, 0.05));
}

TEST_CASE("the default onset and symmetry leave the topology unchanged") {
  CHECK(plant_of(R"({"extends": "oak", "onset": 1, "symmetry": 0})").skeleton.topology ==
        plant_of(R"("oak")").skeleton.topology);
}

TEST_CASE("a layer is an offset copy of the bare limbs, with radii set by width and thinning") {
  const std::string pipes = GENERATE("0", "2.2");
  const World world = grown(object_scene(R"({"type": "tree", "scale": 2, "genome": {
    "radius": 0.1, "min_length": 0.1, "gnarl": 20, "branch_ratio": {"mean": 0.5, "sd": 0.1},
    "foliage": "leaves", "pipe_exponent": )" +
                                         pipes + R"(},
    "layers": [{"width": 3, "thinning": 0.5, "offset": [0, 0, -1]}, {"min_length": 0.3}]})"));
  const Sticks tree = sticks_of(world, 0);
  const Sticks layer = sticks_of(world, 1);
  REQUIRE(layer.size() == tree.size());
  for (std::size_t i = 0; i < tree.size(); ++i) {
    REQUIRE(glm::distance(layer[i].end, tree[i].end + Vec3{0, 0, -2}) < 1e-4F);
    REQUIRE_THAT(layer[i].radius, WithinAbs(0.6 * std::sqrt(tree[i].radius / 0.2), 1e-4));
  }
  CHECK(sticks_of(world, 2).size() < tree.size() / 2);
  CHECK_FALSE(world.plants[0].organs.empty());
  CHECK(world.plants[1].organs.empty());
}

TEST_CASE("on any seed the snowflake is flat, with the rotations and reflections of a hexagon") {
  const std::string seed = GENERATE("1", "2");
  Sticks sticks = sticks_of(shipped_world("snowflake", {{"seed", seed}}));
  REQUIRE(sticks.size() > 1000);
  CHECK(std::ranges::all_of(sticks, [](const Stick& s) { return std::abs(s.end.y - 1) < 1e-3F; }));
  const glm::mat3 sixth = glm::mat3_cast(about_y(60));
  CHECK(symmetric_fraction(sixth, sticks) == 1);
  CHECK(symmetric_fraction(glm::mat3{-1, 0, 0, 0, 1, 0, 0, 0, 1}, sticks) == 1);
  CHECK(symmetric_fraction(glm::mat3_cast(about_y(30)), sticks) < 0.1);

  sticks =
      sticks_of(shipped_world("snowflake", {{"seed", seed}, {"objects.0.genome.symmetry", "0"}}));
  CHECK(symmetric_fraction(sixth, sticks) < 0.6);
}

TEST_CASE("the delta is flat, and the discharge of its mouths sums to that of its river") {
  // The crown would narrow the channels that it cuts short.
  const World world = shipped_world("river_delta", {{"objects.0.genome.crown", "false"}});
  const Sticks sticks = sticks_of(world);
  const float exponent = world.plants[0].skeleton.table.pipe_exponent;
  double discharge = 0;
  int mouths = 0;
  for (std::size_t i = 0; i < sticks.size(); ++i) {
    REQUIRE(std::abs(sticks[i].end.z) < 1e-3F);
    if (i + 1 < sticks.size() && sticks[i + 1].start == sticks[i].end) continue;
    discharge += std::pow(sticks[i].radius / sticks[0].radius, exponent);
    ++mouths;
  }
  CHECK(mouths > 100);
  CHECK_THAT(discharge, WithinAbs(1, 1e-3));
}

TEST_CASE("the four stems are straight, flat and curled, evenly wound, and irregular") {
  const World world = shipped_world("stems");
  std::array<Moments, 4> bends;
  std::array<Moments, 4> torsions;
  for (std::size_t stem = 0; stem < 4; ++stem) {
    const Sticks sticks = sticks_of(world, stem);
    const auto along = [&](std::size_t i) {
      return glm::normalize(sticks[i].end - sticks[i].start);
    };
    std::vector<double> bend;
    std::vector<double> torsion;
    for (std::size_t i = 0; i + 2 < sticks.size(); ++i) {
      bend.push_back(degrees_between(along(i), along(i + 1)));
      torsion.push_back(glm::dot(glm::cross(along(i), along(i + 1)), along(i + 2)));
    }
    bends[stem] = moments_of(bend);
    torsions[stem] = moments_of(torsion);
  }
  CHECK(bends[0].mean < 0.01);
  CHECK((bends[1].mean > 10 && bends[1].sd < 0.01 && std::abs(torsions[1].mean) < 1e-4));
  CHECK((bends[2].sd < 0.01 && std::abs(torsions[2].mean) > 0.1 && torsions[2].sd < 1e-3));
  CHECK((bends[3].sd > 5 && torsions[3].sd > 0.1));
}

}  // namespace
}  // namespace ramify
