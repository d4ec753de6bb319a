// Tests the geometry on the ground: grass tufts, the terrain's mesh and fallen litter.
#include <map>

#include "landscape/grass/grass_scatterer.hpp"
#include "landscape/litter/leaf_litter.hpp"
#include "landscape/terrain/terrain.hpp"
#include "scene/build_world.hpp"
#include "support/catch.hpp"
#include "support/recording_sink.hpp"

namespace ramify {
namespace {

View standing_at(const Vec3& eye) {
  View view{
      .eye = eye, .perspective = true, .scale = 300, .width = 200, .height = 200, .near = 0.01F};
  view.face(glm::normalize(Vec3{0, -0.3F, -1}));
  return view;
}

std::vector<Tuft> tufts_of(const Land& land, const View& view) {
  const GrassScatterer scatterer(land, ground_cover(land.ground(), Season::summer, 10), view, {});
  const Quadtree<GrassCell> grass_cells(
      scatterer.root_squares(),
      [&scatterer](const GroundSquare& square) { return scatterer.scatter_in(square); });
  std::vector<Tuft> tufts;
  RecordingSink everywhere(1);
  grass_cells.walk(everywhere, [&tufts](const Quadtree<GrassCell>::Cell& cell) {
    const GrassCell& grass_cell = cell.content;
    tufts.insert(tufts.end(), grass_cell.tufts.begin(),
                 grass_cell.tufts.begin() + grass_cell.count);
    return true;
  });
  return tufts;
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

TEST_CASE("no grass grows under water, or when grass is switched off") {
  const Land lake = land_of(parse_scene(R"({"water": {"level": 1.5}, "objects": []})"));
  for (const Tuft& tuft : tufts_of(lake, standing_at({0, 2, 0}))) {
    REQUIRE(tuft.root.y > 1.5F);
  }
  const Land bare = land_of(parse_scene(R"({"ground": {"grass": false}, "objects": []})"));
  CHECK(tufts_of(bare, standing_at({0, 2, 0})).empty());
}

TEST_CASE("the terrain's mesh lies on the land, or hangs under it as a skirt") {
  const Land land = land_of(parse_scene(R"({"ground": {"hills": {"height": 20}}, "objects": []})"));
  RecordingSink recording(1000);
  Terrain(land, standing_at({0, 2, 0}), 10, {}).draw(recording);
  std::size_t on_land = 0;
  for (const Vertex& vertex : recording.vertices) {
    const float height = land.height({vertex.position.x, vertex.position.z});
    if (vertex.position.y > height) FAIL("a vertex floats over the land");
    on_land += vertex.position.y == height ? 1 : 0;
  }
  // A patch has 17 x 17 grid points and 64 skirt vertices.
  CHECK(on_land * (289 + 64) == recording.vertices.size() * 289);
}

TEST_CASE("petals lie under a tree in bloom, and none lie there in summer") {
  const auto fallen = [](const char* season) {
    const Scene scene = tree_scene(
        "\"cherry\"", {{"ground.relief", "0"}, {"ground.hills.height", "0"}, {"season", season}});
    const Land land = land_of(scene);
    const World world = world_of(scene, land);
    RecordingSink recording(100);
    Litter(PlantInstances(world), land, ground_cover(scene.ground, scene.season, 10),
           recording.view(), {})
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
