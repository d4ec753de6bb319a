// Tests the shading of haze, mist, water, ground cover, snow, clouds and sky, on rendered scenes.
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace ramify {
namespace {

/// An empty, level plain with the horizon at row 60.
const std::string plain = R"({
  "image": {"width": 96, "height": 120},
  "camera": {"position": [0, 2, 0], "look_at": [0, 2, -100]},
  "sky": {"clouds": false}, "horizons": false,
  "ground": {"relief": 0, "hills": {"height": 0}, "grass": false},
  "objects": []})";

Override black_post_at(const std::string& z, const std::string& scale) {
  return {"objects",
          R"([{"type": "tree", "position": [0, 0, )" + z + R"(], "scale": )" + scale +
              R"(, "genome": {"length": 1, "min_length": 2, "radius": 0.3, "bark": "black"}}])"};
}

TEST_CASE("haze veils a far object more than a near one of the same size in the image") {
  const auto veil = [](const Override& post, const char* haze) {
    return brightness(picture_of(plain, {post, {"sky.haze", haze}}), {46, 48, 50, 52});
  };
  const float near = veil(black_post_at("-100", "20"), "1");
  CHECK(veil(black_post_at("-4000", "800"), "1") > near + 0.08F);
  CHECK(veil(black_post_at("-4000", "800"), "0") < near + 0.005F);
}

TEST_CASE("a ridge that is lost in bright haze has no dark outline") {
  const Image image =
      picture_of(plain, {{"horizons", R"({"layers": 1, "distance": 9000, "height": 6})"},
                         {"sky.haze", "8"},
                         {"ground.woods", "0"},
                         {"light", R"({"elevation": 25, "azimuth": 180})"},
                         {"image.exposure", "1"},
                         {"image.glare", "0"}});
  // The sky is smooth, so no pixel is darker than both its neighbours by more than a PNG's step.
  for (int y = 36; y < 58; ++y) {
    for (int x = 0; x < 96; ++x)
      REQUIRE(image.sample(x, y, 1) >
              std::min(image.sample(x, y - 1, 1), image.sample(x, y + 1, 1)) - 0.008F);
  }
}

TEST_CASE("mist is densest near the ground") {
  const Override post = black_post_at("-200", "50");
  const Image image = picture_of(plain, {post, {"sky.mist", R"({"density": 2, "depth": 3})"}});
  CHECK(brightness(image, {46, 58, 50, 60}) > 3 * brightness(image, {46, 22, 50, 26}));
}

