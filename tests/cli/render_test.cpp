// `ramify render` for a single image: its outputs, its flags, and the files that it must not
// overwrite.
#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

using nlohmann::json;
using Names = std::vector<std::string>;

/// Returns the width, height and bits per channel, read at the offsets that the PNG standard gives.
std::array<int, 3> png_header(const std::string& png) {
  REQUIRE(png.starts_with("\x89PNG"));
  const auto byte = [&png](std::size_t at) { return static_cast<unsigned char>(png.at(at)); };
  return {byte(18) * 256 + byte(19), byte(22) * 256 + byte(23), byte(24)};
}

TEST_CASE("without -o, the image takes the scene's stem and is written to the current folder") {
  const Workplace place;
  place.save("my scenes/h\u00eatre.v2.json", place.contents("twig.json"));
  const Outcome outcome = place.run("ramify render 'my scenes/h\u00eatre.v2.json'");
  CHECK(outcome.status == 0);
  CHECK(outcome.out.empty());
  CHECK(png_header(place.contents("h\u00eatre.v2.png")) == std::array{48, 32, 8});
}

TEST_CASE("without a terminal a render prints one line, and with --quiet it prints none") {
  const Workplace place;
  CHECK_THAT(place.run("ramify render twig.json").err,
             Catch::Matchers::Matches(R"(twig\.png: 48x32, [0-9.]+ (bytes|kB), [0-9.]+ s\n)"));
  CHECK(place.run("ramify render twig.json --quiet").err.empty());
}

TEST_CASE("a dash reads the scene from standard input and writes PNG to standard output") {
  const Workplace place;
  CHECK(place.output_of("ramify render - -o - <twig.json") ==
        place.output_of("ramify render twig.json -o out/a.png && cat out/a.png"));
  CHECK(place.run("ramify render - <twig.json").status == 2);
}

TEST_CASE("the extension chooses the format") {
  CHECK_THAT(Workplace().output_of("ramify render twig.json -o a.BMP && cat a.BMP"),
             StartsWith("BM"));
}

TEST_CASE("--bit-depth 16 gives a PNG of 16 bits, or names the module that it lacks") {
  const Outcome outcome = Workplace().run("ramify render twig.json --bit-depth 16 -o -");
  if (outcome.status == 0) {
    CHECK(png_header(outcome.out)[2] == 16);
  } else {
    CHECK_THAT(outcome.err, ContainsSubstring("OpenImageIO"));
  }
}

TEST_CASE("--size overrides both the scene and --set") {
  const std::string png =
      Workplace().output_of("ramify render --size 300x20 --set image.width=9 twig.json -o -");
  CHECK(png_header(png) == std::array{300, 20, 8});
}

TEST_CASE("--seed, --quality and --set give the picture that editing the scene would") {
  const Workplace place;
  place.save("plain.json", R"({"image": {"background": "white"},
    "objects": [{"type": "tree", "genome": "cherry"}]})");
  place.save("edited.json", R"({"seed": 5, "image": {"background": "white", "quality": "draft"},
    "objects": [{"type": "tree", "genome": {"extends": "cherry", "min_length": 0.5}}]})");
  const std::string render = "ramify render --size 64x64 -o - ";
  const std::string flags = "plain.json --quality draft --set objects.tree.genome.min_length=0.5";
  const std::string edited = place.output_of(render + "edited.json");
  CHECK(place.output_of(render + flags + " --seed 5") == edited);
  CHECK(place.output_of(render + flags + " --seed 6") != edited);
}

TEST_CASE("a bad flag has status 2, is named, and leaves no file") {
  const std::string flag =
      GENERATE("--size 64", "--size 0x9", "--size axb", "--seed -1", "--seed 1.5", "--quality fine",
               "--set seed", "--set sead=1", "--threads -1", "--threads two", "--bit-depth 12");
  const Workplace place;
  const Outcome outcome = place.run("ramify render twig.json " + flag);
  CAPTURE(flag);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(flag.substr(0, flag.find(' '))));
  CHECK(place.entries() == Names{"twig.json"});
}

TEST_CASE("--stats reports counts, the digest and the time of each stage") {
  const json stats =
      json::parse(Workplace().output_of("ramify render twig.json --threads 3 --stats -"));
  CHECK(stats.at("segments") == 1 + 2 + 4);
  CHECK(stats.at("threads") == 3);
  for (const char* key : {"primitives", "topology_nodes", "table_entries", "peak_memory_bytes"}) {
    CHECK(stats.at(key) > 0);
  }
  CHECK_FALSE(stats.at("pixel_digest").get<std::string>().empty());
  const json& seconds = stats.at("seconds");
  CHECK(seconds.at("load").get<double>() + seconds.at("encode").get<double>() <
        seconds.at("total"));
}

TEST_CASE("RAMIFY_SIMD chooses the kernels and changes no pixel") {
  const Workplace place;
  const auto stats = [&place](const std::string& target) {
    return json::parse(
        place.output_of("RAMIFY_SIMD=" + target + " ramify render twig.json --stats -"));
  };
  CHECK(stats("scalar").at("simd") == "scalar");
  CHECK(stats("scalar").at("pixel_digest") == stats("").at("pixel_digest"));
  CHECK(place.run("RAMIFY_SIMD=abacus ramify render twig.json").status == 2);
}

TEST_CASE("an output that cannot be written is refused with status 2, and no other is made") {
  const std::string flags =
      GENERATE("-o a.pcx", "-o twig.json/a.png", "-o a.jpg --bit-depth 16",
               "--stats twig.json/a.json", "--stats ./twig.png", "-o - --stats -");
  const Workplace place;
  CAPTURE(flags);
  CHECK(place.run("ramify render twig.json " + flags).status == 2);
  CHECK(place.entries() == Names{"twig.json"});
}

TEST_CASE("no output overwrites the scene") {
  const std::string line =
      GENERATE("ramify render scene.png", "ramify render scene.png -o a.png --stats ./scene.png",
               "ramify render scene.png -o missing/../scene.png",
               "ln -s scene.png link.png && ramify render scene.png -o link.png",
               "ramify render - -o scene.png <scene.png");
  const Workplace place;
  place.save("scene.png", place.contents("twig.json"));
  CAPTURE(line);
  CHECK(place.run(line).status == 2);
  CHECK(place.contents("scene.png") == place.contents("twig.json"));
}

TEST_CASE("no output overwrites a genome that the scene reads") {
  const std::string line = GENERATE("ramify render scene.json --stats genes/../parent.svg",
                                    "ramify export scene.json -o parent.svg");
  const Workplace place;
  const std::string parent = R"({"min_length": 1})";
  place.save("parent.svg", parent);
  place.save("genes/child.json", R"({"extends": "../parent.svg"})");
  place.save("scene.json", R"({"image": {"width": 16, "height": 16, "background": "white"},
                               "objects": [{"type": "tree", "genome": "genes/child.json"}]})");
  CAPTURE(line);
  const Outcome outcome = place.run(line);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("a genome"));
  CHECK(place.contents("parent.svg") == parent);
}

}  // namespace
}  // namespace ramify
