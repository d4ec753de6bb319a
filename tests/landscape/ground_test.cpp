// Tests the geometry on the ground: grass tufts, the terrain's mesh and fallen litter.
#include <map>

#include "landscape/grass/sward.hpp"
#include "landscape/litter/litter.hpp"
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
  const CoverMap map(land, ground_cover(land.ground(), Season::summer, 10));
  std::vector<Tuft> tufts;
  RecordingSink everywhere(1);
  GroundScatter(Sward(map, Sward::Height::tall), map, view, "meadow")
      .for_each_visible(everywhere, [&tufts](const Tuft& tuft) { tufts.push_back(tuft); });
  return tufts;
}

TEST_CASE("tufts stand on the ground, and none moves when the camera does") {
  const Land land = land_of(parse_scene(R"({"ground": {"relief": 1}, "objects": []})"));
  const CoverMap map(land, ground_cover(land.ground(), Season::summer, 10));
  std::map<std::uint64_t, Vec3> before;
  for (const Tuft& tuft : tufts_of(land, standing_at({0, 2, 0}))) {
    REQUIRE(tuft.root.y == map.surface_at({tuft.root.x, tuft.root.z}).height);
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

TEST_CASE("only reeds grow in water, and no grass grows when it is switched off") {
  const Land lake = land_of(parse_scene(R"({"water": {"level": 1.5}, "objects": []})"));
  for (const Tuft& tuft : tufts_of(lake, standing_at({0, 2, 0}))) {
    REQUIRE((tuft.root.y > 1.5F || tuft.kind == Tuft::Kind::reed));
  }
  const Land bare = land_of(parse_scene(R"({"ground": {"grass": false}, "objects": []})"));
  CHECK(tufts_of(bare, standing_at({0, 2, 0})).empty());
}

TEST_CASE("the terrain's mesh lies on the land, or hangs under it as a skirt") {
  const Land land = land_of(parse_scene(R"({"ground": {"hills": {"height": 20}}, "objects": []})"));
  RecordingSink recording(1000);
  const CoverMap map(land, {});
  Terrain(map, standing_at({0, 2, 0}), 10, {}).draw(recording);
  std::size_t on_land = 0;
  for (const Vertex& vertex : recording.vertices) {
    const float height = land.height({vertex.position.x, vertex.position.z});
    if (vertex.position.y > height) FAIL("a vertex floats over the land");
    on_land += vertex.position.y == height ? 1 : 0;
  }
  // A patch has 17 x 17 grid points and 64 skirt vertices.
  CHECK(on_land * (289 + 64) == recording.vertices.size() * 289);
}

TEST_CASE("petals lie under a tree in bloom, placed or scattered, and none lie there in summer") {
  const std::string object = GENERATE(
      R"({"type": "tree", "genome": "cherry"})",
      R"({"type": "scatter", "count": 1, "width": 1, "depth": 1, "plants": [{"type": "tree", "genome": "cherry"}]})");
  const auto fallen = [&object](const std::string& season) {
    const Scene scene = parse_scene(
        R"({"ground": {"cover": "soil", "relief": 0, "hills": {"height": 0}}, "season": ")" +
        season + R"(", "objects": [)" + object + "]}");
    const Land land = land_of(scene);
    const World world = world_of(scene, land);
    const CoverMap map(land, ground_cover(scene.ground, scene.season, 10),
                       crowns_of(PlantInstances(world), 0.5F));
    View view = standing_at({0, 2, 6});
    view.scale = 1000;
    view.width = view.height = 1000;
    RecordingSink recording(100);
    GroundScatter(FreshFall(map), map, view, "fallen")
        .for_each_visible(recording, [&](const FallenPiece& piece) { piece.draw(recording); });
    return recording.cards;
  };
  const std::vector<Card> petals = fallen("bloom");
  CHECK(petals.size() > 1000);
  // On bare ground a petal, which is drawn at most 7 cm long, touches it.
  CHECK(std::ranges::all_of(petals, [](const Card& card) {
    return card.base.y > -0.001F && card.base.y < 0.04F && glm::length(card.base) < 15;
  }));
  CHECK(fallen("summer").empty());
}

}  // namespace
}  // namespace ramify