TEST_CASE("still water mirrors the scene about its surface") {
  const Image image = picture_of(plain, {{"water", R"({"level": 1, "ripple": 0})"}, {"objects", R"([
    {"type": "binary_tree", "position": [5, 0, -50], "length": 7, "width": 2, "depth": 1,
     "cap": "butt", "color": "red"}])"}});
  const auto is_red = [&image](int x, int y) {
    return color_at(image, x, y).r > 3 * color_at(image, x, y).b;
  };
  // The scale is 174 pixels per metre at a depth of 1 m. The post's top is 5 m above the eye, and
  // its reflection is 7 m below.
  const int column = 48 + 17;
  CHECK(is_red(column, 60 - 16));
  CHECK_FALSE(is_red(column, 60 - 19));
  CHECK(is_red(column, 60 + 22));
  CHECK_FALSE(is_red(column, 60 + 26));
  CHECK_FALSE(is_red(48 - 17, 60 + 15));
}

TEST_CASE("only the mist above the water veils a reflection") {
  const std::vector<Override> lake{{"water", R"({"level": 1, "ripple": 0})"},
                                   black_post_at("-100", "30"),
                                   {"sky.mist", R"({"density": 0.6, "level": 1, "depth": 0.5})"}};
  // The ray runs from the eye, 1 m above the water, to the water and on to the post. Only a few
  // metres of it are in the mist, which is half a metre deep.
  CHECK(brightness(picture_of(plain, lake), {46, 90, 50, 94}) < 0.07F);
}

TEST_CASE("from high above a shallow mist, a reflection crosses little of it") {
  const std::vector<Override> lake{{"water", R"({"level": 1, "ripple": 0})"},
                                   {"camera.position", "[0, 31, 0]"},
                                   {"camera.look_at", "[0, 1, -200]"},
                                   black_post_at("-200", "60"),
                                   {"sky.mist", R"({"density": 1, "level": 1, "depth": 0.5})"}};
  // Just below the post's foot, the ray has about 6 m of mist on its way, which hides 2%. The whole
  // 200 m at the water's level would hide half.
  const Image image = picture_of(plain, lake);
  CHECK(brightness(image, {46, 61, 50, 63}) < brightness(image, {46, 55, 50, 57}) + 0.04F);
}

TEST_CASE("the land is grass, then rock, then snow as it rises") {
  const auto cover = [](const char* tree_line, const char* snow_line) {
    return mean_color(
        picture_of(plain, {{"ground.tree_line", tree_line}, {"ground.snow_line", snow_line}}),
        {0, 90, 96, 120});
  };
  const Color grass = cover("500", "900");
  const Color rock = cover("-500", "900");
  CHECK(grass.g > 2 * grass.b);
  CHECK(rock.g < 1.5F * rock.b);
  CHECK(luminance(cover("-900", "-500")) > 3 * luminance(rock));
}

TEST_CASE("snow lies on top of a limb above the snow line, and not under it") {
  const auto log = [](const char* snow_line, const char* snow_load) {
    // The log lies across the view at the height of the eye.
    return picture_of(
        plain, {{"ground.snow_line", snow_line}, {"ground.snow_load", snow_load}, {"objects", R"([
      {"type": "tree", "position": [-1, 2, -6], "genome": {"length": 9, "min_length": 10,
       "radius": 0.6, "lean": 90, "flexibility": 0, "bark": "black"}}])"}});
  };
  const PixelRect top{40, 48, 56, 51};
  const PixelRect underside{40, 66, 56, 70};
  const Image laden = log("-9", "0.6");
  CHECK(brightness(laden, top) > 0.25F);
  CHECK(brightness(laden, underside) < 0.05F);
  CHECK(brightness(log("-9", "0"), top) < 0.05F);
  CHECK(brightness(log("9", "0.6"), top) < 0.05F);
}

TEST_CASE("a low sun behind a hill does not tint the snow under a crown") {
  const Image image = picture_of(
      plain, {{"ground.snow_line", "-9"},
              // In a smaller picture, the land's shadow map is too coarse to hold the hill.
              {"image", R"({"width": 384, "height": 480})"},
              {"light", R"({"elevation": 3, "azimuth": 90})"},
              {"ground.mounds", R"([{"center": [70, 0, -10], "radius": 50, "height": 30}])"},
              {"objects", R"([
    {"type": "tree", "position": [0, 0, -14], "genome": "spruce"}])"}});
  const Color shade = mean_color(image, {224, 332, 256, 344});
  const Color open = mean_color(image, {224, 448, 256, 472});
  // The sky light that the needles scatter is itself warmer, by a factor of up to 1.36.
  CHECK(shade.r / shade.b < 1.4F * open.r / open.b);
}

TEST_CASE("more cover gives more cloud, and cumulus is lit on the sun's side") {
  const auto sky = [](const char* cover, const char* azimuth) {
    return picture_of(plain, {{"sky.clouds.cover", cover},
                              {"light.azimuth", azimuth},
                              {"camera.look_at", "[0, 45, -100]"}});
  };
  const auto redness = [](const Image& image) { return mean_color(image, whole(image)).r; };
  CHECK(redness(sky("0.6", "0")) > redness(sky("0.2", "0")) + 0.02F);
  CHECK(redness(sky("0.2", "0")) > redness(sky("0", "0")));
  // With the sun behind the eye, the lit sides of the clouds are the visible ones.
  const auto gain = [&](const char* azimuth) {
    return redness(sky("0.6", azimuth)) - redness(sky("0", azimuth));
  };
  CHECK(gain("0") > gain("110"));
}

TEST_CASE("an 8-bit sky has no visible banding") {
  const Scene scene =
      parse_scene(plain, "scene.json", {{"camera.look_at", "[0, 90, -100]"}, {"camera.fov", "2"}});
  const Image bytes = render(scene).image;
  const Image exact = render(scene, {.sample_type = SampleType::float32}).image;
  // Plain rounding would be out by up to half a step.
  for (int top = 0; top < 120; top += 8) {
    const PixelRect block{40, top, 48, top + 8};
    CHECK_THAT(255 * mean_color(bytes, block).r,
               WithinAbs(255 * linear_to_srgb(mean_color(exact, block).r), 0.1));
  }
}

}  // namespace
}  // namespace ramify
