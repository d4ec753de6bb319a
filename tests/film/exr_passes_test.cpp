// Tests the outputs for compositing: the EXR passes, Cryptomatte, alpha and the shadow catcher.
#include "film/exr_passes.hpp"

#include <bit>
#include <nlohmann/json.hpp>

#include "render/varied_scenes.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace ramify {
namespace {

Image passes_of(const std::string& scene, const std::vector<Override>& overrides = {}) {
  return render(parse_scene(scene, "scene.json", overrides),
                {.sample_type = SampleType::float32, .passes = parse_passes("all")})
      .image;
}

float pass_at(const Image& image, const std::string& name, int x, int y) {
  return image.passes.at(name)[image.index_of(x, y)];
}

Vec3 triple_at(const Image& image, const std::string& layer, const char* letters, int x, int y) {
  return {pass_at(image, layer + letters[0], x, y), pass_at(image, layer + letters[1], x, y),
          pass_at(image, layer + letters[2], x, y)};
}

/// Extracts an object's matte as a compositor does. A null `name` sums the mattes of all objects.
float matte_at(const Image& image, const char* name, int x, int y) {
  float sum = 0;
  for (const std::string layer : {"CryptoObject00.", "CryptoObject01.", "CryptoObject02."}) {
    for (const char* pair : {"RG", "BA"}) {
      if (name == nullptr || pass_at(image, layer + pair[0], x, y) == cryptomatte_id(name))
        sum += pass_at(image, layer + pair[1], x, y);
    }
  }
  return sum;
}

/// An upright post of radius 0.5 m, ten metres from the eye, at 20 pixels per metre.
const std::string post = R"({
  "image": {"width": 80, "height": 80, "background": "transparent"},
  "camera": {"projection": "orthographic", "position": [0, 2, 10], "look_at": [0, 2, 0], "view_height": 4},
  "objects": [{"type": "tree", "name": "post", "genome": {"length": 3, "radius": 0.5, "taper": 1, "min_length": 4,
               "bark": {"color": "#c08040", "roughness": 0}}}]})";

TEST_CASE("object ids are those of the Cryptomatte specification") {
  CHECK(std::bit_cast<std::uint32_t>(cryptomatte_id("bunny")) == 0x13851a76U);
  CHECK(cryptomatte_id("hello") == 6.0705627102400005616e-17F);
  // The empty name's hash is 0, so its exponent must be adjusted to make a normal float.
  CHECK(std::bit_cast<std::uint32_t>(cryptomatte_id("")) == 0x00800000U);
}

TEST_CASE("the depth and normal passes of a post match those of a cylinder") {
  const Image image = passes_of(post);
  for (const int x : {33, 37, 40, 45}) {
    const float across = (to_float(x) + 0.5F - 40) / 10;
    const float facing = std::sqrt(1 - square(across));
    CHECK_THAT(pass_at(image, "Z", x, 50), WithinAbs(10 - 0.5 * facing, 0.04));
    CHECK(glm::distance(triple_at(image, "N.", "XYZ", x, 50), Vec3{across, 0, facing}) < 0.1F);
  }
  CHECK(pass_at(image, "Z", 3, 3) == 1e10F);
  CHECK(triple_at(image, "N.", "XYZ", 3, 3) == Vec3{0});
}

TEST_CASE("a vector has the depth of its axis, and faces the eye") {
  const Image image = passes_of(post, {{"objects.0.style", "vectors"}});
  CHECK_THAT(pass_at(image, "Z", 40, 50), WithinAbs(10, 1e-3));
  CHECK(glm::distance(triple_at(image, "N.", "XYZ", 40, 50), Vec3{0, 0, 1}) < 1e-3F);
  CHECK(glm::distance(triple_at(image, "albedo.", "RGB", 40, 50), srgb(0xc08040)) < 1e-3F);
}

TEST_CASE("the albedo pass does not depend on the light") {
  const Image noon = passes_of(landscape);
  const Image dusk = passes_of(landscape, {{"light.elevation", "3"}, {"image.exposure", "2"}});
  CHECK(std::ranges::equal(noon.passes.at("albedo.G"), dusk.passes.at("albedo.G")));
  CHECK(pixel_digest(noon) != pixel_digest(dusk));
}

TEST_CASE("the mattes sum to alpha, are ranked by coverage, and use the scene's names") {
  const Image image =
      passes_of(landscape, {{"image.background", "transparent"}, {"objects.0.name", "apple"}});
  std::map<std::string, float> areas;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      REQUIRE_THAT(matte_at(image, nullptr, x, y), WithinAbs(image.sample(x, y, 3), 1e-4));
      REQUIRE(pass_at(image, "CryptoObject00.G", x, y) >= pass_at(image, "CryptoObject00.A", x, y));
      for (const char* name : {"apple", "tree", "leaf", "scatter", "ground", "water"})
        areas[name] += matte_at(image, name, x, y);
    }
  }
  // The tag's key holds the first digits of the hash of the layer's name.
  const auto manifest = nlohmann::json::parse(image.tags.at("cryptomatte/3ae39a5/manifest"));
  CHECK(manifest.size() == areas.size());
  for (const auto& area : areas) {
    INFO(area.first);
    CHECK(area.second > 20);
    CHECK(std::stoul(manifest.at(area.first).get<std::string>(), nullptr, 16) ==
          std::bit_cast<std::uint32_t>(cryptomatte_id(area.first)));
  }
}

