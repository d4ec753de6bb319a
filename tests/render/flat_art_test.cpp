// Flat models cover their exact area, in exactly their own colours.
#include <fmt/format.h>

#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace ramify {
namespace {

/// The view is 4 by 4, so alpha times 16 is area.
Image flat_picture(const std::string& objects, int side = 64) {
  return picture_of(fmt::format(R"({{
    "image": {{"width": {0}, "height": {0}, "background": "transparent"}},
    "camera": {{"projection": "orthographic", "view_height": 4, "position": [0, 0, 9], "look_at": [0, 0, 0]}},
    "objects": [{1}]}})",
                                side, objects));
}

TEST_CASE("disks, rings and polygons cover their exact area, at any size") {
  const int side = GENERATE(16, 300);
  const auto area = [side](const char* object) {
    return 16 * mean_alpha(flat_picture(object, side));
  };
  CHECK(area(R"({"type": "panel", "shape": "disk", "width": 2.6, "position": [0.13, 0.07, 0]})") ==
        Approx(pi * 1.69).epsilon(0.005));
  CHECK(area(R"({"type": "mobius_circles", "stages": 0, "hole": 0.9})") ==
        Approx(pi * 0.19).epsilon(0.01));
  CHECK(area(R"({"type": "panel", "width": 3, "height": 0.01, "roll": 20})") ==
        Approx(0.03).epsilon(0.001));
  // Concave, and with triangles far smaller than a pixel.
  CHECK(area(R"({"type": "replacement", "depth": 5, "line_width": 0, "fill": "red",
                 "start": [[0, 0], [0.5, 0.8660254], [1, 0], [0, 0]]})") ==
        Approx(std::sqrt(3) / 20 * (8 - 3 * std::pow(4.0 / 9, 5))).epsilon(0.001));
  CHECK(area(R"({"type": "ifs", "stages": 7})") ==
        Approx(0.75 * std::sqrt(3) * std::pow(0.75, 7)).epsilon(0.01));
}

TEST_CASE("no background shows between the cells of a rug") {
  const Image rug = flat_picture(R"({"type": "persian_rug", "levels": 5, "width": 9, "roll": 17})");
  float least = 1;
  for (int y = 0; y < rug.height(); ++y) {
    for (int x = 0; x < rug.width(); ++x) least = std::min(least, rug.sample(x, y, 3));
  }
  CHECK(least > 0.999F);
}

TEST_CASE("flat colours stay as typed, and the nearer drawing or else the later one is on top") {
  const std::string first = R"({"type": "panel", "width": 2, "color": "#c83264"},)";
  const Image later = flat_picture(first + R"({"type": "panel", "width": 1, "color": "#14a0f0"})");
  CHECK(glm::distance(color_at(later, 20, 32), srgb(0xc83264)) < 1e-5F);
  CHECK(glm::distance(color_at(later, 32, 32), srgb(0x14a0f0)) < 1e-5F);
  const Image behind =
      flat_picture(first + R"({"type": "panel", "width": 1, "position": [0, 0, -1]})");
  CHECK(glm::distance(color_at(behind, 32, 32), srgb(0xc83264)) < 1e-5F);
}

TEST_CASE("a scene of flat models alone is on white") {
  const Image picture =
      picture_of(R"({"image": {"width": 40, "height": 40}, "objects": [{"type": "ifs"}]})");
  CHECK(color_at(picture, 0, 0) == Color{1});
}

}  // namespace
}  // namespace ramify
