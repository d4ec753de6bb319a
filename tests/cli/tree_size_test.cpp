// A tree's `height`, `clear_trunk` and `age`, measured on the program's own pictures.
#include "image/files/read.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

constexpr int side_pixels = 400;

/// The outline of a tree from the side, in metres.
struct Silhouette {
  float top = 0;
  /// The lowest level at which it is more than a tenth of the picture wide.
  float crown_base = infinity;
  /// Its longest unbroken width a twentieth of the way up the picture.
  float trunk_width = 0;
};

/// Renders `objects` in a view that runs from the ground up to `view_height`.
Silhouette silhouette_of(const std::string& objects, float view_height, int seed = 1) {
  const Workplace place;
  const std::string middle = std::to_string(view_height / 2);
  place.save("tree.json",
             R"({"version": 2, "image": {"background": "transparent"}, "light": {"shadows": false},
                 "camera": {"projection": "orthographic", "position": [0, )" +
                 middle + R"(, 90], "look_at": [0, )" + middle + R"(, 0], "view_height": )" +
                 std::to_string(view_height) + R"(}, "objects": [)" + objects + "]}");
  const ScratchFolder folder;
  (void)place.output_of("ramify render tree.json --quality best --size 400x400 --seed " +
                        std::to_string(seed) + " -o " + (folder / "tree.png").string());
  const Image image = read_image(folder / "tree.png");
  const float metres_per_pixel = view_height / side_pixels;
  Silhouette silhouette;
  for (int y = 0; y < side_pixels; ++y) {
    int left = side_pixels;
    int right = -1;
    for (int x = 0; x < side_pixels; ++x) {
      if (image.sample(x, y, 3) == 0) continue;
      left = std::min(left, x);
      right = x;
    }
    const float level = (to_float(side_pixels - y) - 0.5F) * metres_per_pixel;
    if (right >= 0) silhouette.top = std::max(silhouette.top, level);
    if (right - left > side_pixels / 10) silhouette.crown_base = level;
  }
  for (int x = 0, run = 0; x < side_pixels; ++x) {
    run = image.sample(x, side_pixels - side_pixels / 20, 3) > 0.5F ? run + 1 : 0;
    silhouette.trunk_width = std::max(silhouette.trunk_width, to_float(run) * metres_per_pixel);
  }
  return silhouette;
}

TEST_CASE("a tree has the height that it is given, within 2%, on any seed") {
  const std::string species = GENERATE("oak", "spruce", "willow", "palm", "bamboo", "fern");
  const int seed = GENERATE(1, 77);
  INFO(species << " on seed " << seed);
  CHECK_THAT(
      silhouette_of(R"({"type": "tree", "height": 9, "genome": ")" + species + R"("})", 10, seed)
          .top,
      WithinRel(9.0F, 0.02F));
}

TEST_CASE("a tree keeps its height beside a neighbour, and scale multiplies it") {
  CHECK_THAT(silhouette_of(R"({"type": "tree", "genome": "linden", "height": 18, "scale": 0.5},
                              {"type": "tree", "genome": "linden", "height": 8, "position": [2, 0, 0]})",
                           10)
                 .top,
             WithinRel(9.0F, 0.02F));
}

TEST_CASE("clear_trunk lifts a crown, with or without a height") {
  const std::string poplar = R"({"type": "tree", "genome": "poplar")";
  CHECK(silhouette_of(poplar + R"(, "height": 9})", 10).crown_base < 3);
  const Silhouette lifted = silhouette_of(poplar + R"(, "height": 9, "clear_trunk": 3})", 10);
  CHECK_THAT(lifted.top, WithinRel(9.0F, 0.02F));
  CHECK(lifted.crown_base > 3);
  CHECK(silhouette_of(poplar + R"(, "clear_trunk": 8})", 32).crown_base > 8);
}

TEST_CASE("a clear_trunk that is not below the height is refused, by name") {
  const Workplace place;
  place.save("tree.json", R"({"objects": [{"type": "tree", "height": 5, "clear_trunk": 5}]})");
  const Outcome outcome = place.run("ramify check tree.json");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("clear_trunk: must be less than height"));
}

TEST_CASE("a sapling is far lower than a mature tree, and a veteran far stouter") {
  const auto at_age = [](const std::string& age) {
    return silhouette_of(
        R"({"type": "tree", "genome": "beech", "season": "winter", "age": )" + age + "}", 26);
  };
  const Silhouette mature = at_age("1");
  CHECK(at_age("0").top < mature.top / 4);
  CHECK(at_age("2").trunk_width > 1.5F * mature.trunk_width);
}

}  // namespace
}  // namespace ramify
