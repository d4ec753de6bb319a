// Scenes with extreme or zero values render, or fail with a clear error.
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace ramify {
namespace {

const std::string stout_tree = R"({"image": {"width": 40, "height": 30},
  "objects": [{"type": "tree", "genome": {"radius": 0.3, "min_length": 0.2}}]})";

TEST_CASE("a degenerate scene still shows something") {
  const std::vector<std::vector<Override>> cases{
      {{"objects", "[]"}},
      {{"image.width", "1"}, {"image.height", "1"}},
      {{"image.width", "1"}, {"image.height", "900"}},
      {{"objects.0.genome.length", "1e-6"}},
      {{"camera", R"({"position": [0, 0.5, 0], "look_at": [0, 0.5, -1]})"}},
      {{"camera", R"({"position": [0, 30, 0], "look_at": [0, 0, 0]})"}},
      {{"camera", R"({"position": [2, 1, 0], "look_at": [2, 30, 0]})"}},
      {{"camera.elevation", "90"}, {"light.elevation", "90"}}};
  for (const std::vector<Override>& edits : cases) {
    INFO(edits.back().path << "=" << edits.back().value);
    const Image image = picture_of(stout_tree, edits);
    // A NaN would be stored as black, and under the sanitizers it trips an assertion.
    for (int y = 0; y < image.height(); ++y) {
      for (int x = 0; x < image.width(); ++x) REQUIRE(luminance(color_at(image, x, y)) > 0);
    }
  }
}

TEST_CASE("a length of zero, and a camera that looks at itself, explain themselves") {
  CHECK_THROWS_WITH(picture_of(stout_tree, {{"objects.0.genome.length", "0"}}),
                    ContainsSubstring("length: expected a number from"));
  CHECK_THROWS_WITH(
      picture_of(stout_tree, {{"camera", R"({"position": [0, 1, 0], "look_at": [0, 1, 0]})"}}),
      ContainsSubstring("must differ"));
}

}  // namespace
}  // namespace ramify
