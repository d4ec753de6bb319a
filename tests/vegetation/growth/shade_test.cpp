// Tests how trees respond to their own shade, to their neighbours and to age, and how their limbs
// taper, zigzag and sag.
#include <set>
#include <tuple>

#include "support/catch.hpp"
#include "support/recording_sink.hpp"
#include "vegetation/keyed_segments.hpp"

namespace ramify {
namespace {

/// Returns a world of version 2 with a tree of one genome at each of the given (x, z).
World stand_of(const std::string& genome, const std::vector<Vec2>& places) {
  std::string objects;
  for (int index = 0; const Vec2 place : places) {
    objects += std::string(index == 0 ? "" : ",") + R"({"type": "tree", "name": "t)" +
               std::to_string(index) + R"(", "genome": )" + genome + R"(, "position": [)" +
               std::to_string(place.x) + ", 0, " + std::to_string(place.y) + "]}";
    ++index;
  }
  return settled(grown(object_scene(objects, {{"version", "2"}})));
}

std::vector<Vec3> living_tips(const World& world, std::size_t index) {
  std::vector<Vec3> tips;
  const PlantInstances vegetation(world);
  const PlantInstance& instance = world.instances[index];
  vegetation.prototype_of(instance).for_each_segment(instance, [&tips](const LimbSegment& segment) {
    if (segment.is_tip && segment.shoot.decay == 0) tips.push_back(segment.next.start);
  });
  return tips;
}

Box living_crown(const World& world) {
  Box box;
  for (const Vec3& tip : living_tips(world, 0)) box.add(tip);
  return box;
}

/// Returns the number of cubic metres that hold living twigs of both of the first two trees.
std::ptrdiff_t shared_volume(const World& world) {
  const auto cells_of = [&world](std::size_t index) {
    std::set<std::tuple<int, int, int>> cells;
    for (const Vec3& tip : living_tips(world, index))
      cells.emplace(floor_to_int(tip.x), floor_to_int(tip.y), floor_to_int(tip.z));
    return cells;
  };
  const auto first = cells_of(0);
  return std::ranges::count_if(cells_of(1),
                               [&first](const auto& cell) { return first.contains(cell); });
}

TEST_CASE("two oaks 6 m apart share under a third of the crown volume that they would alone") {
  const Vec2 apart = on_circle(GENERATE(0.0F, 0.06F, 0.4F)) * 6.0F;
  const auto alone =
      shared_volume(stand_of(R"({"extends": "oak", "shade": {"yielding": 0}})", {Vec2{0}, apart}));
  REQUIRE(alone > 50);
  CHECK(3 * shared_volume(stand_of(R"("oak")", {Vec2{0}, apart})) < alone);
}

TEST_CASE("a beech is broad in a field, one-sided at a wood's edge, and a tall pole inside it") {
  std::vector<Vec2> edge{Vec2{0}};
  std::vector<Vec2> wood{Vec2{0}};
  for (int side = 0; side < 6; ++side) {
    wood.push_back(on_circle(to_float(side) / 6) * 7.0F);
    if (wood.back().x > 0) edge.push_back(wood.back());
  }
  const Box in_field = living_crown(stand_of(R"("beech")", {Vec2{0}}));
  const Box at_edge = living_crown(stand_of(R"("beech")", edge));
  const Box in_wood = living_crown(stand_of(R"("beech")", wood));
  CHECK(in_field.min.y < 0.25F * in_field.max.y);
  CHECK(-at_edge.min.x > 1.3F * at_edge.max.x);
  CHECK(in_wood.size().x < 0.7F * in_field.size().x);
  CHECK(in_wood.max.y > in_field.max.y);
  CHECK(in_wood.min.y > 0.35F * in_wood.max.y);
}

TEST_CASE("a tree does not give way to one that is wholly above it, or far smaller") {
  const std::string other =
      GENERATE(R"("position": [1, 30, 0])", R"("position": [1, 0, 0], "scale": 0.1)");
  const World world = settled(grown(object_scene(
      R"({"type": "tree", "genome": "oak"}, {"type": "tree", "genome": "oak", )" + other + "}",
      {{"version", "2"}})));
  CHECK(world.instances[0].neighbours == nullptr);
  CHECK(world.instances[1].neighbours == nullptr);
}

TEST_CASE("scattered trees give way to one another too, and version 1 species do not") {
  const auto crowded = [](const char* version) {
    const World world = settled(grown(object_scene(
        R"({"type": "scatter", "width": 30, "depth": 30, "count": 30, "wildness": 0, "plants": [{"type": "tree", "genome": "maple"}]})",
        {{"version", version}})));
    return std::ranges::count_if(
        world.instances, [](const PlantInstance& tree) { return tree.neighbours != nullptr; });
  };
  CHECK(crowded("2") == 30);
  CHECK(crowded("1") == 0);
}

TEST_CASE("shaded branches die, linger for as long as deadwood says, and bear no leaves") {
  const auto dead_segments = [](const std::string& shade) {
    return std::ranges::count_if(
        segments_of(R"({"extends": "oak", "min_length": 0.3, "shade": )" + shade + "}",
                    {{"version", "2"}}),
        [](const GrownSegment& segment) { return segment.shoot.decay > 0; });
  };
  CHECK(dead_segments(R"({"shedding": 0, "dieback": 0})") == 0);
  CHECK(dead_segments(R"({"dieback": 0, "deadwood": 1})") >
        5 * dead_segments(R"({"dieback": 0, "deadwood": 0.05})"));

  // Only the trunk lives, and it ends before it is fine enough for leaves.
  const Specimen dead(
      R"({"trunk": {"segments": 3}, "min_length": 0.1, "branch_angle": 90, "shade": {"dieback": 1}, "foliage": "leaves"})");
  RecordingSink recording(300);
  dead.vegetation.draw(recording);
  CHECK(segments_of(dead.world).size() > 8);
  CHECK(recording.cards.empty());
}

TEST_CASE("with a twig_radius, living limbs end at about that radius and never thicken") {
  for (const GrownSegment& segment : segments_of(
           R"({"extends": "oak", "twig_radius": 0.003, "min_length": 0.2})", {{"version", "2"}})) {
    if (segment.shoot.decay > 0) continue;
    REQUIRE(segment.next.radius <= segment.shoot.radius);
    if (segment.shoot.length > 0.14F) continue;
    REQUIRE_THAT(segment.shoot.radius, WithinRel(0.003F, 0.01F));
  }
}

TEST_CASE("a trunk that its crown cuts short is thin at its top") {
  const std::vector<GrownSegment> segments = segments_of(
      R"({"extends": "larch", "min_length": 0.2, "crown": {"top": 9}})", {{"version", "2"}});
  // The first segment is the bole.
  const Shoot& first = segments.at(1).shoot;
  int tested = 0;
  for (const GrownSegment& segment : segments) {
    const float above = 1 - (segment.shoot.start.y - first.start.y) / 9;
    if (!segment.shoot.is_on_trunk || above > 0.4F) continue;
    // A trunk is at most 1.3 times as thick as a cone, plus a twig of 1.5 mm.
    REQUIRE(segment.shoot.radius < 1.3F * first.radius * std::max(above, 0.0F) + 0.002F);
    ++tested;
  }
  CHECK(tested > 0);
}

TEST_CASE("zigzag turns a limb away from its branch by its angle") {
  const std::vector<GrownSegment> segments =
      segments_of(R"({"branches": 1, "zigzag": 15, "min_length": 0.9})");
  const GrownSegment& trunk = segments.front();
  CHECK_THAT(degrees_between(trunk.shoot.direction, trunk.next.direction), WithinAbs(15, 0.2));
  CHECK_THAT(degrees_between(segments.back().shoot.direction, trunk.next.direction),
             WithinAbs(60 + 15, 0.2));
}

TEST_CASE("sag lowers limbs, and so does a crop while it hangs") {
  const auto limb_rise = [](const std::string& genes, const char* season) {
    double sum = 0;
    for (const GrownSegment& segment :
         segments_of(R"({"min_length": 0.06, )" + genes + "}", {{"season", season}}))
      sum += segment.next.start.y - segment.shoot.start.y;
    return sum;
  };
  const std::string fruit = R"("foliage": {"berries": {"weight": 10}})";
  CHECK(limb_rise(R"("sag": 15)", "winter") < 0.9 * limb_rise(R"("sag": 0)", "winter"));
  CHECK(limb_rise(fruit, "winter") == limb_rise(R"("sag": 0)", "winter"));
  CHECK(limb_rise(fruit, "summer") < limb_rise(fruit, "winter"));
}

TEST_CASE("a tree that ages does not jump, even as its limbs die") {
  const auto oak_at = [](double age) {
    return wood_of(grown(tree_scene(R"({"extends": "oak", "min_length": 0.4})",
                                    {{"version", "2"},
                                     {"objects.0.sprouting", "true"},
                                     {"objects.0.age", std::to_string(age)}})));
  };
  const double age = GENERATE(0.0, 0.4, 0.99995, 1.3, 1.6, 1.9);
  const Wood before = oak_at(age);
  const Wood after = oak_at(age + 0.0001);
  // A branch that popped in or out would move by a segment, which is at least the cut-off.
  CHECK(largest_move(before, after) < 0.1F);
  CHECK(largest_move(after, before) < 0.1F);
}

TEST_CASE("a willow's bole lifts its crown whole, and a leaning willow weeps on every side") {
  const auto willow = [](const std::string& genes) {
    return segments_of(R"({"extends": "willow", )" + genes + "}", {{"version", "2"}});
  };
  CHECK_THAT(to_float(willow(R"("bole": 3)").size()),
             WithinRel(to_float(willow(R"("bole": 1)").size()), 0.01F));

  const std::vector<GrownSegment> leaning = willow(R"("lean": 40)");
  Box box;
  for (const GrownSegment& segment : leaning) box.add(segment.next.start);
  for (const float side : {-1.0F, 1.0F}) {
    int twigs = 0;
    int hanging = 0;
    for (const GrownSegment& segment : leaning) {
      if (segment.order < 3 || side * (segment.shoot.start.x - box.center().x) < box.size().x / 6)
        continue;
      ++twigs;
      hanging += segment.shoot.direction.y < -0.7F ? 1 : 0;
    }
    CHECK(3 * hanging > twigs);
  }
}

}  // namespace
}  // namespace ramify
