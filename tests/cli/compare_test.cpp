// The commands that compare images: `ramify diff` and `ramify golden`.
#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

TEST_CASE("diff has status 0 for equal pixels, 1 for different ones, and 2 for bad input") {
  const Workplace place;
  std::ignore = place.output_of(
      "ramify render twig.json -o a.png && ramify render twig.json -o b.png --set "
      "image.background=#fffffe");
  CHECK(place.output_of("ramify render twig.json -o - | ramify diff a.png -") == "identical\n");
  const Outcome outcome = place.run("ramify diff a.png b.png --json -o d.png");
  CHECK(outcome.status == 1);
  const auto report = nlohmann::json::parse(outcome.out);
  CHECK(report["passes"] == false);
  CHECK(report["pixels"] == 48 * 32);
  CHECK(report["differing_pixels"] > 1000);
  CHECK_THAT(report["worst_error"].get<double>(), WithinAbs(1.0 / 255, 1e-6));
  CHECK_THAT(place.contents("d.png"), StartsWith("\x89PNG"));

  for (const std::string flags :
       {"--tolerance 1/255", "--tolerance 0.004", "--max-rms 1/255", "--max-pixels 100%"}) {
    CHECK(place.run("ramify diff a.png b.png " + flags).status == 0);
  }
  CHECK(place.run("ramify diff a.png b.png --max-pixels 10").status == 1);
  for (const std::string rest :
       {"twig.json", "none.png", ".", "b.png --tolerance 2", "b.png --max-rms nan",
        "b.png --max-pixels 1.5", "b.png -o a.png"}) {
    INFO(rest);
    CHECK(place.run("ramify diff a.png " + rest).status == 2);
  }
}

TEST_CASE("diff fails images of different sizes, and reports no pixel counts") {
  const Outcome outcome = Workplace().run(
      "ramify render twig.json -o a.png; ramify render twig.json --size 48x33; ramify diff a.png "
      "twig.png --json --max-pixels 100%");
  CHECK(outcome.status == 1);
  CHECK(nlohmann::json::parse(outcome.out)["differing_pixels"].is_null());
}

/// A workplace with two scenes and a genome in scenes/, and their reference images in golden/.
struct Goldens : Workplace {
  Goldens() {
    save("scenes/a.json", contents("twig.json"));
    save(
        "scenes/trees/b.json",
        R"({"image": {"width": 30, "height": 30, "background": "white"}, "objects": [{"type": "tree", "genome": "../genes.json"}]})");
    save("scenes/genes.json", R"({"min_length": 0.3})");
    REQUIRE_THAT(output_of("ramify golden update scenes golden"),
                 EndsWith("2 changed, 0 unchanged\n"));
  }

  [[nodiscard]] Outcome check() const { return run("ramify golden check scenes golden"); }
  /// Returns the inode and modification time of one image and of the manifest.
  [[nodiscard]] std::string stamps() const {
    return output_of("stat -c '%i %y' golden/a.png golden/ramify-golden.json");
  }
};

TEST_CASE("golden passes what it has just written, and leaves no report") {
  const Goldens place;
  CHECK(place.check().out ==
        "ok       a: identical\nok       trees/b: identical\n2 passed, 0 failed\n");
  CHECK(place.entries() == std::vector<std::string>{"golden", "scenes", "twig.json"});
}

TEST_CASE("a missing image and an orphan both fail, and update fixes them") {
  const Goldens place;
  const Outcome outcome =
      place.run("mv scenes/a.json scenes/c.json; ramify golden check scenes golden");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, ContainsSubstring("orphaned a") && ContainsSubstring("missing  c"));
  CHECK_THAT(place.contents("golden-report.xml"),
             ContainsSubstring(R"(tests="3" failures="2" errors="0")"));
  CHECK(place.run("ramify golden update scenes golden").status == 0);
  CHECK(place.check().status == 0);
  CHECK_THAT(place.contents("golden-report.html"), ContainsSubstring("All 2 golden images pass"));
  CHECK_THAT(place.contents("golden/ramify-golden.json"), !ContainsSubstring("\"a\""));
}

TEST_CASE("update never removes a picture that it did not write") {
  const Goldens place;
  place.save("golden/holiday.png", "mine");
  CHECK(place.run("ramify golden update scenes golden").status == 1);
  CHECK(place.contents("golden/holiday.png") == "mine");
}

TEST_CASE("update touches only what differs, even under a new revision") {
  const Goldens place;
  std::ignore = place.output_of(
      "sed -i 's/\"revision\": \"[^\"]*/\"revision\": \"old/' golden/ramify-golden.json");
  const std::string before = place.stamps();
  CHECK(place.output_of("ramify golden update scenes golden") == "0 changed, 2 unchanged\n");
  CHECK(place.stamps() == before);
  place.save("scenes/genes.json", R"({"min_length": 0.1})");
  CHECK_THAT(place.output_of("ramify golden update scenes golden"), StartsWith("updated  trees/b"));
  CHECK_THAT(place.stamps(), StartsWith(before.substr(0, before.find('\n'))));
}

