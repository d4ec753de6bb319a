// Tests that a scene's meaning digest follows its resolved values, however they are written.
#include "scene/load.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

std::string meaning_of_text(const std::string& members, int frame = 1) {
  return parse_shot("{" + members + "}", "scene.json")->scene_at(frame).meaning_digest();
}

const std::string oak = R"("objects": [{"type": "tree", "genome": "oak"}])";

TEST_CASE("scenes that write the same values differently have the same meaning digest") {
  const std::string respelt = GENERATE(
      oak + R"(, "image": {"quality": "normal", "width": "2048"})",
      oak + R"(, "description": "An oak", "version": 1, "seed": 9)",
      oak + R"(, "ground": true, "water": false, "sky": {})",
      std::string(
          R"("objects": [{"name": "tree", "type": "TREE", "genome": {"extends": "oak"}}])"));
  INFO(respelt);
  CHECK(meaning_of_text(respelt) == meaning_of_text(oak));
  CHECK(meaning_of_text(oak + R"(, "image": {"background": "white"})") ==
        meaning_of_text(oak + R"(, "image": {"background": [1, 1, 1]})"));
}

TEST_CASE("scenes that render differently have different meaning digests") {
  const std::string changed = GENERATE(
      oak + R"(, "image": {"quality": "best"})", oak + R"(, "ground": false)",
      oak + R"(, "water": true)", oak + R"(, "season": "winter")",
      oak + R"(, "image": {"background": "transparent"})", oak + R"(, "camera": {"azimuth": 1})",
      std::string(R"("objects": [{"name": "other", "type": "tree", "genome": "oak"}])"),
      std::string(
          R"("objects": [{"type": "tree", "genome": {"extends": "oak", "twigs": {"twist": 1}}}])"));
  INFO(changed);
  CHECK(meaning_of_text(changed) != meaning_of_text(oak));
}

TEST_CASE(
    "changing a keyframe of the light changes the digests of only the frames that it affects") {
  const auto keyed = [](const std::string& last_value, int frame) {
    return meaning_of_text(oak + R"(, "animation": {"tracks": [{"path": "light.elevation",
        "curve": "linear", "keys": [{"frame": 1, "value": 10}, {"frame": 5, "value": 20},
                                    {"frame": 9, "value": )" +
                               last_value + "}]}]}",
                           frame);
  };
  CHECK(keyed("30", 3) == keyed("40", 3));
  CHECK(keyed("30", 7) != keyed("40", 7));
}

}  // namespace
}  // namespace ramify
