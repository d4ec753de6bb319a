// Tests the tone curve, bloom and flare, and what they must leave alone.
#include "core/tone_curve.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace ramify {
namespace {

TEST_CASE(
    "the filmic curve keeps middle grey, turns any bright colour white, and can be inverted") {
  CHECK_THAT(tone_mapped(Color{0.18F}, Tone::filmic).g,
             WithinRel(0.18F, 0.26F));  // A third of a stop.
  CHECK(glm::distance(tone_mapped({200, 2, 0}, Tone::filmic), Color{1}) < 1e-5F);
  for (const std::uint32_t hex : {0x000000U, 0xffffffU, 0xd03020U, 0x3070c0U, 0x101008U}) {
    const Color radiance = radiance_shown_as(srgb(hex), Tone::filmic);
    CHECK(glm::distance(tone_mapped(radiance, Tone::filmic), srgb(hex)) < 1e-4F);
  }
}

/// The sun is in the middle of the picture.
const std::string into_the_sun = R"({
  "version": 2, "image": {"width": 100, "height": 100}, "ground": false, "sky": {"clouds": false},
  "camera": {"position": [0, 0, 0], "look_at": [0, 1, -10], "fov": 20},
  "light": {"elevation": 5.7106, "azimuth": 180}, "objects": []})";

TEST_CASE("a float image is scene-linear in version 2, and toned in version 1 or on request") {
  const Image linear = picture_of(into_the_sun);
  const Image toned = picture_of(into_the_sun, {{"version", "1"}});
  CHECK(color_at(linear, 50, 50).r > 10);
  for (const int x : {0, 30, 50}) {
    CHECK(glm::distance(tone_mapped(color_at(linear, x, 50), Tone::filmic),
                        color_at(toned, x, 50)) < 1e-5F);
  }
  CHECK(pixel_digest(picture_of(into_the_sun, {{"image.tone", "filmic"}})) == pixel_digest(toned));
}

TEST_CASE("the sun's flare veils what is near it, unless the sun is hidden or the glare is 0") {
  const auto veil = [](const char* position, const char* glare) {
    const std::string post =
        R"([{"type": "tree", "position": [)" + std::string(position) +
        R"(, -3, -10], "genome": {"length": 9, "min_length": 10, "radius": 0.3, "taper": 1, "bark": "black"}}])";
    return picture_of(into_the_sun, {{"objects", post}, {"image.glare", glare}, {"sky.haze", "0"}});
  };
  // A metre at the post is 28 pixels.
  const float beside = color_at(veil("0.7", "0.25"), 70, 50).r;
  CHECK(beside > 0.05F);
  CHECK_THAT(color_at(veil("0.7", "0.5"), 70, 50).r, WithinRel(2 * beside, 0.1F));
  CHECK(color_at(veil("0.7", "0"), 70, 50).r < beside / 20);
  CHECK(color_at(veil("0", "0.25"), 50, 70).r < beside / 20);
}

TEST_CASE("bloom spreads light without adding any") {
  const std::string scene = R"({
    "version": 2, "image": {"width": 60, "height": 600}, "ground": false, "light": {"sun": 0},
    "sky": {"zenith_color": "#e0e0e0", "horizon_color": "#e0e0e0", "clouds": false, "haze": 0},
    "camera": {"projection": "orthographic", "position": [0, 2, 9], "look_at": [0, 2, 0], "view_height": 3},
    "objects": [{"type": "tree", "genome": {"length": 9, "min_length": 10, "radius": 0.04, "taper": 1,
                                            "bark": {"color": "black", "roughness": 1}}}]})";
  const Image plain = picture_of(scene, {{"image.glare", "0"}});
  const Image glaring = picture_of(scene, {{"image.glare", "1"}});
  const PixelRect inside_edge{24, 200, 26, 400};
  CHECK(brightness(glaring, inside_edge) > brightness(plain, inside_edge) + 0.01F);
  CHECK_THAT(brightness(glaring, {0, 200, 60, 400}),
             WithinRel(brightness(plain, {0, 200, 60, 400}), 0.002F));
}

TEST_CASE("a thin twig stays visible against a sky that is far brighter than white") {
  const std::string f_stop = GENERATE("128", "0.5");
  // The twig covers a third of the middle column.
  const Image image = picture_of(R"({
    "image": {"width": 81, "height": 80, "exposure": 5}, "ground": false, "sky": {"clouds": false},
    "camera": {"position": [0, 1, 0], "look_at": [0, 1, -1], "fov": 22.62}, "light": {"sun": 0, "sky": 0},
    "objects": [{"type": "tree", "position": [0, 0, -1],
                 "genome": {"length": 3, "min_length": 4, "radius": 0.00083, "taper": 1}}]})",
                                 {{"camera.f_stop", f_stop}, {"image.glare", "0"}});
  REQUIRE(color_at(image, 20, 20).g > 0.99F);
  CHECK(color_at(image, 40, 20).g < 0.9F);
}

TEST_CASE("with blur and glare, a cut-out over a colour equals a render on that colour") {
  const std::string scene = R"({
    "image": {"width": 90, "height": 80, "glare": 1, "background": "transparent"},
    "camera": {"f_stop": 0.1, "focus": 3},
    "objects": [{"type": "tree", "genome": {"extends": "cherry", "min_length": 0.4}},
                {"type": "binary_tree", "position": [2, 0, 3], "color": "#ff8000"}]})";
  const Image cut_out = picture_of(scene);
  const Image on_color = picture_of(scene, {{"image.background", "#4080c0"}});
  float worst = 0;
  for (int y = 0; y < 80; ++y) {
    for (int x = 0; x < 90; ++x) {
      const Color composite =
          color_at(cut_out, x, y) + srgb(0x4080c0) * (1 - cut_out.sample(x, y, 3));
      worst = std::max(worst, glm::distance(composite, color_at(on_color, x, y)));
    }
  }
  CHECK(worst < 1e-5F);
  CHECK(cut_out.sample(0, 0, 3) == 0);
}

TEST_CASE("flat artwork keeps its colour beside the sun") {
  const Image image = picture_of(
      into_the_sun,
      {{"version", "1"},
       {"image.background", "sky"},
       {"image.glare", "1"},
       {"objects",
        R"([{"type": "panel", "color": "#3070c0", "width": 0.5, "height": 0.5, "position": [0.5, 1, -10]}])"}});
  CHECK(glm::distance(color_at(image, 64, 50), srgb(0x3070c0)) < 1e-6F);
}

}  // namespace
}  // namespace ramify
