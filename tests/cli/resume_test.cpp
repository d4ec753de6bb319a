// Stale output files: which ones --skip-existing warns of, and --resume renders again.
#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

/// Returns the files that a run with --resume would render, one per line.
std::string stale_files(const Workplace& place, const std::string& arguments) {
  return place.output_of("ramify render " + arguments + " --resume --dry-run --quiet | cut -f3");
}

TEST_CASE("--skip-existing names the frames of an older scene, and --resume renders them again") {
  const Workplace place;
  const std::string render = "ramify render twig.json -o 'f%d.png' --quiet ";
  std::ignore = place.output_of(render + "--frames 1-2 && sed -i 's/3}/4}/' twig.json");
  const std::string old_frame = place.contents("f1.png");

  const Outcome skipping = place.run(render + "--frames 1-3 --skip-existing");
  CHECK(skipping.status == 0);
  CHECK_THAT(skipping.err, StartsWith("f1.png: warning: skipped") &&
                               ContainsSubstring("\nf2.png: warning: skipped") &&
                               !ContainsSubstring("f3.png"));
  CHECK(place.contents("f1.png") == old_frame);

  CHECK(stale_files(place, "twig.json -o 'f%d.png' --frames 1-4") == "f1.png\nf2.png\nf4.png\n");
  std::ignore = place.output_of(render + "--frames 1-3 --resume");
  CHECK(place.contents("f1.png") != old_frame);
  CHECK(place.run(render + "--frames 1-3 --skip-existing").err.empty());
}

TEST_CASE("a file of each built-in format records the scene and flags that made it") {
  const std::string file = GENERATE("a.png", "a.jpg", "a.tga", "a.bmp", "a.gif");
  const Workplace place;
  const std::string arguments = "twig.json -o " + file;
  std::ignore = place.output_of("ramify render " + arguments);
  CHECK(stale_files(place, arguments).empty());
  for (const char* change : {" --seed 2", " --size 48x33", " --quality best", " --frames 2",
                             " --set objects.0.depth=2", " --region 0,0,8,8"}) {
    INFO(change);
    CHECK(stale_files(place, arguments + change) == file + "\n");
  }
  if (file == "a.tga") return;  // It has no trailer by which to tell that it is cut short.
  std::ignore = place.output_of("truncate --size=-20 " + file);
  CHECK(stale_files(place, arguments) == file + "\n");
}

TEST_CASE("a file with another bit depth, tile or range of GIF frames is stale") {
  const auto [first, second] = GENERATE(
      table<std::string, std::string>({{"-o a.png", "-o a.png --bit-depth 16"},
                                       {"-o a.png --tile 0/2", "-o a.png --tile 1/2"},
                                       {"-o a.gif --frames 1-3", "-o a.gif --frames 1-4"}}));
  const Workplace place;
  std::ignore = place.output_of("ramify render twig.json " + first);
  CHECK(stale_files(place, "twig.json " + first).empty());
  CHECK_FALSE(stale_files(place, "twig.json " + second).empty());
}

TEST_CASE("an edit to a genome file makes the scene's images stale") {
  const Workplace place;
  place.save("genes.json", R"({"min_length": 0.5})");
  place.save("a.json", R"({"image": {"width": 8, "height": 8, "background": "white"},
                           "objects": [{"type": "tree", "genome": "genes.json"}]})");
  std::ignore = place.output_of("ramify render a.json");
  place.save("genes.json", R"({"min_length": 5e-1, "description": "the same"})");
  CHECK(stale_files(place, "a.json").empty());
  place.save("genes.json", R"({"min_length": 0.6})");
  CHECK(stale_files(place, "a.json") == "a.png\n");
}

TEST_CASE("tiles of equivalent scenes stitch, and a real mismatch names its flag") {
  const Workplace place;
  const auto stitch_with = [&place](const std::string& flags) {
    return place.run(
        "ramify render twig.json --quiet --tile 0/2 -o 0.png && ramify render "
        "twig.json --quiet --tile 1/2 -o 1.png " +
        flags + " && ramify stitch 0.png 1.png -o a.png --quiet");
  };
  CHECK(stitch_with("--quality normal --set image.background=#fff").status == 0);
  const Outcome mismatch = stitch_with("--quality best");
  CHECK(mismatch.status == 2);
  CHECK_THAT(mismatch.err, ContainsSubstring("--quality best"));
}

TEST_CASE("a dry run refuses what the first image's render would, and makes nothing") {
  const Workplace place;
  place.save("vast.json", R"({"objects": [{"type": "tree", "genome": {"min_length": 1e-5}}]})");
  for (const std::string arguments : {"vast.json -o new/a.png", "twig.json -o twig.json/a.png",
                                      "twig.json --size 30000x30000 -o new/a.bmp"}) {
    const Outcome dry_run = place.run("ramify render --dry-run " + arguments);
    CHECK(place.entries().size() == 2);
    CHECK(dry_run.status == 2);
    CHECK(dry_run.err == place.run("ramify render " + arguments + "; rm -rf new").err);
  }
}

}  // namespace
}  // namespace ramify
