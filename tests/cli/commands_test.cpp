// The command line in general (help, usage errors and exit statuses), and the commands check,
// inspect, schema and new.
#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

using nlohmann::json;

TEST_CASE("the version and the help go to standard output") {
  const Workplace place;
  CHECK_THAT(place.output_of("ramify --version"), StartsWith("ramify ") && EndsWith("\n"));
  CHECK_THAT(place.output_of("ramify --help"), ContainsSubstring("inspect"));
  CHECK_THAT(place.output_of("ramify render --help"), ContainsSubstring("--set PATH=VALUE"));
}

TEST_CASE("bad usage has status 2, and a message on standard error alone") {
  const std::string arguments =
      GENERATE("", "draw", "render", "check", "new", "species oak pine", "inspect a b");
  const Outcome outcome = Workplace().run("ramify " + arguments);
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
  CHECK_THAT(outcome.err, ContainsSubstring("--help"));
}

TEST_CASE("a mistyped command or flag gets a suggestion") {
  const Workplace place;
  CHECK_THAT(place.run("ramify rendr twig.json").err,
             ContainsSubstring(R"(did you mean "render"?)"));
  CHECK_THAT(place.run("ramify render twig.json --qualty=best").err,
             ContainsSubstring(R"(did you mean "--quality"?)"));
}

TEST_CASE("a failed write to standard output has status 3") {
  const std::string arguments =
      GENERATE("--version", "schema", "species", "species oak", "new cherry", "check twig.json",
               "inspect twig.json", "render twig.json -o -");
  const Outcome outcome = Workplace().run("ramify " + arguments + " >/dev/full");
  CHECK(outcome.status == 3);
  CHECK_THAT(outcome.err, StartsWith("standard output: cannot write"));
}

TEST_CASE("check continues after a bad scene, and writes no file") {
  const Workplace place;
  place.save("bad.json", "{\"objects\": [],\n  \"sead\": 1}");
  const Outcome outcome = place.run("ramify check bad.json twig.json gone.json");
  CHECK(outcome.status == 2);
  CHECK(outcome.out == "twig.json: ok\n");
  CHECK(outcome.err ==
        "bad.json:2:3: sead: unknown key; did you mean \"seed\"?\n"
        "gone.json: cannot read: No such file or directory\n");
  CHECK(place.entries() == std::vector<std::string>{"bad.json", "twig.json"});
}

TEST_CASE("check refuses a scene that parses but grows over the limits") {
  const Workplace place;
  place.save("huge.json", R"({"objects": [{"type": "tree",
    "genome": {"stem_ratio": 0.95, "branch_ratio": 0.95, "branches": 6, "min_length": 0.00001}}]})");
  const Outcome outcome = place.run("ramify check huge.json");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, StartsWith("huge.json:1:14: objects.tree"));
}

TEST_CASE("inspect gives a self-similar tree one transform per role, computed from its genes") {
  const Workplace place;
  place.save("fern.json", R"({"objects": [{"type": "tree", "name": "a \"fern\"",
    "genome": {"length": 2, "stem_ratio": 0.75, "branch_ratio": 0.25, "twist": 180}}]})");
  const json object = json::parse(place.output_of("ramify inspect fern.json")).at("objects").at(0);
  CHECK(object.at("name") == "a \"fern\"");
  const json& table = object.at("geometry_table");
  CHECK(table.at("length").at("mean") == 2);
  const json& order = table.at("orders").at(0);
  REQUIRE(order.at("stems").size() == 1);
  CHECK(order["stems"][0].at("length_ratio") == 0.75);
  CHECK(order.at("branches").at(0).at("length_ratio") == 0.25);
  // Half a turn about Y is the quaternion (0, 1, 0, 0).
  CHECK_THAT(order["stems"][0].at("rotation").at(1).get<double>(), WithinAbs(1, 1e-6));

  const json& nodes = object.at("topology_list").at("nodes");
  const json& root = nodes.at(object["topology_list"].at("roots").at(0).get<std::size_t>());
  CHECK(nodes.at(root.at("stem").get<std::size_t>()).at("role") == "stem");
  CHECK(nodes.at(root.at("branches").at(0).get<std::size_t>()).at("role") == "branch");
}

TEST_CASE("schema prints a JSON Schema, or the reference") {
  const Workplace place;
  const json schema = json::parse(place.output_of("ramify schema"));
  CHECK(schema.at("$schema") == "https://json-schema.org/draft/2020-12/schema");
  CHECK(schema.at("required") == json::array({"objects"}));
  CHECK_THAT(place.output_of("ramify schema --markdown"), StartsWith("# Scene reference\n"));
}

TEST_CASE("new makes a valid scene of every species listed") {
  const Workplace place;
  const std::string names = place.output_of("ramify species | cut -d' ' -f1");
  CHECK_THAT(names, ContainsSubstring("cherry\n"));
  std::istringstream lines(names);
  for (std::string name; std::getline(lines, name);) {
    CHECK(place.output_of("ramify new " + name + " | ramify check -") == "<stdin>: ok\n");
  }
}

TEST_CASE("new names its tree after the species that it extends") {
  const json scene = json::parse(Workplace().output_of("ramify new CHERRY"));
  CHECK(scene.at("version") == 2);
  CHECK(scene.at("objects") ==
        json::parse(R"([{"type": "tree", "name": "cherry", "genome": {"extends": "cherry"}}])"));
}

TEST_CASE("new writes a new file, but never overwrites an existing one") {
  const Workplace place;
  CHECK(place.output_of("ramify new cherry -o mine.json").empty());
  CHECK(place.contents("mine.json") == place.output_of("ramify new cherry"));
  const std::string before = place.contents("twig.json");
  CHECK(place.run("ramify new cherry -o twig.json").status == 2);
  CHECK(place.contents("twig.json") == before);
}

TEST_CASE("new suggests a species for a mistyped one") {
  const Outcome outcome = Workplace().run("ramify new chery");
  CHECK(outcome.status == 2);
  CHECK(outcome.err == "unknown species \"chery\"; did you mean \"cherry\"?\n");
}

}  // namespace
}  // namespace ramify
