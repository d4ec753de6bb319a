// Tests shadows, indirect light and translucency, on small rendered scenes.
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace ramify {
namespace {

/// A post 4 m high on plain, level ground, from above. The origin is pixel (100, 100), and there
/// are 20 pixels to the metre; the sun is in the west, so the shadow runs to the right.
const std::string post = R"({
  "image": {"width": 320, "height": 200, "background": "black", "tone": "linear"},
  "camera": {"projection": "orthographic", "position": [3, 30, 0], "look_at": [3, 0, 0], "view_height": 10},
  "light": {"elevation": 30, "azimuth": -90, "softness": 0.5},
  "ground": {"relief": 0, "hills": {"height": 0}, "grass": false},
  "objects": [{"type": "tree", "genome": {"length": 4, "min_length": 5, "radius": 0.3, "taper": 1,
                                          "bark": {"roughness": 0}}}]})";

/// Measures the fraction of direct sunlight on the ground, by rendering with and without the sun.
class Sunlight {
 public:
  explicit Sunlight(std::vector<Override> overrides = {}) : lit_(picture_of(post, overrides)) {
    overrides.push_back({"light.sun", "0"});
    dark_ = picture_of(post, overrides);
  }

  [[nodiscard]] float in(const PixelRect& area) const {
    const PixelRect open{area.left, 10, area.right, 40};
    return (brightness(lit_, area) / brightness(dark_, area) - 1) /
           (brightness(lit_, open) / brightness(dark_, open) - 1);
  }
  [[nodiscard]] float at(int x, int y) const { return in({x - 2, y - 1, x + 2, y + 1}); }

 private:
  Image lit_;
  Image dark_{1, 1, SampleType::uint8, false};
};

TEST_CASE("a shadow touches its caster, and is as long and as wide as geometry predicts") {
  const std::string style = GENERATE("tubes", "vectors");
  const Sunlight sun(std::vector<Override>{{"objects.0.style", style}});
  // 4 m / tan 30 degrees is 139 pixels; the rounded top adds up to 0.3 m / sin 30.
  CHECK(sun.at(111, 100) < 0.1F);
  CHECK(sun.at(100 + 134, 100) < 0.1F);
  CHECK(sun.at(100 + 139 + 16, 100) > 0.9F);
  CHECK(sun.at(80, 100) > 0.9F);
  // Each edge may be out by half a texel from sampling, and by 0.4 where the map's prism is flat.
  // A texel is 0.8 pixels wide here.
  constexpr float width_tolerance = 2 * (0.5F + 0.4F) * 0.8F;
  CHECK_THAT((1 - sun.in({150, 80, 200, 120})) * 40, WithinAbs(12, width_tolerance));
}

TEST_CASE("a shadow follows the sun's azimuth") {
  const Sunlight sun(std::vector<Override>{{"light.azimuth", "-120"}});
  CHECK(sun.at(100 + 87, 100 + 50) < 0.1F);
  CHECK(sun.at(200, 100) > 0.9F);
}

TEST_CASE("a shadow is sharp at its caster and soft far from it") {
  const Sunlight sun(std::vector<Override>{{"light.softness", "6"}, {"image.quality", "best"}});
  const auto contrast = [&sun](int x) {
    return sun.in({x, 108, x + 8, 110}) - sun.in({x, 102, x + 8, 104});
  };
  CHECK(contrast(110) > 0.85F);
  CHECK(contrast(215) < 0.7F);
}

TEST_CASE("the land casts shadows") {
  const std::string hill = R"([{"center": [0, 0, 0], "radius": 1.5, "height": 3}])";
  const Sunlight sun(std::vector<Override>{{"objects", "[]"}, {"ground.mounds", hill}});
  CHECK(sun.at(100 + 60, 100) < 0.1F);
  CHECK(sun.at(100 + 125, 100) > 0.9F);
}

TEST_CASE("sky light is occluded at the base of a trunk") {
  const std::vector<Override> overcast{{"light.overcast", "1"}};
  const Image shaded = picture_of(post, overcast);
  const Image open = picture_of(post, {overcast[0], {"light.shadows", "false"}});
  const auto fraction = [&](int x) {
    return brightness(shaded, {x, 97, x + 4, 103}) / brightness(open, {x, 97, x + 4, 103});
  };
  CHECK(fraction(108) < 0.9F);
  CHECK(fraction(108) < fraction(125));
  CHECK(fraction(280) > 0.99F);
}

const std::string bush = R"({
  "image": {"width": 120, "height": 120, "background": "transparent", "tone": "linear"},
  "light": {"elevation": 10, "azimuth": 180},
  "objects": [{"type": "tree", "genome": {"twist": 137, "min_length": 0.08, "branch_ratio": 0.55,
                                          "foliage": {"leaves": {"size": 0.2, "gloss": 0}}}}]})";

