#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

/// Also holds spin.json, in which the camera goes around a tree.
struct EditorApi : Workplace {
  EditorApi() {
    save("spin.json", R"({"image": {"width": 40, "height": 32, "background": "white"},
      "objects": [{"type": "tree", "style": "vectors", "genome": {"min_length": 0.3, "twist": {"sd": 30}}}],
      "animation": {"frames": "1-3", "tracks": [{"path": "camera.azimuth", "curve": "linear",
        "keys": [{"frame": 0, "value": 0}, {"frame": 24, "value": 120}]}]}})");
  }

  /// The images that these flags make, on one line.
  [[nodiscard]] std::string images_from(const std::string& flags) const {
    return output_of("ramify render spin.json " + flags + " && echo *.png && rm *.png");
  }
};

TEST_CASE("A name's pattern takes the frame and the seed") {
  const EditorApi api;
  CHECK(api.images_from("--frames all") == "spin.0001.png spin.0002.png spin.0003.png\n");
  CHECK(api.images_from("--seeds 4,7") == "spin_4.png spin_7.png\n");
  CHECK(api.images_from("--frames 9-10 -o a%03d.png") == "a009.png a010.png\n");
  CHECK(api.images_from("--frames 1001 -o 'a##.png'") == "a1001.png\n");
  CHECK(api.images_from("--frames=-2 -o 'a####.png'") == "a-002.png\n");
  CHECK(api.images_from("--frames 1-2 --seeds 5-6 -o '{seed}_%d.png'") ==
        "5_1.png 5_2.png 6_1.png 6_2.png\n");
}

TEST_CASE("Frame 17 alone is frame 17 of 1-24, and a seed of --seeds is that of --seed") {
  const EditorApi api;
  REQUIRE(api.run("ramify render spin.json --frames 1-24 && ramify render spin.json --seeds 1-3")
              .status == 0);
  CHECK(api.output_of("ramify render spin.json --frames 17 -o -") == api.contents("spin.0017.png"));
  CHECK(api.contents("spin.0016.png") != api.contents("spin.0017.png"));
  CHECK(api.output_of("ramify render spin.json --seed 3 -o -") == api.contents("spin_3.png"));
  CHECK(api.contents("spin_2.png") != api.contents("spin_3.png"));
}

TEST_CASE("A sequence that cannot be right is refused before anything is written") {
  const auto [flags, words] = GENERATE(table<std::string, std::string>({
      {"--frames 1-2 -o a.png", "frames 1 and 2 would both be written here"},
      {"--seeds 1-2 -o a%d.png", "put {seed} in the name"},
      {"--frames 1-2 -o -", "standard output"},
      {"--frames 1-2 --stats s.json", "s.json: frames 1 and 2"},
      {"--frames 1-2 -o 'a#.png'", "a lone #"},
      {"--frames 1-5:2", "--frames 1-5:2: "},
      {"--frames 1-2000 --seeds 1-2000", "past the limit"},
  }));
  const EditorApi api;
  const Outcome outcome = api.run("ramify render spin.json " + flags);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(words));
  CHECK(api.entries().size() == 2);
}

TEST_CASE("--skip-existing makes only the images that are missing or empty") {
  const EditorApi api;
  api.save("spin.0001.png", "done");
  api.save("spin.0002.png", "");
  CHECK_THAT(api.run("ramify render spin.json --frames all --skip-existing").err,
             StartsWith("skipped 1 image"));
  CHECK(api.contents("spin.0001.png") == "done");
  CHECK_THAT(api.contents("spin.0002.png"), StartsWith("\x89PNG"));
  CHECK_THAT(api.contents("spin.0003.png"), StartsWith("\x89PNG"));
}

TEST_CASE("One GIF takes a whole sequence") {
  const EditorApi api;
  CHECK_THAT(api.run("ramify render spin.json --frames all -o a.gif").err,
             StartsWith("a.gif: 40x32, 3 frames"));
  CHECK_THAT(api.contents("a.gif"), StartsWith("GIF89a"));
}

TEST_CASE("The statistics of a later frame say what was kept") {
  const EditorApi api;
  const auto stats = nlohmann::json::parse(
      api.output_of("ramify render spin.json --frames 1-2 --stats %d.json && cat 2.json"));
  CHECK(std::ranges::count(stats.at("kept"), "objects") == 1);
}

}  // namespace
}  // namespace ramify
