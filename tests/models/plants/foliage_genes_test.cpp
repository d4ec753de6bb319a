// Tests which leaves, blossoms and berries a tree's foliage settings give in each season.
#include "support/catch.hpp"
#include "support/worlds.hpp"

namespace ramify {
namespace {

const std::string fruit_tree = R"({"foliage": {
  "leaves": {"size": 0.1, "color": "green", "autumn_color": "red"}, "blossoms": {}, "berries": {}}})";

std::vector<OrganShape> shapes_of(const std::string& genome,
                                  const std::vector<Override>& overrides) {
  std::vector<OrganShape> shapes;
  for (const Organ& organ : plant_of(genome, overrides).organs) shapes.push_back(organ.shape);
  return shapes;
}

TEST_CASE("the seasons bring buds, blossoms, fruit and then bare twigs") {
  using Shapes = std::vector<OrganShape>;
  CHECK(shapes_of(fruit_tree, {{"season", "bud"}}) == Shapes{OrganShape::oval, OrganShape::ball});
  CHECK(shapes_of(fruit_tree, {{"season", "bloom"}}) ==
        Shapes{OrganShape::oval, OrganShape::blossom});
  CHECK(shapes_of(fruit_tree, {{"season", "summer"}}) ==
        Shapes{OrganShape::oval, OrganShape::ball});
  CHECK(shapes_of(fruit_tree, {{"season", "autumn"}}) ==
        Shapes{OrganShape::oval, OrganShape::ball});
  CHECK(shapes_of(fruit_tree, {{"season", "winter"}}).empty());
}

TEST_CASE("leaves grow through the spring and change colour in autumn") {
  const auto leaf = [](const char* season) {
    return plant_of(fruit_tree, {{"season", season}}).organs.at(0);
  };
  CHECK(leaf("bud").size.mean < leaf("bloom").size.mean);
  CHECK(leaf("bloom").size.mean < 0.1F);
  CHECK(leaf("summer").size.mean == 0.1F);
  CHECK(leaf("summer").color == srgb(0x008000));
  CHECK(leaf("autumn").color == srgb(0xff0000));
}

TEST_CASE("a tree's season overrides the scene's, and the scene's overrides the genome's") {
  CHECK(shapes_of("\"cherry\"", {}).back() == OrganShape::blossom);
  CHECK(shapes_of("\"cherry\"", {{"season", "winter"}}).empty());
  CHECK(shapes_of("\"cherry\"", {{"season", "winter"}, {"objects.0.season", "bloom"}}).back() ==
        OrganShape::blossom);
}

TEST_CASE("an evergreen keeps its needles in winter") {
  CHECK(shapes_of("\"spruce\"", {{"season", "winter"}}) == std::vector{OrganShape::needles});
}

TEST_CASE("the default genome is bare, and \"none\" removes a species' foliage") {
  CHECK(shapes_of("{}", {}).empty());
  CHECK(shapes_of(R"({"extends": "apple", "foliage": "none"})", {}).empty());
}

TEST_CASE("naming one part as the foliage shows that part in any season") {
  const std::vector<Override> winter{{"season", "winter"}};
  CHECK(shapes_of(R"({"foliage": "blossoms"})", winter) == std::vector{OrganShape::blossom});
  CHECK(shapes_of(R"({"foliage": "leaves"})", winter) == std::vector{OrganShape::oval});
  CHECK(plant_of(R"({"foliage": "paint"})").paint.has_value());
}

}  // namespace
}  // namespace ramify