TEST_CASE("sky light is occluded inside a crown") {
  const Override overcast{"light.overcast", "1"};
  const Image shaded = picture_of(bush, {overcast});
  const Image open = picture_of(bush, {overcast, {"light.shadows", "false"}});
  const auto fraction = [&](const PixelRect& area) {
    return brightness(shaded, area) / brightness(open, area);
  };
  CHECK(fraction({50, 60, 70, 80}) < 0.8F * fraction({50, 5, 70, 20}));
}

TEST_CASE("translucent leaves are brighter when they are lit from behind") {
  const auto glow = [](const char* translucency) {
    const Image image =
        picture_of(bush, {{"objects.0.genome.foliage.leaves.translucency", translucency},
                          {"light.shadows", "false"}});
    return brightness(image, whole(image));
  };
  CHECK(glow("0.6") > 1.8F * glow("0"));
}

TEST_CASE("one stop of exposure doubles the light, and does not change a plain background") {
  const Override brighter{"image.exposure", "1"};
  const Image unexposed = picture_of(bush);
  const Image bright = picture_of(bush, {brighter});
  CHECK_THAT(brightness(bright, whole(bright)),
             WithinRel(2 * brightness(unexposed, whole(unexposed)), 1e-5F));
  CHECK(color_at(picture_of(bush, {brighter, {"image.background", "#808080"}}), 0, 0) ==
        srgb(0x808080));
}

TEST_CASE("a wide penumbra is as smooth at normal quality as an 8-bit file can show") {
  const Image image = picture_of(post, {{"light.softness", "6"},
                                        {"ground.shadow_catcher", "true"},
                                        {"image.background", "transparent"}});
  // Along the shadow, the penumbra changes slowly, so any difference between neighbours is noise.
  double sum = 0;
  for (int x = 190; x < 220; ++x)
    sum += square(image.sample(x, 106, 3) - image.sample(x + 1, 106, 3));
  REQUIRE(image.sample(205, 106, 3) > 0.2F);
  REQUIRE(image.sample(205, 106, 3) < 0.6F);
  // Twelve taps give steps of 0.08. This allows the steps of 48, about three levels in sRGB.
  CHECK(std::sqrt(sum / 30) < 1 / 48.0);
}

TEST_CASE("the light under leaves is green, and the ground lights a plant from below") {
  const std::vector<Override> from_the_side{
      {"camera",
       R"({"projection": "orthographic", "position": [0, 1, 30], "look_at": [0, 1, 0], "view_height": 1})"},
      {"light", R"({"elevation": 80})"},
      {"objects.0.genome.bark", R"({"color": "white", "roughness": 0})"}};
  const auto trunk = [&](const Override& change) {
    std::vector<Override> all = from_the_side;
    all.push_back(change);
    return mean_color(picture_of(post, all), {150, 90, 170, 110});
  };
  const Color on_red = trunk({"ground.color", "#c02020"});
  const Color on_black = trunk({"ground.color", "black"});
  CHECK(on_red.r > 2 * on_black.r);
  CHECK(on_red.b < 1.2F * on_black.b);

  // Between the flecks of sun, grey ground gets only what the leaves pass on.
  const Image floor = picture_of(R"({
    "image": {"width": 40, "height": 40, "background": "black", "tone": "linear", "glare": 0},
    "camera": {"position": [2, 0.5, 1], "look_at": [1, 0, 0], "fov": 20}, "season": "summer",
    "light": {"elevation": 70, "sky": 0, "color": "white"},
    "ground": {"grass": false, "relief": 0, "color": "gray"},
    "objects": [{"type": "tree", "genome": "maple"}]})");
  Color darkest{infinity};
  for (int index = 0; index < 40 * 40; ++index)
    darkest = std::min(darkest, color_at(floor, index % 40, index / 40),
                       [](const Color& a, const Color& b) { return a.g < b.g; });
  CHECK(darkest.g > darkest.r);
  CHECK(darkest.g > 2 * darkest.b);
}

TEST_CASE("a far crown has the mean colour of a near one") {
  const std::string species = GENERATE("maple", "cherry", "spruce");
  const std::string azimuth = GENERATE("-20", "-90", "-160");
  const auto mean_at = [&](const char* size) {
    const Image image =
        picture_of(R"({"image": {"background": "transparent", "tone": "linear"},
      "objects": [{"type": "tree", "genome": ")" +
                       species + R"("}]})",
                   {{"image.width", size}, {"image.height", size}, {"light.azimuth", azimuth}});
    return brightness(image, whole(image)) / mean_alpha(image);
  };
  INFO(species << " " << azimuth);
  // A third of a stop is the smallest step of exposure that cameras offer.
  CHECK(std::abs(std::log2(mean_at("40") / mean_at("480"))) < 1 / 3.0);
}

}  // namespace
}  // namespace ramify
