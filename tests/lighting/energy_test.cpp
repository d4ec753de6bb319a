// Light is conserved and linear: no material adds any, and twice the light gives twice the picture.
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace ramify {
namespace {

/// A uniform sky all around, and no sun.
const std::string furnace = R"({
  "version": 2, "image": {"width": 64, "height": 64, "glare": 0}, "light": {"sun": 0}, "ground": false,
  "sky": {"zenith_color": "#a0a0a0", "horizon_color": "#a0a0a0", "clouds": false, "haze": 0},
  "objects": [{"type": "tree", "genome": {"twist": 137, "min_length": 0.15, "branch_ratio": 0.55,
    "bark": {"color": "white", "roughness": 0}}}]})";

/// Returns the lowest and the highest of the values in any pixel, relative to the sky in its
/// corner.
Vec2 range_over_sky(const Image& image) {
  Vec2 range{1};
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const Color ratio = color_at(image, x, y) / color_at(image, 0, 0);
      range = {std::min({range.x, ratio.r, ratio.g, ratio.b}),
               std::max({range.y, ratio.r, ratio.g, ratio.b})};
    }
  }
  return range;
}

TEST_CASE("a white plant vanishes in a white furnace") {
  const Override style{"objects.0.style", GENERATE("tubes", "vectors")};
  const Image image = picture_of(furnace, {style});
  const double coverage =
      mean_alpha(picture_of(furnace, {style, {"image.background", "transparent"}}));
  REQUIRE(coverage > 0.02);
  const double lost = 1 - brightness(image, whole(image)) / luminance(color_at(image, 0, 0));
  CHECK(std::abs(lost) / coverage < 0.03);
}

TEST_CASE("no material gives back more light than a white furnace gives it") {
  const std::vector<Override> material = GENERATE(values<std::vector<Override>>({
      {{"objects.0.genome", R"({"extends": "cherry", "min_length": 0.3})"}},
      {{"objects.0.genome", R"({"extends": "birch", "min_length": 0.5})"}},
      {{"objects.0.genome",
        R"({"extends": "raspberry", "foliage": {"berries": {"color": "white"}}})"}},
      {{"objects.0.genome.foliage.leaves",
        R"({"size": 0.3, "color": "yellow", "translucency": 1, "gloss": 1})"}},
      {{"objects", R"([{"type": "leaf", "color": "white", "tilt": 60}])"}},
      {{"ground", R"({"color": "white", "dry_color": "white", "woods": 0})"}},
      {{"ground", R"({"rock_color": "white", "tree_line": -500})"}},
      {{"ground", R"({"snow_line": -500})"}},
      {{"ground", "true"}, {"water", R"({"level": 0.5, "color": "white"})"}},
  }));
  INFO(material.back().value);
  // The light grid keeps ten bits of the square root of its light, so it rounds by 0.2%.
  CHECK(range_over_sky(picture_of(furnace, material)).y < 1.005F);
}

const std::string misty_shore = R"({
  "version": 2, "image": {"width": 72, "height": 64}, "light": {"elevation": 12, "azimuth": 170},
  "camera": {"position": [0, 1.5, 9], "look_at": [0, 2, 0], "f_stop": 0.3},
  "sky": {"mist": {"density": 1}}, "water": {"level": -0.1},
  "objects": [{"type": "tree", "genome": {"extends": "apple", "min_length": 0.3}}]})";

TEST_CASE("twice the light gives twice the linear picture") {
  const Image once = picture_of(misty_shore);
  const Image twice = picture_of(misty_shore, {{"light.sun", "2"}, {"light.sky", "2"}});
  float worst = 0;
  for (int y = 0; y < once.height(); ++y) {
    for (int x = 0; x < once.width(); ++x)
      worst = std::max(
          worst, std::abs(luminance(color_at(twice, x, y)) / luminance(color_at(once, x, y)) - 2));
  }
  CHECK(worst < 1e-5F);
}

TEST_CASE("the albedo pass ignores the weather") {
  const auto albedo = [](const std::vector<Override>& weather) {
    const Image image = render(parse_scene(misty_shore, "scene.json", weather),
                               {SampleType::float32, {}, parse_passes("albedo")})
                            .image;
    const Buffer<float>& green = image.passes.at("albedo.G");
    return std::vector<float>(green.begin(), green.end());
  };
  const std::vector<float> expected = albedo({});
  CHECK(albedo({{"light.overcast", "1"}, {"sky.mist.density", "0"}}) == expected);
  CHECK(albedo({{"light.elevation", "-6"}, {"sky.haze", "30"}}) == expected);
  CHECK(albedo({{"light.shadows", "false"}, {"image.exposure", "2"}}) == expected);
}

}  // namespace
}  // namespace ramify