TEST_CASE("a failure says whether the scene, ramify or the image changed") {
  const Goldens place;
  place.save("scenes/genes.json", R"({"min_length": 0.1})");
  CHECK_THAT(place.check().out, ContainsSubstring("The scene has changed, and ramify has not."));

  // As if an older ramify had drawn the old image from the new scene.
  const auto old_entry =
      nlohmann::json::parse(place.contents("golden/ramify-golden.json"))["images"]["trees/b"];
  std::ignore = place.output_of(
      "cp golden/trees/b.png old.png; ramify golden update scenes golden; cp old.png "
      "golden/trees/b.png");
  CHECK_THAT(place.check().out, ContainsSubstring("The golden image has been changed"));
  auto manifest = nlohmann::json::parse(place.contents("golden/ramify-golden.json"));
  manifest["images"]["trees/b"].update(
      {{"pixels", old_entry["pixels"]}, {"revision", "0.0.1+old"}});
  place.save("golden/ramify-golden.json", manifest.dump());
  CHECK_THAT(place.check().out, ContainsSubstring("ramify has changed, from 0.0.1+old to") &&
                                    ContainsSubstring("the scene has not"));
}

TEST_CASE("the HTML report embeds its images, and escapes the names of scenes") {
  const Goldens place;
  place.save("scenes/<script>.json", place.contents("twig.json"));
  CHECK(place
            .run("ramify golden check scenes golden --seed 5 --set image.background=red --report "
                 "out/r.html")
            .status == 1);
  const std::string page = place.contents("out/r.html");
  for (const std::string role : {"expected", "actual", "difference"}) {
    CHECK_THAT(page,
               ContainsSubstring("alt=\"" + role + "\" src=\"data:image/png;base64,iVBORw0KGgo"));
  }
  CHECK_THAT(page, ContainsSubstring("type=\"range\"") && !ContainsSubstring("<script>") &&
                       !ContainsSubstring("http"));
}

TEST_CASE("a broken scene or a damaged image is bad input, and the rest are still tried") {
  const Goldens place;
  place.save(GENERATE("scenes/a.json", "golden/a.png"), "{}");
  const Outcome outcome = place.check();
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.out, EndsWith("1 passed, 1 failed\n"));
  CHECK_THAT(place.contents("golden-report.xml"), ContainsSubstring("<error type="));
}

TEST_CASE("golden refuses to pass with nothing to check, or to write a report over a scene") {
  const Goldens place;
  CHECK(place.run("mkdir empty; ramify golden check empty empty").status == 2);
  CHECK(place.run("ramify golden check scenes golden --junit scenes/a.json").status == 2);
  place.save("golden/ramify-golden.json", R"({"version": 2})");
  CHECK_THAT(
      place.check().err,
      ContainsSubstring("ramify-golden.json:1:13: version: this manifest is from a later version"));
}

TEST_CASE("diff passes the same picture in 16 bits, unless it is strict") {
  const Workplace place;
  std::ignore = place.output_of(
      "echo '{\"image\": {\"background\": \"#4c8a2a\"}, \"objects\": []}' > plain.json && "
      "ramify render plain.json --size 9x9 -o a.png && "
      "ramify render plain.json --size 9x9 -o b.png --bit-depth 16");
  CHECK(place.run("ramify diff a.png b.png").status == 0);
  CHECK(place.run("ramify diff a.png b.png --strict").status == 1);
}

TEST_CASE("golden says to fetch an image that is a Git LFS pointer, and update leaves it") {
  const Goldens place;
  const std::string pointer =
      "version https://git-lfs.github.com/spec/v1\noid sha256:" + std::string(64, 'a') +
      "\nsize 812\n";
  place.save("golden/a.png", pointer);
  for (const std::string action : {"check", "update"}) {
    const Outcome outcome = place.run("ramify golden " + action + " scenes golden");
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.out, ContainsSubstring("git lfs pull"));
  }
  CHECK(place.contents("golden/a.png") == pointer);
}

TEST_CASE("golden names the flag that makes a render differ") {
  const Goldens place;
  CHECK_THAT(place.run("ramify golden check scenes golden --size 20x20").out,
             ContainsSubstring("made without --size 20x20, and the scene is the same"));
  std::ignore = place.output_of("ramify golden update scenes golden --size 20x20 --seed 2");
  CHECK_THAT(
      place.run("ramify golden check scenes golden --size 21x20 --seed 2").out,
      ContainsSubstring("made with --size 20x20, which this run replaces with --size 21x20"));
}

TEST_CASE("golden silently skips a JSON file only if it is a valid genome") {
  const Goldens place;
  CHECK(place.check().err.empty());
  place.save("scenes/notes.json", R"({"author": "unknown"})");
  CHECK(place.check().status == 0);
  CHECK_THAT(place.check().err, ContainsSubstring("notes.json: warning: passed over"));
  place.save("scenes/slip.json", R"({"object": [{"type": "tree"}]})");
  CHECK(place.check().status == 2);
  CHECK_THAT(place.check().out, ContainsSubstring("broken   slip"));
}

}  // namespace
}  // namespace ramify
