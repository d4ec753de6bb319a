// Input files as text editors really save them. Each must give the same picture as a clean file, or
// else a message that names the cause.
#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

/// It has non-ASCII characters in the tree's name, which seeds its randomness, and in the genome's
/// path, so decoding them wrongly changes the picture or fails.
const std::string clean_scene = R"({
  "image": {"width": 40, "height": 30, "background": "#ff0000"},
  "objects": [{"type": "tree", "name": "hêtre €", "genome": "mes gènes/a.json", "season": "winter"}]
}
)";
const std::string clean_genome =
    R"({"description": "à", "extends": "birch", "min_length": 0.9, "twist": 100})";

/// Renders a scene, and returns the part of its statistics that holds the pixel digest.
std::string pixel_digest_text(const Workplace& place, const std::string& scene) {
  const std::string stats = place.output_of("ramify render '" + scene + "' -o a.png --stats -");
  return stats.substr(stats.find("pixel_digest"), 34);
}

TEST_CASE("scenes, genomes and Fractint files are the same in any encoding, with any line ends") {
  const Workplace place;
  place.save("clean/s.json", clean_scene);
  place.save("clean/mes gènes/a.json", clean_genome);
  place.save("clean/f.l", "Fougère { ; à\n Angle 6\n Axiom é\n é=F+é\n}\n");
  const std::string filter = GENERATE(
      "iconv -f UTF-8 -t UTF-16", "iconv -f UTF-8 -t UTF-16LE", "iconv -f UTF-8 -t UTF-16BE",
      "iconv -f UTF-8 -t CP1252", R"((printf '\357\273\277'; cat))",
      R"((printf '\376\377'; iconv -f UTF-8 -t UTF-16BE))", R"(sed 's/$/\r/')", R"(tr '\n' '\r')");
  INFO(filter);
  std::ignore =
      place.output_of("cp -r clean saved; cd clean; for f in *.* */*.json; do cat \"$f\" | " +
                      filter + " >\"../saved/$f\"; done");
  CHECK(pixel_digest_text(place, "saved/s.json") == pixel_digest_text(place, "clean/s.json"));
  CHECK(place.output_of("ramify import - --entry Fougère --iterations 3 <saved/f.l") ==
        place.output_of("ramify import - --entry Fougère --iterations 3 <clean/f.l"));
}

TEST_CASE("other spellings of a value give the same picture") {
  const Workplace place;
  place.save("s.json", clean_scene);
  place.save("mes gènes/a.json", clean_genome);
  const std::string expected = pixel_digest_text(place, "s.json");
  const std::vector<std::pair<std::string, std::string>> spellings{
      {"40", "40.0"},
      {"40", R"("40")"},
      {"40", R"(" 4e1 ")"},
      {"30,", "30, /* low */"},
      {"}]", "},],"},
      {"\"tree", "\"Tree"},
      {"winter", "WINTER"},
      {"#ff0000", "#F00"},
      {"#ff0000", "Red"},
      {R"("#ff0000")", "[1, 0, 0]"},
      {R"("#ff0000")", "[255, 0, 0]"},
      {"/a.json", R"(\\a.json)"},
      {R"("mes gènes/a.json")",
       R"({"extends": "BIRCH", "min_length": "0.9", "twist": {"mean": "100", "sd": "0"}})"}};
  for (const auto& [from, to] : spellings) {
    INFO(to);
    place.save("other.json",
               std::string(clean_scene).replace(clean_scene.find(from), from.size(), to));
    CHECK(pixel_digest_text(place, "other.json") == expected);
  }
}

TEST_CASE("keyframes interpolate quoted numbers, and colours given from 0 to 255") {
  const Workplace place;
  const auto keyed = [&place](const std::string& width, const std::string& color) {
    place.save("k.json",
               R"({"objects": [], "image": {"height": 8}, "animation": {"still": 2, "tracks": [
      {"path": "image.width", "keys": [{"frame": 1, "value": 8}, {"frame": 3, "value": )" +
                   width + R"(}]},
      {"path": "image.background", "keys": [{"frame": 1, "value": "blue"}, {"frame": 3, "value": )" +
                   color + "}]}]}}");
    return pixel_digest_text(place, "k.json");
  };
  CHECK(keyed(R"("16")", "[255, 128, 0]") == keyed("16", R"("#ff8000")"));
}

TEST_CASE("ambiguous input gets a message with its location and its cause") {
  const Workplace place;
  place.save("self.json", R"({"extends": "self.json"})");
  const std::vector<std::pair<std::string, std::string>> errors{
      {R"({"objects": [], "seed": 1, "seed": 2})", "s.json:1:28: seed: duplicate key"},
      {R"({"objects": [], "wind": {"speed": 2,5}})", "write decimals with a point"},
      {R"({"objects": [], "wind": {"speed": "2,5"}})",
       R"(s.json:1:35: wind.speed: "2,5" has a comma)"},
      {R"({“objects”: []})", "use straight double quotes"},
      {"{\x93objects\x94: []}", "use straight double quotes"},
      {R"({"Objects": []})",
       R"(s.json:1:2: Objects: keys are in lower case; did you mean "objects"?)"},
      {R"({"objects": [], "version": 3})", "s.json:1:28: version: this file is for a later ramify"},
      {R"({"objects": [{"type": "tree", "genome": "self.json"}]})", "self.json:1:13: extends: "},
      {" \n", "s.json:1:1: this file is empty"}};
  for (const auto& [text, cause] : errors) {
    place.save("s.json", text);
    const Outcome outcome = place.run("ramify check s.json");
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, ContainsSubstring(cause));
  }
  CHECK(place.run("ramify check .").err == ".: this is a folder, not a file\n");
  for (const std::string name : {"a.png", "a.jpg", "a.gif", "a.bmp"}) {
    std::ignore = place.output_of("ramify render twig.json -o " + name);
    CHECK_THAT(place.run("ramify render " + name).err, ContainsSubstring("this is an image"));
  }
}

TEST_CASE("a scene in Shift-JIS gets a message that names its encoding as the likely cause") {
  // The first of these two characters ends in the byte of a backslash.
  const std::string description = GENERATE("\x95\x5c\x8e\xa6", "\x95\x5c");
  const Workplace place;
  place.save("a.json", R"({"description": ")" + description + R"(", "objects": []})");
  CHECK_THAT(place.run("ramify check a.json").err, ContainsSubstring("Shift-JIS"));
}

}  // namespace
}  // namespace ramify