TEST_CASE("an object's matte is its alpha when nothing is in front of it") {
  const std::string start = R"({"image": {"width": 90, "height": 90, "background": "transparent"},
    "camera": {"position": [0, 1, 6], "look_at": [0, 1, 0]}, "objects": [)";
  const std::string own = GENERATE(
      R"({"name": "own", "type": "particles", "shape": "puff", "size": 0.2, "opacity": 0.3})",
      R"({"name": "own", "type": "tree", "genome": {"extends": "raspberry"}})",
      R"({"name": "own", "type": "mobius_circles", "stages": 2})");
  const Image alone = picture_of(start + own + "]}");
  const Image both =
      passes_of(start + R"({"type": "persian_rug", "position": [0, 0, -6]},)" + own + "]}");
  REQUIRE(mean_alpha(alone) > 0.01);
  for (int y = 0; y < 90; ++y) {
    for (int x = 0; x < 90; ++x)
      REQUIRE_THAT(matte_at(both, "own", x, y), WithinAbs(alone.sample(x, y, 3), 5e-3));
  }
}

TEST_CASE("a transparent image composited over black or white matches a render on that colour") {
  const std::string scene = R"({"image": {"width": 120, "height": 110, "background": "transparent"},
                                "objects": [{"type": "tree", "genome": {"extends": "birch", "min_length": 0.3}}]})";
  const Override catcher{"ground", GENERATE("false", R"({"shadow_catcher": true})")};
  const Image png = render(parse_scene(scene, "scene.json", {catcher})).image;
  const float backing = GENERATE(0.0F, 1.0F);
  const Image direct =
      picture_of(scene, {catcher, {"image.background", backing == 0 ? "black" : "white"}});
  for (int y = 0; y < png.height(); ++y) {
    for (int x = 0; x < png.width(); ++x) {
      const float alpha = png.sample(x, y, 3);
      const float laid = srgb_to_linear(png.sample(x, y, 1)) * alpha + backing * (1 - alpha);
      REQUIRE_THAT(laid, WithinAbs(direct.sample(x, y, 1), 0.01));
    }
  }
}

TEST_CASE("a shadow catcher is transparent except for a shadow as dark as a real ground's") {
  // The sun is at 45 degrees, so the shadow is as long as the post is high.
  const std::vector<Override> view{
      {"camera",
       R"({"projection": "orthographic", "position": [0, 20, 0.01], "look_at": [0, 0, 0], "view_height": 16})"},
      {"light", R"({"elevation": 45, "azimuth": 90})"},
      {"image", R"({"width": 160, "height": 160, "tone": "linear"})"}};
  const auto with = [&view](std::initializer_list<Override> more) {
    std::vector<Override> all = view;
    all.insert(all.end(), more);
    return picture_of(post, all);
  };
  const Image caught = with({{"ground.shadow_catcher", "true"}});
  REQUIRE(caught.has_alpha());
  CHECK(color_at(caught, 60, 80) == Color{0});
  CHECK(caught.sample(80, 80, 3) == 1);
  for (const int x : {0, 20, 130, 159}) CHECK(caught.sample(x, 80, 3) == 0);

  const Override ground{
      "ground", R"({"grass": false, "relief": 0, "hills": {"height": 0}, "color": "gray"})"};
  const Override black{"image.background", "black"};
  const PixelRect umbra{56, 78, 66, 82};
  const float kept = brightness(with({ground, black}), umbra) /
                     brightness(with({ground, black, {"light.shadows", "false"}}), umbra);
  CHECK(kept < 0.5F);
  CHECK_THAT(1 - caught.sample(60, 80, 3), WithinAbs(kept, 0.06));
}

TEST_CASE("the camera frames the whole of a shadow on a shadow catcher") {
  const Image image = picture_of(
      R"({"image": {"width": 120, "height": 110}, "ground": {"shadow_catcher": true}, "light": {"elevation": 30},
    "objects": [{"type": "tree", "genome": {"extends": "oak", "min_length": 0.6}}]})");
  for (int along = 0; along < 110; ++along) {
    CHECK(std::max({image.sample(0, along, 3), image.sample(119, along, 3),
                    image.sample(along, 109, 3)}) < 0.02F);
  }
}

TEST_CASE("additive particles add colour to a transparent image, but no alpha") {
  const std::string sparks = R"({"image": {"width": 48, "height": 48, "background": "transparent"},
      "camera": {"position": [0, 1, 5], "look_at": [0, 1, 0]},
      "objects": [{"type": "particles", "births": {"mean": 20}, "draw": "light", "size": 0.1}]})";
  const Image cut_out = picture_of(sparks);
  const Image on_grey = picture_of(sparks, {{"image.background", "#808080"}});
  CHECK(mean_alpha(cut_out) == 0);
  CHECK(brightness(cut_out, whole(cut_out)) > 0.001F);
  for (int y = 0; y < 48; ++y) {
    for (int x = 0; x < 48; ++x) {
      const Color laid_over = color_at(cut_out, x, y) + srgb_to_linear(128 / 255.0F);
      REQUIRE(glm::distance(laid_over, color_at(on_grey, x, y)) < 1e-5F);
    }
  }
}

}  // namespace
}  // namespace ramify
