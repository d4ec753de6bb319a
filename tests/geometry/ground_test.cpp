#include <map>

#include "geometry/litter.hpp"
#include "geometry/recording.hpp"
#include "geometry/terrain.hpp"
#include "geometry/tufts.hpp"
#include "scene/growing.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

View standing_at(const Vec3& eye) {
  View view{
      .eye = eye, .perspective = true, .scale = 300, .width = 200, .height = 200, .near = 0.01F};
  view.face(glm::normalize(Vec3{0, -0.3F, -1}));
  return view;
}

std::vector<Tuft> tufts_of(const Land& land, const View& view) {
  const Sower sower(land, ground_cover(land.ground(), Season::summer, 10), view, {});
  const Quadtree<Sod> sods(sower.fields(),
                           [&sower](const GroundSquare& square) { return sower.sow(square); });
  std::vector<Tuft> tufts;
  Recording everywhere(1);
  sods.walk(everywhere, [&tufts](const Quadtree<Sod>::Survey& survey) {
    const Sod& sod = survey.content;
    tufts.insert(tufts.end(), sod.tufts.begin(), sod.tufts.begin() + sod.count);
    return true;
  });
  return tufts;
}

TEST_CASE("a quadtree surveys each square that may show once, and no other") {
  std::vector<float> surveyed;
  const std::array roots{GroundSquare{{0, 0}, 8, {{0, 0, 0}, {8, 1, 8}}}};
  const Quadtree<int> tree(roots, [&surveyed](const GroundSquare& square) {
    surveyed.push_back(square.size);
    Quadtree<int>::Survey survey;
    if (square.size == 1) return survey;
    std::array<GroundSquare, 4> quarters;
    for (int index = 0; index < 4; ++index) {
      quarters[index] = square.quarter(index);
      quarters[index].confine(0, 1, 0);
    }
    survey.quarters = quarters;
    return survey;
  });
  Recording canvas(1);
  canvas.spot = Vec3{2.5F, 0.5F, 6.5F};
  for (int walk = 0; walk < 2; ++walk) {
    int visits = 0;
    tree.walk(canvas, [&visits](const auto& /*survey*/) { return ++visits > 0; });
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
    return Quadtree<Bulk>::Survey();
  });
  Recording canvas(1);
  for (int walk = 0; walk < 2; ++walk)
    tree.walk(canvas, [](const auto& /*survey*/) { return true; });
  CHECK(surveys == (count > 500 ? 2 * count : count));
}

TEST_CASE("tufts stand on the ground, and none moves when the camera does") {
  const Land land = land_of(parse_scene(R"({"ground": {"relief": 1}, "objects": []})"));
  std::map<std::uint64_t, Vec3> before;
  for (const Tuft& tuft : tufts_of(land, standing_at({0, 2, 0}))) {
    REQUIRE(tuft.root.y == land.height({tuft.root.x, tuft.root.z}));
    before[tuft.key.bits()] = tuft.root;
  }
  std::size_t shared = 0;
  for (const Tuft& tuft : tufts_of(land, standing_at({0.2F, 2, -0.3F}))) {
    if (!before.contains(tuft.key.bits())) continue;
    REQUIRE(before[tuft.key.bits()] == tuft.root);
    ++shared;
  }
  CHECK(before.size() > 1000);
  CHECK(shared > before.size() * 3 / 4);
}

TEST_CASE("no grass grows under water, and none when it is switched off") {
  const Land lake = land_of(parse_scene(R"({"water": {"level": 1.5}, "objects": []})"));
  for (const Tuft& tuft : tufts_of(lake, standing_at({0, 2, 0}))) {
    REQUIRE(tuft.root.y > 1.5F);
  }
  const Land bare = land_of(parse_scene(R"({"ground": {"grass": false}, "objects": []})"));
  CHECK(tufts_of(bare, standing_at({0, 2, 0})).empty());
}

TEST_CASE("the terrain's mesh lies on the land, or hangs under it as a skirt") {
  const Land land = land_of(parse_scene(R"({"ground": {"hills": {"height": 20}}, "objects": []})"));
  Recording recording(1000);
  Terrain(land, standing_at({0, 2, 0}), 10, {}).draw(recording);
  std::size_t on_land = 0;
  for (const Vertex& vertex : recording.vertices) {
    const float height = land.height({vertex.position.x, vertex.position.z});
    if (vertex.position.y > height) FAIL("a vertex floats over the land");
    on_land += vertex.position.y == height ? 1 : 0;
  }
  // A patch has 17 x 17 points and a hem of 64.
  CHECK(on_land * (289 + 64) == recording.vertices.size() * 289);
}

TEST_CASE("petals lie under a tree in bloom, and none in summer") {
  const auto fallen = [](const char* season) {
    const Scene scene = tree_scene(
        "\"cherry\"", {{"ground.relief", "0"}, {"ground.hills.height", "0"}, {"season", season}});
    const Land land = land_of(scene);
    const World world = world_of(scene, land);
    Recording recording(100);
    Litter(Grove(world), land, ground_cover(scene.ground, scene.season, 10), recording.view(), {})
        .draw(recording);
    return recording.cards;
  };
  const std::vector<Card> petals = fallen("bloom");
  CHECK(petals.size() > 1000);
  CHECK(std::ranges::all_of(petals, [](const Card& card) {
    return card.base.y > 0 && card.base.y < 0.2F && glm::length(card.base) < 15;
  }));
  CHECK(fallen("summer").empty());
}

}  // namespace
}  // namespace ramify
