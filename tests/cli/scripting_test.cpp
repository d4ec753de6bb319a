// What a script relies on: several scenes in one run, output as JSON, and the forms of --set.
#include <nlohmann/json.hpp>
#include <sstream>

#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

using nlohmann::json;

const std::string misspelt_scene = "{\n  \"sede\": 3,\n  \"objects\": []\n}";
const std::string empty_object_scene =
    "{\"image\": {\"width\": 16, \"height\": 16, \"background\": \"white\"},\n"
    " \"objects\": [{\"type\": \"particles\", \"opacity\": 0}]}";
const std::string small_oak_scene = R"({"image": {"width": 40, "height": 40, "background": "white"},
  // A sapling.
  "objects": [{"type": "tree", "genome": {"extends": "oak", "min_length": 0.8}}]})";

/// Returns the events of one kind that `--progress json` printed.
std::vector<json> events_called(const std::string& kind, const std::string& lines) {
  std::vector<json> events;
  std::istringstream stream(lines);
  for (std::string line; std::getline(stream, line);) {
    if (const json event = json::parse(line); event.at("event") == kind) events.push_back(event);
  }
  return events;
}

/// Returns the bytes of oak.json's picture with these flags. They include a hash of its values.
std::string oak_picture_with(const Workplace& place, const std::string& flags) {
  return place.output_of("ramify render oak.json -o - " + flags);
}

TEST_CASE("several scenes in one run get the files that they would get alone") {
  const Workplace place;
  place.save("trees/100% #1.json", small_oak_scene);
  const Outcome run = place.run(
      "ramify render twig.json trees/*.json --seeds 1-2 -o 'out/{scene}.{seed}.png' "
      "--stats 'out/{scene}.{seed}.json' --progress json");
  CHECK(run.status == 0);
  CHECK(place.contents("out/twig.1.png") ==
        place.output_of("ramify render twig.json --seed 1 -o -"));
  CHECK(place.contents("out/100% #1.2.png") ==
        place.output_of("ramify render trees/*.json --seed 2 -o -"));
  CHECK(json::parse(place.contents("out/100% #1.1.json")).at("width") == 40);
  CHECK(events_called("written", run.out).at(2).at("file") == "out/100% #1.1.png");
  CHECK(events_called("progress", run.out).back() ==
        json{{"event", "progress"}, {"percent", 100}, {"done", 4}, {"total", 4}});

  CHECK(place.output_of("ramify render twig.json trees/*.json --dry-run") ==
        "1\t0\ttwig.png\n1\t0\t100% #1.png\n");
  CHECK(place.output_of("ramify render twig.json trees/*.json --seeds 2-3 --resume --dry-run "
                        "-o 'out/{scene}.{seed}.png'") ==
        "1\t3\tout/twig.3.png\n1\t3\tout/100% #1.3.png\n");
}

TEST_CASE("a run goes on past a scene that fails, and exits with the worst status") {
  const Workplace place;
  place.save("bad.json", misspelt_scene);
  const Outcome bad_input = place.run("ramify render bad.json missing.json twig.json --quiet");
  CHECK(bad_input.status == 2);
  CHECK_THAT(bad_input.err, StartsWith("bad.json:2:3: sede: unknown key") &&
                                EndsWith("2 of 3 scenes failed: bad.json, missing.json\n"));
  CHECK_FALSE(place.contents("twig.png").empty());

  // A limit of one block on the size of a file stands for a full disk.
  place.save("full.json", R"({"image": {"width": 300, "height": 300, "background": "white"},
                              "objects": [{"type": "binary_tree", "depth": 9}]})");
  const Outcome machine = place.run("ulimit -f 1; ramify render full.json bad.json --quiet");
  CHECK(machine.status == 3);
  CHECK_THAT(machine.err, ContainsSubstring("2 of 2 scenes failed"));
}

TEST_CASE("scenes that would overwrite each other's files are refused before any is drawn") {
  const Workplace place;
  place.save("a.json", place.contents("twig.json"));
  place.save("more/twig.json", place.contents("twig.json"));
  const auto [flags, message] = GENERATE(table<std::string, std::string>(
      {{"twig.json a.json -o both.png", "twig.json and a.json would both be written here"},
       {"twig.json a.json -o both.gif", "put {scene} in the name"},
       {"twig.json a.json --stats both.json", "put {scene} in the name"},
       {"twig.json more/twig.json", "scenes of the same name"},
       {"twig.json a.json --stats 'a.json'", "the scene"}}));
  const std::vector<std::string> before = place.entries();
  const Outcome run = place.run("ramify render " + flags);
  CHECK(run.status == 2);
  CHECK_THAT(run.err, ContainsSubstring(message));
  CHECK(place.entries() == before);
}

