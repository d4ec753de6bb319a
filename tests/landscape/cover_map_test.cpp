// Tests what covers the ground: areas, the woodland floor, shores, snow and the distant woods.
#include "landscape/cover/cover_map.hpp"

#include "landscape/woods/distant_woods.hpp"
#include "render/prepared_scene.hpp"
#include "scene/load.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

/// A scene of version 2, prepared for drawing.
struct Place {
  explicit Place(const std::string& keys)
      : scene(parse_scene(R"({"version": 2, "season": "summer", )" + keys + "}")) {
    prepared.set(scene);
  }

  [[nodiscard]] CoverSample at(float x, float z) const {
    return prepared.cover_map->at({{x, prepared.land->height({x, z}), z}});
  }

  /// Returns how far the hummocks and the snow are above the land.
  [[nodiscard]] float depth_at(Vec2 position) const {
    return prepared.cover_map->surface_at(position).height - prepared.land->height(position);
  }

  Scene scene;
  PreparedScene prepared;
};

TEST_CASE("a later area lies over an earlier one, and the covers always add up to 1") {
  const Place place(R"("objects": [], "ground": {"cover": "lawn", "areas": [
    {"polygon": [[0, 0], [10, 0], [10, 10], [5, 4], [0, 10]], "cover": "sand", "raggedness": 0},
    {"path": [[-5, 2], [15, 2]], "width": 1, "cover": "gravel", "raggedness": 0}]})");
  CHECK(place.at(1, 6).weights[Cover::sand] == 1);
  CHECK(place.at(5, 8).weights[Cover::lawn] == 1);
  CHECK(place.at(5, 2.4F).weights[Cover::gravel] == 1);
  CHECK(place.at(5, 2.6F).weights[Cover::sand] == 1);
  for (int step = 0; step < 400; ++step) {
    float sum = 0;
    for (const float weight : place.at(0.03F * to_float(step) - 1, 2.5F).weights.values)
      sum += weight;
    REQUIRE_THAT(sum, WithinAbs(1, 1e-5));
  }
}

TEST_CASE("furrows run along a polygon's first side, at their spacing") {
  const Place place(
      R"("objects": [], "ground": {"areas": [{"polygon": [[0, 0], [20, 0], [20, 20], [0, 20]], "furrows": 2}]})");
  const Vec2 slope = place.at(10, 10).furrow_slope;
  CHECK(slope.x == 0);
  CHECK(slope.y > 0.5F);
  CHECK(place.at(4, 12).furrow_slope == slope);
  CHECK(place.at(10, 11).furrow_slope == -slope);
}

TEST_CASE("grass gives way to litter and moss under a closed canopy, but not under a lone tree") {
  const Place wood(
      R"("objects": [{"type": "scatter", "width": 60, "depth": 60, "density": 400, "patchiness": 0,
                                   "plants": [{"type": "tree", "genome": "beech"}]}])");
  const Place field(R"("objects": [{"type": "tree", "genome": "beech"}])");
  float under_lone_tree = 0;
  for (int step = 0; step < 20; ++step) {
    const Vec2 place = on_circle(to_float(step) / 20) * 7.0F;
    const CoverWeights floor = wood.at(place.x, place.y).weights;
    CHECK(floor[Cover::litter] + floor[Cover::moss] > 0.99F);
    CHECK(wood.at(12 * place.x, 12 * place.y).weights[Cover::litter] == 0);
    under_lone_tree += field.at(place.x, place.y).weights[Cover::meadow] / 20;
  }
  CHECK(under_lone_tree > 0.5F);
}

TEST_CASE("litter replaces the grass at the foot of a trunk") {
  const Place field(R"("objects": [{"type": "tree", "genome": "oak"}])");
  CHECK(field.at(0.1F, 0).weights[Cover::meadow] == 0);
  CHECK(field.at(0.1F, 0).weights[Cover::litter] > 0.5F);
  CHECK(field.at(30, 0).weights[Cover::litter] == 0);
}

TEST_CASE("a lawn is worn toward the soil in places, but is mostly grass") {
  const Place lawn(R"("objects": [], "ground": {"cover": "lawn"})");
  constexpr int count = 2000;
  float mean_soil = 0;
  float most_soil = 0;
  for (int step = 0; step < count; ++step) {
    const Vec2 at = on_circle(golden_angle * to_float(step)) * std::sqrt(to_float(step));
    const float soil = lawn.at(at.x, at.y).weights[Cover::soil];
    mean_soil += soil / count;
    most_soil = std::max(most_soil, soil);
  }
  CHECK(mean_soil < 0.1F);
  CHECK(most_soil > 0.3F);
}

