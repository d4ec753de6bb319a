// Tests the topology list and the geometry table that a tree's genome gives.
#include "models/plants/tree/genome_skeleton.hpp"
#include "support/catch.hpp"
#include "support/worlds.hpp"

namespace ramify {
namespace {

const std::string gnarled = R"({
  "stem_ratio": {"mean": 0.8, "sd": 0.05}, "branch_ratio": {"mean": 0.5, "sd": 0.1},
  "taper": {"mean": 0.7, "sd": 0.04}, "branch_taper": {"mean": 0.4, "sd": 0.08},
  "branch_angle": {"mean": 50, "sd": 12}, "stem_bend": {"mean": 20, "sd": 6},
  "twist": {"mean": 100, "sd": 30}, "branches": {"mean": 1.5, "sd": 0.4}})";

/// Checks that `measure`, over all the transforms, has the mean and deviation of `expected`.
template <class Measure>
void check_draws(const std::vector<Transform>& transforms, const Measure& measure, Gene expected) {
  std::vector<double> values;
  values.reserve(transforms.size());
  for (const Transform& transform : transforms) values.push_back(measure(transform));
  CHECK_THAT(moments_of(values).mean, WithinRel(expected.mean, 1e-4F));
  CHECK_THAT(moments_of(values).sd, WithinRel(expected.sd, 1e-3F));
}

TEST_CASE("a strictly self-similar tree has one transform for each role") {
  const GeometryTable table = plant_of("{}").skeleton.table;
  REQUIRE(table.orders.size() == 1);
  CHECK(table.orders[0].stems.size() == 1);
  CHECK(table.orders[0].branches.size() == 1);
}

TEST_CASE("a statistically self-similar tree has under a dozen transforms for each role") {
  const OrderGeometry order = plant_of(gnarled).skeleton.table.orders.at(0);
  for (const std::size_t count : {order.stems.size(), order.branches.size()}) {
    CHECK(count > 1);
    CHECK(count < 12);
  }
}

TEST_CASE("the transforms of a geometry table have exactly the means and deviations of the genes") {
  const std::string seed = GENERATE("0", "1", "77");
  const OrderGeometry order = plant_of(gnarled, {{"seed", seed}}).skeleton.table.orders.at(0);
  const auto length = [](const Transform& t) { return t.length_ratio; };
  const auto radius = [](const Transform& t) { return t.radius_ratio; };
  const auto bend = [](const Transform& t) {
    return degrees_between(y_axis(t.rotation), world_up);
  };
  const auto twist = [](const Transform& t) {
    return 2 * std::atan2(t.rotation.y, t.rotation.w) * 180 / pi;
  };
  check_draws(order.stems, length, {0.8F, 0.05F});
  check_draws(order.stems, radius, {0.7F, 0.04F});
  check_draws(order.stems, bend, {20, 6});
  check_draws(order.stems, twist, {100, 30});
  check_draws(order.branches, length, {0.5F, 0.1F});
  check_draws(order.branches, radius, {0.4F, 0.08F});
  check_draws(order.branches, bend, {50, 12});
}

TEST_CASE("the nodes have the mean number of branches that is asked for") {
  std::vector<double> counts;
  for (const TopologyNode& node : plant_of(gnarled).skeleton.topology.nodes) {
    counts.push_back(static_cast<double>(node.branches.size()));
  }
  CHECK_THAT(moments_of(counts).mean, WithinAbs(1.5, 0.06));
  // Rounding at random adds a variance of 1/6.
  CHECK_THAT(moments_of(counts).sd, WithinAbs(std::sqrt(0.16 + 1 / 6.0), 0.05));
}

TEST_CASE("a geometric gene does not change the topology list") {
  const std::string genome = GENERATE(std::string("{}"), gnarled, std::string("\"oak\""));
  const std::string gene =
      GENERATE("branch_angle", "twist.sd", "min_length", "length", "limbs.branch_angle", "tropism");
  CHECK(plant_of(genome).skeleton.topology ==
        plant_of(genome, {{"objects.0.genome." + gene, "33"}}).skeleton.topology);
}

TEST_CASE("the number of branches, and the seed, do change the topology list") {
  const TopologyList list = plant_of(gnarled).skeleton.topology;
  CHECK_FALSE(list == plant_of(gnarled, {{"objects.0.genome.branches", "3"}}).skeleton.topology);
  CHECK_FALSE(list == plant_of(gnarled, {{"seed", "1"}}).skeleton.topology);
}

TEST_CASE("an unset taper equals the matching length ratio") {
  const OrderGeometry order =
      plant_of(R"({"stem_ratio": {"mean": 0.7, "sd": 0.1}, "branch_ratio": 0.3})")
          .skeleton.table.orders.at(0);
  for (const Transform& stem : order.stems) CHECK(stem.radius_ratio == stem.length_ratio);
  CHECK(order.branches.at(0).radius_ratio == 0.3F);
}

TEST_CASE("genes set for one branch order apply only to that order") {
  const GeometryTable table = plant_of(R"({"limbs": {"stem_ratio": 0.6}})").skeleton.table;
  for (int order = 0; order < 6; ++order) {
    CHECK(table.at_order(order).stems.at(0).length_ratio == (order == 1 ? 0.6F : 0.8F));
  }
}

TEST_CASE("adding an object does not change the other objects") {
  const World alone = grown(parse_scene(R"({"objects": [
    {"type": "tree", "name": "a", "genome": "oak"}]})"));
  const World second = grown(parse_scene(R"({"objects": [
    {"type": "tree", "name": "b", "genome": "oak"},
    {"type": "tree", "name": "a", "genome": "oak"}]})"));
  CHECK(second.plants[1].skeleton.topology == alone.plants[0].skeleton.topology);
  CHECK(second.instances[1].key.bits() == alone.instances[0].key.bits());
  CHECK(second.instances[0].key.bits() != alone.instances[0].key.bits());
}

}  // namespace
}  // namespace ramify
