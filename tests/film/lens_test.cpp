// Tests depth of field against the thin-lens formula, and against many views across the lens.
#include <fmt/format.h>

#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace ramify {
namespace {

/// A 50 mm lens on a frame 24 mm high has this field of view.
constexpr float focal_length = 0.05F;
constexpr const char* fifty_millimetres = "26.99";

TEST_CASE("a point is blurred to an even disk of the size that the thin-lens formula gives") {
  const auto [distance, f_stop] = GENERATE(table<float, float>(
      {{40, 11}, {40, 5.6F}, {2, 1.4F}, {1000, 1.2F}, {0.7F, 4}, {0.5F, 4}, {0.5F, 1.4F}}));
  constexpr int side = 160;
  constexpr float focus = 1;
  constexpr float pixels_per_metre = 640 / 0.024F;
  const std::string scene = fmt::format(
      R"({{"image": {{"width": 640, "height": 640, "background": "black"}},
           "camera": {{"position": [0, 0, 0], "look_at": [0, 0, -1], "fov": {}, "f_stop": {}}},
           "objects": [{{"type": "panel", "shape": "disk", "color": "white", "width": {}, "position": [0, 0, {}]}}]}})",
      fifty_millimetres, f_stop, 0.001F * distance, -distance);
  const Image image =
      render(parse_scene(scene), {SampleType::float32, PixelRect{240, 240, 400, 400}}).image;
  const float aperture = focal_length / f_stop;
  const float radius = aperture / 2 * focal_length / (focus - focal_length) *
                       std::abs(distance - focus) / distance * pixels_per_metre;

  // The mean squared distance from the middle of an even disk is half of its squared radius.
  double light = 0;
  Vec2 moments{0};
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) {
      const Vec2 offset = Vec2{x, y} + 0.5F - side / 2.0F;
      light += image.sample(x, y, 1);
      moments +=
          image.sample(x, y, 1) * Vec2{glm::dot(offset, offset), square(glm::dot(offset, offset))};
    }
  }
  INFO("a radius of " << radius << " pixels");
  CHECK_THAT(std::sqrt(2 * moments.x / light), WithinRel(radius, 0.1F));
  // The fourth moment is 4/3 of the square of the second for a disk, and twice it for a Gaussian.
  CHECK(moments.y * light / square(moments.x) < 1.6);
  const float own_radius = 0.0005F * focal_length * pixels_per_metre;
  CHECK_THAT(light, WithinRel(pi * square(own_radius), 0.1F));
}

/// Bare twigs in focus, before a blurred crown and behind a blurred stem.
const std::string three_depths = R"({
  "version": 2, "image": {"width": 200, "height": 200, "glare": 0, "background": "#c0d0e0"},
  "camera": {"position": [0, 2, 0], "look_at": [0, 2, -6], "fov": 26.99}, "light": {"shadows": false},
  "objects": [
    {"type": "tree", "position": [0, 0, -6], "genome": {"min_length": 0.2, "twist": 100, "bark": "#302820"}},
    {"type": "tree", "position": [1, -2, -25], "genome": {"extends": "apple", "min_length": 0.3}},
    {"type": "tree", "position": [-0.3, 0, -3], "genome": {"length": 3, "min_length": 4, "radius": 0.04}}]})";

TEST_CASE("depth of field is close to the mean of many views across the lens") {
  constexpr float f_stop = 0.18F;
  constexpr float focus = 6;
  constexpr int views = 48;
  const float aperture_radius = focal_length / f_stop / 2 * focus / (focus - focal_length);
  std::vector<Color> mean(std::size_t{200} * 200);
  for (int view = 0; view < views; ++view) {
    const Vec2 eye = on_circle(golden_angle * to_float(view)) * aperture_radius *
                     std::sqrt((to_float(view) + 0.5F) / views);
    // The shift keeps the plane of focus where it is.
    const Vec2 shift = -eye / focus * (focal_length / 0.024F);
    const Image image =
        picture_of(three_depths, {{"camera.position", fmt::format("[{}, {}, 0]", eye.x, 2 + eye.y)},
                                  {"camera.look_at", fmt::format("[{}, {}, -6]", eye.x, 2 + eye.y)},
                                  {"camera.shift", fmt::format("[{}, {}]", shift.x, shift.y)}});
    for (int index = 0; Color & pixel : mean) {
      pixel += color_at(image, index % 200, index / 200) / to_float(views);
      ++index;
    }
  }
  const auto error_of = [&mean](const Image& image) {
    double sum = 0;
    for (int index = 0; const Color& pixel : mean) {
      sum += square(luminance(color_at(image, index % 200, index / 200) - pixel));
      ++index;
    }
    return std::sqrt(sum / static_cast<double>(mean.size()));
  };
  // One view cannot see around what is in front, so some difference must remain.
  CHECK(error_of(picture_of(three_depths, {{"camera.f_stop", std::to_string(f_stop)}})) <
        error_of(picture_of(three_depths)) / 4);
}

TEST_CASE("a sharp twig has no halo against a blurred background") {
  const std::string scene = R"({
    "image": {"width": 160, "height": 160, "background": "white"},
    "camera": {"position": [0, 1, 0], "look_at": [0, 1, -2], "fov": 26.99, "f_stop": 0.3},
    "objects": [{"type": "persian_rug", "levels": 4, "width": 40, "height": 40, "position": [0, -19, -50]},
                {"type": "binary_tree", "depth": 1, "length": 2, "width": 0.009, "color": "black", "position": [0, 0, -2]}]})";
  const Image with_twig = picture_of(scene);
  const Image without = picture_of(scene, {{"objects.1.position", "[9, 0, -2]"}});
  // The twig is 1.5 pixels wide, and so covers three quarters of the two middle columns.
  const auto kept = [&](int x) {
    return brightness(with_twig, {x, 20, x + 1, 140}) / brightness(without, {x, 20, x + 1, 140});
  };
  CHECK_THAT(kept(79), WithinAbs(0.25, 0.03));
  for (const int x : {74, 77, 78, 81, 82, 85}) CHECK_THAT(kept(x), WithinAbs(1, 0.03));
}

}  // namespace
}  // namespace ramify
