// Tests how a shot's tracks set the values of each frame.
#include <fstream>

#include "support/catch.hpp"
#include "support/scratch_folder.hpp"
#include "support/worlds.hpp"

namespace ramify {
namespace {

/// Returns a scene of a tree under a sky. `animation` holds the members of its "animation" object.
std::string shot_text(const std::string& animation) {
  return R"({"objects": [{"type": "tree", "name": "elm", "genome": {"length": 1}}],
"animation": {)" +
         animation + "}}";
}

/// Returns a track that goes from one value at frame 0 to another at frame 10.
std::string track(const std::string& path, const std::string& from, const std::string& to,
                  const std::string& curve = "linear") {
  return R"("tracks": [{"path": ")" + path + R"(", "curve": ")" + curve +
         R"(", "keys": [{"frame": 0, "value": )" + from + R"(}, {"frame": 10, "value": )" + to +
         "}]}]";
}

Scene scene_at(int frame, const std::string& animation, const std::vector<Override>& edits = {}) {
  return parse_shot(shot_text(animation), "scene.json", edits)->scene_at(frame);
}

float trunk_length(const Scene& scene) {
  return grown(scene).plants.at(0).skeleton.table.length.mean;
}

TEST_CASE("keyframes animate a number, a position, a colour and a gene") {
  CHECK(scene_at(5, track("light.elevation", "10", "50")).light.elevation == 30);
  CHECK(scene_at(2, track("camera.position", "[0, 1, 10]", "[10, 1, 20]")).camera.position ==
        Vec3{2, 1, 12});
  const Scene tinted = scene_at(5, track("image.background", R"("black")", R"("#ff0000")"));
  CHECK(linear_to_srgb(tinted.image.background->x) == Approx(0.5).margin(1e-4));
  CHECK(tinted.image.background->y == 0);
  CHECK(trunk_length(scene_at(
            5, track("objects.elm.genome.length", "1", R"({"mean": 2, "sd": 0.1})"))) == 1.5F);
}

TEST_CASE("an animated whole number is rounded, and an animated word changes in steps") {
  CHECK(scene_at(4, track("image.width", "100", "104")).image.width == 102);
  const std::string seasons = track("season", R"("summer")", R"("winter")", "step");
  CHECK(scene_at(9, seasons).season == Season::summer);
  CHECK(scene_at(10, seasons).season == Season::winter);
}

TEST_CASE("a cubic curve between keyframes at the ends of a range stays in the range") {
  const auto shot = parse_shot(shot_text(R"("tracks": [{"path": "light.overcast", "keys": [
      {"frame": 0, "value": 0}, {"frame": 1, "value": 1}, {"frame": 20, "value": 1},
      {"frame": 21, "value": 0}, {"frame": 30, "value": 0.001}]}])"));
  for (int frame = 0; frame <= 30; ++frame) {
    CHECK((shot->scene_at(frame).light.overcast == 1) == (frame >= 1 && frame <= 20));
  }
}

TEST_CASE("a loop returns to its first keyframe, and repeats in both directions") {
  const std::string looped = R"("loop": 20, )" + track("light.elevation", "10", "50");
  for (const int frame : {-5, 15, 35, 20'015}) CHECK(scene_at(frame, looped).light.elevation == 30);
}

TEST_CASE("an override wins over a track, and can edit one") {
  const std::string rising = track("light.elevation", "10", "50");
  CHECK(scene_at(5, rising, {{"light.elevation", "7"}}).light.elevation == 7);
  CHECK(scene_at(5, rising, {{"animation.tracks.0.keys.1.value", "30"}}).light.elevation == 20);
}

TEST_CASE("without a frame, a shot gives its still frame") {
  const std::string rising = track("light.elevation", "10", "50");
  CHECK(parse_scene(shot_text(rising)).light.elevation == 14);
  CHECK(parse_scene(shot_text(R"("still": 10, )" + rising)).light.elevation == 50);
}

TEST_CASE("a keyframe may be a whole genome, or a file beside the scene") {
  const ScratchFolder folder;
  std::ofstream(folder / "tall.json") << R"({"length": 4})";
  std::ofstream(folder / "shot.json")
      << shot_text(track("objects.elm.genome", R"({"length": 1})", R"("tall.json")"));
  const auto shot = load_shot(folder / "shot.json");
  CHECK(trunk_length(shot->scene_at(0)) == 1);
  CHECK(trunk_length(shot->scene_at(10)) == 4);
  CHECK(grown(shot->scene_at(5)).plants.at(0).morph);
}

TEST_CASE("an error in a track is reported where it is written") {
  const auto [animation, message] = GENERATE(table<std::string, std::string>({
      {track("light.elevaton", "1", "2"), R"(did you mean "elevation")"},
      {track("objects.oak.scale", "1", "2"), "oak"},
      {track("light.overcast", "0", "2"), "animation.tracks.0.keys.1.value"},
      {track("camera.position", "[1, 2, 3]", "5"), "animation.tracks.0.keys.1.value"},
      {track("animation.fps", "1", "2"), "cannot be keyed"},
      {track("wind", R"({"speed": 1})", R"({"gusts": 1})"), "not of the same form"},
      {R"("loop": 5, )" + track("light.elevation", "1", "2"), "is shorter than the keys"},
      {R"("tracks": [{"path": "seed", "keys": [{"frame": 1}]}])", R"(needs a "value")"},
      {R"("tracks": [{"path": "seed", "keys": []}])", "at least one key"},
      {R"("tracks": [{"path": "seed", "keys": [{"frame": 2, "value": 1}, {"frame": 2, "value": 1}]}])",
       "in order of their frames"},
      {R"("frames": "1:5")", "animation.frames"},
  }));
  CHECK_THROWS_WITH(scene_at(0, animation),
                    StartsWith("scene.json:2:") && ContainsSubstring(message));
}

}  // namespace
}  // namespace ramify