TEST_CASE("check --json lists each fault with its place, and --progress json reports the same") {
  const Workplace place;
  place.save("bad.json", misspelt_scene);
  place.save("empty.json", empty_object_scene);
  CHECK(json::parse(place.output_of("ramify check twig.json --json")) == json::array());

  const Outcome checked = place.run("ramify check bad.json twig.json empty.json --json");
  CHECK(checked.status == 2);
  const json faults = json::parse(checked.out);
  REQUIRE(faults.size() == 2);
  CHECK(faults[0] == json{{"severity", "error"},
                          {"file", "bad.json"},
                          {"line", 2},
                          {"column", 3},
                          {"path", "sede"},
                          {"message", "unknown key; did you mean \"seed\"?"},
                          {"scene", "bad.json"}});
  CHECK(faults[1].at("severity") == "warning");
  CHECK(faults[1].at("line") == 2);
  CHECK(faults[1].at("path") == "objects.0");

  const std::string together = place.run("ramify render bad.json empty.json --progress json").out;
  CHECK(events_called("progress", together).back().at("percent") == 50);
  for (json fault : faults) {
    const std::string severity = fault.at("severity");
    const std::string alone =
        place.run("ramify render --progress json " + fault.at("scene").get<std::string>()).out;
    fault["event"] = severity;
    CHECK(events_called(severity, together) == std::vector<json>(1, fault));
    CHECK(events_called(severity, alone) == std::vector<json>(1, fault));
  }
}

TEST_CASE("a fault in a genome file, a flag or a missing file says which scene it is for") {
  const Workplace place;
  place.save("a.json", R"({"objects": [{"type": "tree", "genome": "g.json"}]})");
  place.save("g.json", R"({"twist": "much"})");
  const json faults =
      json::parse(place.run("ramify check a.json gone.json --json --set seed=-1").out);
  REQUIRE(faults.size() == 3);
  CHECK(faults[0].at("file") == "g.json");
  CHECK(faults[0].at("scene") == "a.json");
  CHECK(faults[1].at("file") == "--set seed=-1");
  CHECK(faults[1].at("line").is_null());
  CHECK(faults[2].at("file") == "gone.json");
  CHECK(faults[2].at("path").is_null());
}

TEST_CASE("an error that shows only when an object grows is located too") {
  const Workplace place;
  place.save("a.json",
             "{\"ground\": true, \"objects\": [{\"type\": \"scatter\", \"name\": \"wood.1\",\n"
             "  \"count\": 5, \"plants\": [{\"type\": \"tree\", \"min_height\": 9000}]}]}");
  for (const std::string command : {"check", "render", "export -o a.glb"}) {
    CHECK_THAT(place.run("ramify " + command + " a.json").err,
               StartsWith("a.json:2:3: objects.wood.1.count: only 0 of 5"));
  }
}

TEST_CASE("species and export print JSON") {
  const Workplace place;
  const json species = json::parse(place.output_of("ramify species --json"));
  std::string names;
  for (const json& entry : species) {
    names += entry.at("name").get<std::string>() + "\n";
    CHECK_FALSE(entry.at("description").get<std::string>().empty());
  }
  CHECK(names == place.output_of("ramify species | cut -d' ' -f1"));
  CHECK(place.output_of("ramify species oak --json") == place.output_of("ramify species oak"));

  place.save("oak.json", small_oak_scene);
  const json mesh =
      json::parse(place.output_of("ramify export oak.json -o '{scene}.obj' --detail low --json"));
  CHECK(mesh.at("file") == "oak.obj");
  CHECK(mesh.at("triangles") == std::stoi(place.output_of("grep -c '^f ' oak.obj")));
  CHECK(mesh.at("files").size() > 1);
  for (const json& file : mesh.at("files"))
    CHECK(file.at("bytes") == place.contents(file.at("file")).size());
  const json drawing = json::parse(place.output_of("ramify export oak.json -o oak.svg --json"));
  CHECK(drawing.at("shapes") > 0);
  CHECK(drawing.at("left_out") == json::array({"light"}));
}

