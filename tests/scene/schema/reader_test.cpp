// Tests reading a document into declared fields, and the errors reported for invalid values.
#include <algorithm>

#include "scene/garden.hpp"
#include "support/catch.hpp"

namespace ramify::garden {
namespace {

std::string errors_in(const std::string& members) { return read(with(members)).report; }

TEST_CASE("keys that are not written keep their defaults") {
  const Garden garden = accept(with(""));
  CHECK(garden.width == 640);
  CHECK(garden.shadows);
  CHECK(garden.gates.size() == 2);
  CHECK(garden.has_fence == false);
}

TEST_CASE("written values reach their fields") {
  const Garden garden = accept(with(R"("width": 2048.0, "shadows": false, "sun": [1, 0, -0.5],
                                       "metadata": {"any": [null]})"));
  CHECK(garden.width == 2048);
  CHECK_FALSE(garden.shadows);
  CHECK(garden.sun == Vec3(1, 0, -0.5F));
}

TEST_CASE("an unknown key is located, with the key that was probably meant") {
  CHECK(
      read(with_genome(R"({ "branch_angel": 3})")).report ==
      R"(scene.json:2:3: objects.elm.genome.branch_angel: unknown key; did you mean "branch_angle"?)");
  CHECK(errors_in(R"("Width": 1)") ==
        R"(scene.json:2:1: Width: keys are in lower case; did you mean "width"?)");
  CHECK(errors_in(R"("fence": {"tall": 1})") ==
        R"(scene.json:2:11: fence.tall: unknown key; expected "color")");
}

TEST_CASE("the error for a value out of range gives the range and the unit") {
  const std::string value = GENERATE("0", "4097", "1.5", "1e+300", "\"12 px\"", "null");
  CHECK(errors_in("\"width\": " + value) ==
        "scene.json:2:10: width: expected a whole number from 1 to 4096 pixels, found " + value);
}

TEST_CASE("the ends of a range are allowed") {
  CHECK(accept(with(R"("width": 1)")).width == 1);
  CHECK(accept(with(R"("width": 4096)")).width == 4096);
  const Garden garden = accept(with_genome(R"({"taper": {"mean": 0.95, "sd": 0.9}})"));
  CHECK(garden.objects.at(0).genome.taper.value().sd == 0.9F);
}

TEST_CASE("a vector has three components, each in range") {
  CHECK(errors_in(R"("sun": [0, 2, 0])") ==
        "scene.json:2:12: sun.1: expected a number from -1 to 1, found 2");
  CHECK_THAT(errors_in(R"("sun": [0, 1])"), EndsWith("found a list of 2 items"));
}

TEST_CASE("one run reports every error, in file order") {
  CHECK(read(R"({"objects": [{"type": "cairn", "stones": 0}, 7],
"zzz": 1, "shadows": 1,
"width": 1, "width": 2})")
            .report ==
        "scene.json:1:42: objects.0.stones: expected a whole number from 1 to 9, found 0\n"
        "scene.json:1:46: objects.1: expected an object, found 7\n"
        R"(scene.json:2:1: zzz: unknown key; expected "metadata", "width", "shadows", "sun", )"
        R"("background", "fence", "gates" or "objects")"
        "\nscene.json:2:22: shadows: expected true or false, found 1\n"
        "scene.json:3:13: width: duplicate key; the first is on line 3");
}

TEST_CASE("a report lists at most a hundred errors") {
  std::string members;
  for (int i = 0; i < 5000; ++i) members += "\"key" + std::to_string(i) + "\": 0,\n";
  const std::string report = errors_in(members);
  CHECK(std::ranges::count(report, '\n') == 100);
  CHECK_THAT(report, StartsWith("scene.json:2:1: key0:") && EndsWith("than these 100 faults"));
}

TEST_CASE("every spelling of a colour gives the same colour") {
  const std::string text =
      GENERATE(R"("#639")", R"("#663399")", R"("RebeccaPurple")", "[0.4, 0.2, 0.6]");
  CHECK(accept(with("\"background\": " + text)).background == srgb(0x663399));
}

TEST_CASE("a word may stand in place of a colour") {
  const Garden garden = accept(with(R"("background": "Transparent")"));
  CHECK_FALSE(garden.background.has_value());
  CHECK(garden.background_word == 1);
}

TEST_CASE("the error for an invalid colour suggests what was probably meant") {
  CHECK_THAT(errors_in(R"("background": "skyblu")"), EndsWith(R"(did you mean "skyblue"?)"));
  CHECK_THAT(errors_in(R"("background": "transparant")"),
             EndsWith(R"(did you mean "transparent"?)"));
  CHECK_THAT(errors_in(R"("background": "80b3ff")"), EndsWith(R"(did you mean "#80b3ff"?)"));
  CHECK_THAT(errors_in(R"("background": "#12345g")"), ContainsSubstring("hexadecimal digits"));
  CHECK_THAT(errors_in(R"("background": [255, 0.5, 0])"), EndsWith("from 0 to 1, found 255"));
}

TEST_CASE("a group that can be switched is on when it is true or an object") {
  CHECK(accept(with(R"("fence": true)")).has_fence == true);
  CHECK(accept(with(R"("fence": {})")).has_fence == true);
  CHECK(accept(with(R"("fence": false)")).has_fence == false);
  CHECK_THAT(errors_in(R"("fence": "yes")"), ContainsSubstring("an object, or true or false"));
}

TEST_CASE("a written list replaces the default one, up to its limit") {
  const Garden garden = accept(with(R"("gates": [{"color": "red"}])"));
  REQUIRE(garden.gates.size() == 1);
  CHECK(garden.gates[0].color == srgb(0xff0000));
  CHECK_THAT(errors_in(R"("gates": [{}, {}, {}, {}])"), ContainsSubstring("at most 3 items"));
}

TEST_CASE("a required list must be written") {
  CHECK(read("{}").report == "scene.json:1:1: objects: this list is required");
}

TEST_CASE("an item's type chooses its keys, in any letter case") {
  CHECK(accept(R"({"objects": [{"type": "CAIRN", "stones": 4}]})").objects.at(0).stones == 4);
  CHECK_THAT(read(R"({"objects": [{"type": "tree", "stones": 4}]})").report,
             ContainsSubstring("objects.0.stones: unknown key"));
  CHECK(read(R"({"objects": [{"type": "shurb", "genome": "oak"}]})").report ==
        R"(scene.json:1:23: objects.0.type: unknown type "shurb"; did you mean "shrub"?)");
  CHECK(read(R"({"objects": [{}]})").report ==
        R"(scene.json:1:14: objects.0: needs a "type": "tree", "shrub" or "cairn")");
}

TEST_CASE("a document must be an object") {
  CHECK(read("[1]").report == "scene.json:1:1: expected an object, found a list of 1 item");
}

TEST_CASE("control characters in keys, names and values never reach a message") {
  const std::string report =
      read(R"({"objects": [{"type": "tree", "name": "a\nb", "\u001b[2J": 1, "genome": "\t"}]})")
          .report;
  CHECK_THAT(report, ContainsSubstring(R"(objects.a\nb.\x1b[2J: unknown key)"));
  CHECK_THAT(report, ContainsSubstring(R"(unknown species "\t")"));
}

}  // namespace
}  // namespace ramify::garden
