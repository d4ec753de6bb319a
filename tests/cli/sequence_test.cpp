// `ramify render` for sequences of frames and seeds.
#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

/// A workplace that also holds spin.json, an animation in which the camera orbits a tree.
struct SpinWorkplace : Workplace {
  SpinWorkplace() {
    save("spin.json", R"({"image": {"width": 40, "height": 32, "background": "white"},
      "objects": [{"type": "tree", "style": "vectors", "genome": {"min_length": 0.3, "twist": {"sd": 30}}}],
      "animation": {"frames": "1-3", "tracks": [{"path": "camera.azimuth", "curve": "linear",
        "keys": [{"frame": 0, "value": 0}, {"frame": 24, "value": 120}]}]}})");
  }

  /// Renders with these flags, and returns the names of the resulting images on one line.
  [[nodiscard]] std::string images_from(const std::string& flags) const {
    return output_of("ramify render spin.json " + flags + " && echo *.png && rm *.png");
  }
};

TEST_CASE("a name pattern is filled in with the frame and the seed") {
  const SpinWorkplace place;
  CHECK(place.images_from("--frames all") == "spin.0001.png spin.0002.png spin.0003.png\n");
  CHECK(place.images_from("--seeds 4,7") == "spin_4.png spin_7.png\n");
  CHECK(place.images_from("--frames 9-10 -o a%03d.png") == "a009.png a010.png\n");
  CHECK(place.images_from("--frames 1001 -o 'a##.png'") == "a1001.png\n");
  CHECK(place.images_from("--frames=-2 -o 'a####.png'") == "a-002.png\n");
  CHECK(place.images_from("--frames 1-2 --seeds 5-6 -o '{seed}_%d.png'") ==
        "5_1.png 5_2.png 6_1.png 6_2.png\n");
}

TEST_CASE("a frame or a seed gives the same image alone as in a sequence") {
  const SpinWorkplace place;
  REQUIRE(place.run("ramify render spin.json --frames 1-24 && ramify render spin.json --seeds 1-3")
              .status == 0);
  CHECK(place.output_of("ramify render spin.json --frames 17 -o -") ==
        place.contents("spin.0017.png"));
  CHECK(place.contents("spin.0016.png") != place.contents("spin.0017.png"));
  CHECK(place.output_of("ramify render spin.json --seed 3 -o -") == place.contents("spin_3.png"));
  CHECK(place.contents("spin_2.png") != place.contents("spin_3.png"));
}

TEST_CASE("an invalid sequence is refused before anything is written") {
  const auto [flags, words] = GENERATE(table<std::string, std::string>({
      {"--frames 1-2 -o a.png", "frames 1 and 2 would both be written here"},
      {"--seeds 1-2 -o a%d.png", "put {seed} in the name"},
      {"--frames 1-2 -o -", "standard output"},
      {"--frames 1-2 --stats s.json", "s.json: frames 1 and 2"},
      {"--frames 1-2 -o 'a#.png'", "a lone #"},
      {"--frames 1-5:2", "--frames 1-5:2: "},
      {"--frames 1-2000 --seeds 1-2000", "past the limit"},
  }));
  const SpinWorkplace place;
  const Outcome outcome = place.run("ramify render spin.json " + flags);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(words));
  CHECK(place.entries().size() == 2);
}

TEST_CASE("--skip-existing makes only the images that are missing or empty") {
  const SpinWorkplace place;
  place.save("spin.0001.png", "done");
  place.save("spin.0002.png", "");
  CHECK_THAT(place.run("ramify render spin.json --frames all --skip-existing").err,
             StartsWith("skipped 1 image"));
  CHECK(place.contents("spin.0001.png") == "done");
  CHECK_THAT(place.contents("spin.0002.png"), StartsWith("\x89PNG"));
  CHECK_THAT(place.contents("spin.0003.png"), StartsWith("\x89PNG"));
}

TEST_CASE("one GIF holds a whole sequence") {
  const SpinWorkplace place;
  CHECK_THAT(place.run("ramify render spin.json --frames all -o a.gif").err,
             StartsWith("a.gif: 40x32, 3 frames"));
  CHECK_THAT(place.contents("a.gif"), StartsWith("GIF89a"));
}

TEST_CASE("the statistics of a later frame list what was reused from the frame before") {
  const SpinWorkplace place;
  const auto stats = nlohmann::json::parse(
      place.output_of("ramify render spin.json --frames 1-2 --stats %d.json && cat 2.json"));
  CHECK(std::ranges::count(stats.at("kept"), "objects") == 1);
}

}  // namespace
}  // namespace ramify