TEST_CASE("--set reads a Python literal where the value would otherwise be an error") {
  const Workplace place;
  place.save("oak.json", small_oak_scene);
  const auto [python, as_json] = GENERATE(table<std::string, std::string>(
      {{"light.shadows=False", "light.shadows=false"},
       {"'camera.position=(1, 2.5, 30)'", "'camera.position=[1, 2.5, 30]'"},
       {R"("season='autumn'")", "season=autumn"},
       {R"("objects.0.genome.extends='birch'")", "objects.0.genome.extends=birch"},
       {R"("light={'elevation': 20, 'shadows': True, 'color': None}")",
        R"('light={"elevation": 20}')"},
       {"camera.fov=60 --set camera.fov=None", "seed=0"},
       {"ground=True --set ground.dryness=1", "ground.dryness=1"}}));
  INFO(python);
  CHECK(oak_picture_with(place, "--set " + python) == oak_picture_with(place, "--set " + as_json));
}

TEST_CASE("--set leaves a Python literal alone where it is valid as text") {
  const Workplace place;
  place.save("oak.json", small_oak_scene);
  for (const std::string name : {"True", "None", "'a'", "(1, 2)"}) {
    const json objects =
        json::parse(
            place.output_of("ramify inspect oak.json --set \"objects.0.name=" + name + "\""))
            .at("objects");
    CHECK_THAT(objects.at(0).at("name").get<std::string>(), ContainsSubstring(name));
  }
  CHECK_THAT(
      place.run(R"(ramify check oak.json --set "season='autum'")").err,
      StartsWith("--set season='autum': season:") && ContainsSubstring("did you mean \"autumn\""));
}

TEST_CASE("--set appends to a list with +=") {
  const Workplace place;
  place.save("oak.json", small_oak_scene);
  const json objects =
      json::parse(
          place.output_of(
              R"(ramify inspect oak.json --set "objects+={'type': 'tree', 'name': 'second'}")"))
          .at("objects");
  REQUIRE(objects.size() == 2);
  CHECK_THAT(objects[1].at("name").get<std::string>(), EndsWith("second"));

  const std::string path = R"({"path": [[0, 9], [0, -9]], "width": 2})";
  CHECK(oak_picture_with(place, "--set 'ground.areas+=" + path + "'") ==
        oak_picture_with(place, "--set 'ground.areas=[" + path + "]'"));
  // This list has default items, which a new list would replace.
  CHECK_THAT(
      place
          .run(
              R"(ramify check twig.json --set 'objects.0={"type": "bud_tree"}' --set objects.0.branch_chance+=0.5)")
          .err,
      ContainsSubstring("can only be set as a whole"));
  CHECK(place.run("ramify check oak.json --set metadata.c++=1").status == 0);
  CHECK_THAT(place.run("ramify check oak.json --set seed+=1").err,
             ContainsSubstring("appends to a list"));
}

TEST_CASE("the children of breed inherit --set, and keep the parent's comments") {
  const Workplace place;
  place.save("trees/oak.json", small_oak_scene);
  place.save("stock.json", R"({"extends": "birch"})");
  std::ignore = place.output_of(
      "ramify breed trees/oak.json -o litter --count 1 --set light.shadows=False "
      R"(--set 'objects+={"type": "tree", "genome": "stock.json"}')");
  CHECK_THAT(place.contents("litter/01.json"), ContainsSubstring("// A sapling.") &&
                                                   ContainsSubstring("\"shadows\": false") &&
                                                   ContainsSubstring("\"../stock.json\""));
  CHECK(place.contents("trees/oak.json") == small_oak_scene);
  CHECK_THAT(place.run("ramify breed trees/oak.json -o litter --set sede=1").err,
             StartsWith("--set sede=1: "));
}

TEST_CASE("a seed may be any unsigned 32-bit number") {
  const Workplace place;
  place.save("oak.json", small_oak_scene);
  std::ignore = place.output_of(
      "ramify render oak.json --seeds 4294967295,2147483647 -o '{seed}.png' && "
      "ramify render oak.json --seed 4294967295 --tile 0-1/2 -o 'tile{tile}.png' && "
      "ramify stitch tile0.png tile1.png -o 'whole{seed}.png' && "
      "ramify breed oak.json --count 1 --seed 4294967295 -o 'litter{seed}'");
  CHECK(place.run("ramify diff 4294967295.png whole4294967295.png").status == 0);
  CHECK(place.run("ramify diff 4294967295.png 2147483647.png").status == 1);
  CHECK_FALSE(place.contents("litter4294967295/01.json").empty());
  for (const std::string command : {"render --seed", "render --seeds", "breed -o litter --seed"}) {
    CHECK(place.run("ramify " + command + " 4294967296 oak.json").status == 2);
  }
}

}  // namespace
}  // namespace ramify
