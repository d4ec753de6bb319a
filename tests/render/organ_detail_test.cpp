// Near leaves, flowers and fruit are meshes, and farther ones cards. Neither may look different.
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace ramify {
namespace {

struct Impression {
  double coverage = 0;
  Color color{};
};

/// Renders a thin stick with many organs 0.1 m in size, which is `pixels` on screen.
Impression impression_of(const std::string& foliage, int pixels) {
  const Image image = picture_of(
      R"({"version": 2, "image": {"background": "transparent"}, "light": {"shadows": false, "overcast": 1},
          "camera": {"projection": "orthographic", "position": [0, 0.6, 5], "look_at": [0, 0.6, 0], "view_height": 2},
          "objects": [{"type": "tree", "genome": {"length": 1.2, "radius": 0.0001, "min_length": 2, "foliage": )" +
          foliage + "}}]}",
      {{"image.width", std::to_string(20 * pixels)},
       {"image.height", std::to_string(20 * pixels)}});
  const double coverage = mean_alpha(image);
  return {coverage, mean_color(image, whole(image)) / to_float(coverage)};
}

TEST_CASE("an organ's mesh keeps the coverage and the colour of its card") {
  const std::string placed = R"("size": 0.1, "spacing": 0.005, "cluster": 1, "stalk": 0.5)";
  const std::string foliage = GENERATE_REF(
      R"({"show": "leaves", "leaves": {"facing": 0, )" + placed + "}}",
      R"({"show": "leaves", "leaves": {"shape": "digitate", "width": 1, "facing": 0, )" + placed +
          "}}",
      R"({"show": "leaves", "leaves": {"shape": "needles", "facing": 0, )" + placed + "}}",
      R"({"show": "leaves", "leaves": {"shape": "tufts", "width": 0.3, "facing": 0, )" + placed +
          "}}",
      R"({"show": "blossoms", "blossoms": {)" + placed + "}}",
      R"({"show": "blossoms", "blossoms": {"cup": 0.8, "petals": 9, )" + placed + "}}",
      R"({"show": "berries", "berries": {"elongation": 1.4, )" + placed + "}}",
      R"({"show": "berries", "berries": {"drupelets": 50, )" + placed + "}}");
  INFO(foliage);
  const Impression cards = impression_of(foliage, 8);
  for (const int pixels : {42, 80}) {
    INFO(pixels << " pixels");
    // Organs change over one by one, at sizes that differ by more than a sixth among themselves.
    const Impression meshes = impression_of(foliage, pixels);
    CHECK_THAT(meshes.coverage, WithinRel(cards.coverage, 1.0 / 6));
    CHECK(glm::distance(meshes.color, cards.color) < glm::length(cards.color) / 6);
  }
}

}  // namespace
}  // namespace ramify
