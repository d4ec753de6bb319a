// Tests the atmosphere, the mist's shafts and the light meter.
#include "lighting/sky/atmosphere.hpp"
#include "render/prepared_scene.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace ramify {
namespace {

Atmosphere atmosphere_at(float elevation) {
  return {Light{.elevation = elevation, .azimuth = 0, .color = {}}, Sky{}, Land{}, Tone::filmic};
}

TEST_CASE("at a clear noon the sun gives five to ten times the sky's light") {
  const Atmosphere noon = atmosphere_at(60);
  const float ratio = luminance(noon.sunlight) * noon.to_sun.y / luminance(noon.skylight);
  CHECK(ratio > 5);
  CHECK(ratio < 10);
}

TEST_CASE("the sky is blue and palest at the horizon, and the sun reddens until it sets") {
  const Atmosphere day = atmosphere_at(40);
  const Color zenith = day.sky_radiance(world_up);
  const Color horizon = day.sky_radiance({1, 0, 0});
  CHECK(zenith.b > 2 * zenith.r);
  CHECK(luminance(horizon) > 2 * luminance(zenith));
  float redness = 1;
  for (const float elevation : {60.0F, 20.0F, 8.0F, 2.0F}) {
    const Color sun = atmosphere_at(elevation).sunlight;
    CHECK(sun.r / sun.b > redness);
    redness = sun.r / sun.b;
  }
  const Atmosphere dusk = atmosphere_at(-1.3F);
  CHECK(dusk.sunlight == Color{0});
  CHECK(dusk.cloud_sunlight.r > 0);
  CHECK(dusk.sky_radiance({0, 0, 1}).r > 2 * dusk.sky_radiance({0, 0, -1}).r);
}

const std::string field = R"({
  "image": {"width": 24, "height": 24, "quality": "draft"}, "horizons": false,
  "camera": {"position": [0, 2, 0], "look_at": [0, 2, -100]}, "ground": {"grass": false},
  "objects": []})";

TEST_CASE("brightness has no step as the sun's elevation or the overcast is swept") {
  const auto [key, first, step, count] = GENERATE(table<std::string, double, double, int>({
      {"light.elevation", -10, 0.25, 64},
      {"light.elevation", 6, 3, 29},
      {"light.overcast", 0, 0.04, 26},
  }));
  double before = 0;
  for (int index = 0; index < count; ++index) {
    const Image image = picture_of(field, {{key, std::to_string(first + step * index)}});
    const double stops = std::log2(brightness(image, whole(image)));
    INFO(key << " " << first + step * index);
    // A sixth of a stop, half of a camera's smallest step, is not seen between two pictures.
    if (index > 0) CHECK(std::abs(stops - before) < 1 / 6.0);
    before = stops;
  }
}

TEST_CASE("the sky has the colours that the scene types, and they light the ground") {
  const std::vector<Override> typed{
      {"sky", R"({"zenith_color": "#d03040", "horizon_color": "#c0a080", "clouds": false})"},
      {"light.sun", "0"},
      {"image.tone", GENERATE("filmic", "linear")}};
  const auto seen = [&typed](const char* look_at, const char* ground) {
    std::vector<Override> all = typed;
    all.insert(all.end(), {{"camera.look_at", look_at},
                           {"camera.fov", "1"},
                           {"ground", ground},
                           {"image.height", "25"}});
    return color_at(picture_of(field, all), 12, 12);
  };
  // Half a step of an 8-bit file, at these colours.
  constexpr float tolerance = 0.004F;
  CHECK(glm::distance(seen("[0, 2, -100]", "false"), srgb(0xc0a080)) < tolerance);
  CHECK(glm::distance(seen("[0, 100, 0]", "false"), srgb(0xd03040)) < tolerance);
  const Color snow = seen("[0, 0, -2]", R"({"snow_line": -500, "grass": false})");
  CHECK(snow.r > 3 * snow.b);
}

TEST_CASE("mist is dark in the shadow of a trunk, and has drifts") {
  // The camera looks down through the mist at black ground. The post's shadow runs to the right.
  const std::string scene = R"({
    "version": 2, "image": {"width": 120, "height": 80}, "horizons": false,
    "camera": {"position": [6, 30, 0], "look_at": [6, 0, 0], "fov": 16},
    "light": {"elevation": 10, "azimuth": -90, "sky": 0}, "sky": {"mist": {"density": 5, "depth": 3}},
    "ground": {"relief": 0, "hills": {"height": 0}, "grass": false, "color": "black"},
    "objects": [{"type": "tree", "genome": {"length": 20, "min_length": 25, "radius": 0.8, "taper": 1}}]})";
  const Image shaft = picture_of(scene);
  CHECK(brightness(shaft, {50, 38, 70, 42}) < 0.3F * brightness(shaft, {50, 5, 70, 15}));

  const Image drifts =
      picture_of(scene, {{"objects", "[]"}, {"camera.fov", "90"}, {"light.elevation", "90"}});
  // Even mist would be the same on both sides of the middle.
  float contrast = 1;
  for (int x = 0; x < 50; x += 10) {
    const float ratio =
        brightness(drifts, {x, 38, x + 4, 42}) / brightness(drifts, {116 - x, 38, 120 - x, 42});
    contrast = std::max({contrast, ratio, 1 / ratio});
  }
  CHECK(contrast > 1.3F);
}

const std::string wood = R"({
  "image": {"width": 48, "height": 40, "quality": "draft"}, "season": "summer",
  "camera": {"position": [0, 1.7, 0], "look_at": [0, 3, -20], "above_ground": true, "fov": 55},
  "objects": [{"type": "scatter", "width": 70, "depth": 70, "count": 150,
               "plants": [{"type": "tree", "genome": "maple"}, {"type": "tree", "genome": "spruce"}]}]})";

TEST_CASE("the meter makes the inside of a wood readable") {
  const Image image = render(parse_scene(wood)).image;
  // The mean of the sRGB values, between a low-key photograph's and middle grey.
  CHECK(brightness(image, whole(image)) > 0.15F);
  CHECK(brightness(image, whole(image)) < 0.46F);
}

TEST_CASE("the exposure does not flicker as the camera moves slowly through a wood") {
  float before = 0;
  for (int frame = 0; frame < 8; ++frame) {
    PreparedScene prepared;
    const Scene scene =
        parse_scene(wood, "scene.json",
                    {{"camera.position", "[0, 1.7, " + std::to_string(-0.02 * frame) + "]"}});
    prepared.set(scene);
    prepared.cast_light(scene, PreparedScene::Shadows::as_needed);
    REQUIRE(prepared.environment->exposure > 2);
    // Flicker starts to show at about 2% from one frame to the next.
    if (frame > 0) CHECK_THAT(prepared.environment->exposure, WithinRel(before, 0.02F));
    before = prepared.environment->exposure;
  }
}

}  // namespace
}  // namespace ramify