/// Returns the greatest depth of the cover along a line of 20 m, after checking its bounds.
float tallest_hummock_of(const Place& place) {
  float tallest = 0;
  for (int step = 0; step < 200; ++step) {
    const float depth = place.depth_at({0.1F * to_float(step) - 10, 0});
    REQUIRE(depth >= 0);
    REQUIRE(depth <= place.prepared.cover_map->max_cover_depth());
    tallest = std::max(tallest, depth);
  }
  return tallest;
}

TEST_CASE("hummocks are tallest in a wood, low on a path, and absent from level ground") {
  const std::string beeches = R"("objects": [{"type": "scatter", "width": 60, "depth": 60,
    "density": 400, "patchiness": 0, "plants": [{"type": "tree", "genome": "beech"}]}])";
  const float in_a_wood = tallest_hummock_of(Place(beeches));
  const float in_a_meadow = tallest_hummock_of(Place(R"("objects": [])"));
  CHECK(in_a_wood > 1.5F * in_a_meadow);
  CHECK(in_a_meadow > 0.03F);
  CHECK(tallest_hummock_of(
            Place(beeches + R"(, "ground": {"areas": [{"path": [[-20, 0], [20, 0]]}]})")) <
        in_a_wood / 3);
  CHECK(tallest_hummock_of(Place(beeches + R"(, "ground": {"relief": 0})")) == 0);
}

TEST_CASE("no hummock buries a camera that is near the ground") {
  const Place place(R"("objects": [], "ground": {"grass": {"height": 0.5}},
    "camera": {"position": [0, 0.02, 0], "look_at": [0, 0.02, -1]})");
  CHECK(place.depth_at({0, 0}) < 0.02F);
  CHECK(tallest_hummock_of(place) > 0.02F);
}

TEST_CASE("no hummock buries a small object") {
  const Place place(R"("objects": [{"type": "rock", "size": 0.1}],
    "camera": {"position": [0, 2, 3], "look_at": [0, 0, 0]})");
  CHECK(place.depth_at({0, 0}) == 0);
  CHECK(tallest_hummock_of(place) > 0.02F);
}

TEST_CASE("a drive is paler in its wheel tracks than beside them") {
  const Place place(R"("objects": [], "ground": {"areas": [
    {"path": [[0, -50], [0, 50]], "width": 5, "cover": "gravel"}]})");
  float in_track = 0;
  float beside = 0;
  for (int step = -40; step < 40; ++step) {
    in_track += place.at(0.75F, to_float(step)).tint.g;
    beside += place.at(1.7F, to_float(step)).tint.g;
  }
  CHECK(in_track > 1.2F * beside);
}

TEST_CASE("snow lies on top of the land, except in a hollow around a trunk") {
  const Place place(
      R"("ground": {"snow_line": -100, "relief": 0}, "objects": [{"type": "tree", "genome": "oak"}])");
  CHECK(place.depth_at({0.3F, 0}) == 0);
  CHECK(place.depth_at({5, 0}) > 0.04F);
  CHECK(place.depth_at({5, 0}) != place.depth_at({0, 9}));
}

TEST_CASE(
    "more woods cover more of the distant land, and none stand near the origin or a scatter") {
  const auto wooded = [](const std::string& amount, float from, float to) {
    const Place place(R"("horizons": false, "ground": {"hills": {"height": 0}, "woods": )" +
                      amount + R"(},
      "objects": [{"type": "row", "path": [[-5000, 5], [5000, 5]], "spacing": 5000, "plants": [{"type": "rock"}]}],
      "camera": {"position": [0, 2, 0], "look_at": [0, 2, -1]})");
    CHECK(place.at(3000, 5).woods == 0);
    constexpr int count = 2000;
    float sum = 0;
    for (int step = 0; step < count; ++step) {
      const Vec2 at =
          on_circle(golden_angle * to_float(step)) * blend(from, to, to_float(step) / count);
      sum += place.at(at.x, at.y).woods;
    }
    return sum / count;
  };
  CHECK(wooded("1", 0, 220) == 0);
  CHECK(wooded("0", 600, 5000) == 0);
  CHECK(wooded("0.4", 600, 5000) < wooded("0.7", 600, 5000));
  CHECK(wooded("1", 600, 5000) > 0.9F);
}

TEST_CASE("the distant woods are of the scene's own tall trees") {
  const Place place(R"("objects": [{"type": "tree", "name": "tall", "genome": "poplar"},
                                   {"type": "tree", "genome": "boxwood", "position": [9, 0, 0]}])");
  const std::vector<WoodsKind> kinds = forest_trees_of(place.prepared.geometry->vegetation);
  REQUIRE(kinds.size() == 1);
  CHECK(kinds.front().plant.source == "objects.tall");
}

}  // namespace
}  // namespace ramify
