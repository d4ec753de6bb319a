// Tests the public API through the shared library and its one header, as a user's program would.
#include <future>
#include <ramify/ramify.hpp>

#include "support/catch.hpp"

namespace ramify {
namespace {

const char* const small_tree = R"({"image": {"width": 40, "height": 30, "background": "#336699"},
  "objects": [{"type": "tree", "genome": {"min_length": 0.2, "branch_angle": {"mean": 40, "sd": 15}}}]})";

TEST_CASE("a scene renders to RGBA, in sRGB or in linear light") {
  const SceneFile scene = SceneFile::parse(small_tree, {"image.width=50"});
  const Bitmap<std::uint8_t> bitmap = scene.render();
  CHECK(bitmap.width == 50);
  REQUIRE(bitmap.rgba.size() == 50 * 30 * 4);
  CHECK(std::vector(bitmap.rgba.begin(), bitmap.rgba.begin() + 4) ==
        std::vector<std::uint8_t>{0x33, 0x66, 0x99, 255});
  CHECK_THAT(scene.render_linear().rgba[0], WithinAbs(0.0331, 1e-4));
  CHECK(scene.render({.seed = 2}).rgba != bitmap.rgba);
}

TEST_CASE("several threads may render one scene at once") {
  const SceneFile scene = SceneFile::parse(small_tree);
  auto other = std::async(std::launch::async, [&scene] { return scene.render({.threads = 3}); });
  const Bitmap<std::uint8_t> own = scene.render({.threads = 1});
  CHECK(other.get().rgba == own.rgba);
}

TEST_CASE("a program can change the budget") {
  const SceneFile scene = SceneFile::parse(R"({"image": {"width": 8, "height": 8},
    "objects": [{"type": "tree", "genome": "oak"}]})");
  set_budget(0.001);
  CHECK_THROWS_WITH(scene.render(), ContainsSubstring("past the limit"));
  set_budget(1);
  CHECK(scene.render().width == 8);
  CHECK_THROWS_AS(set_budget(65), Error);
}

TEST_CASE("a bad scene or argument throws an Error, which gives the location in the scene") {
  try {
    SceneFile::parse(R"({"objects": [], "sede": 1})");
    FAIL("it was accepted");
  } catch (const Error& error) {
    CHECK_FALSE(error.may_retry());
    CHECK_THAT(error.what(), StartsWith("<scene>:1:17: sede: unknown key"));
  }
  CHECK_THROWS_AS(SceneFile::load("no such file.json"), Error);
  CHECK_THROWS_AS(SceneFile::parse(small_tree).render({.threads = -1}), Error);
}

}  // namespace
}  // namespace ramify
