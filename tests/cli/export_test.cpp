// What the manual promises of `ramify export --triangles` and `--seeds`.
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

const char* const game_oak = R"({"version": 2, "objects": [
    {"type": "tree", "name": "oak", "genome": {"extends": "oak", "min_length": 0.45}}]})";

TEST_CASE("an OBJ has at most --triangles faces, closed limbs and the textures that it names") {
  const Workplace place;
  place.save("oak.json", game_oak);
  CHECK_THAT(place.run("ramify export oak.json -o oak.obj --triangles 2000").err,
             StartsWith("oak.obj: 2000 triangles"));
  CHECK(place.entries() == std::vector<std::string>{"oak.bark1.normal.png", "oak.bark1.png",
                                                    "oak.color1.png", "oak.foliage1.mask.png",
                                                    "oak.foliage1.normal.png", "oak.foliage1.png",
                                                    "oak.json", "oak.mtl", "oak.obj", "twig.json"});
  CHECK_THAT(place.contents("oak.mtl"),
             ContainsSubstring("map_Kd oak.bark1.png\nmap_Bump oak.bark1.normal.png\n"));

  int faces = 0;
  std::string material;
  std::map<std::pair<int, int>, int> limb_edges;
  std::istringstream lines(place.contents("oak.obj"));
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("usemtl ")) material = line;
    if (!line.starts_with("f ")) continue;
    ++faces;
    std::istringstream words(line.substr(2));
    std::array<std::string, 3> corners;
    words >> corners[0] >> corners[1] >> corners[2];
    for (int side = 0; side < 3 && material == "usemtl oak.limbs"; ++side) {
      const int from = std::stoi(corners[side]);
      const int to = std::stoi(corners[(side + 1) % 3]);
      ++limb_edges[{std::min(from, to), std::max(from, to)}];
    }
  }
  CHECK(faces == 2000);
  CHECK_FALSE(limb_edges.empty());
  CHECK(std::ranges::all_of(limb_edges, [](const auto& edge) { return edge.second == 2; }));
}

TEST_CASE("export --seeds writes the file that --seed would for each, and lists them as JSON") {
  const Workplace place;
  place.save("oak.json", game_oak);
  const nlohmann::json report =
      nlohmann::json::parse(place.output_of("ramify export oak.json --seeds 3,8 --triangles 2000 "
                                            "-o 'out/{scene}_{seed:02d}.glb' --json"));
  REQUIRE(report.size() == 2);
  CHECK(report[1].at("seed") == 8);
  CHECK(report[1].at("file") == "out/oak_08.glb");
  std::ignore = place.output_of("ramify export oak.json --seed 8 --triangles 2000 -o one.glb");
  CHECK((place.contents("out/oak_08.glb") == place.contents("one.glb")));
  CHECK((place.contents("out/oak_03.glb") != place.contents("one.glb")));
}

TEST_CASE("export refuses a bad budget or bad seeds, and writes nothing") {
  const auto [flags, message] = GENERATE(table<std::string, std::string>(
      {{"-o a.glb --triangles 1999", "--triangles"},
       {"-o a.glb --triangles many", "--triangles"},
       {"-o a.glb --triangles 20000001", "--triangles"},
       {"-o a.glb --triangles 5000 --detail low", "excludes"},
       {"-o a.svg --triangles 5000", "a.svg: an SVG has no triangles"},
       {"-o a.glb --seeds 1-3", "a.glb: seeds 1 and 2 would both be written here"},
       {"-o '{seed}.glb' --seeds 1-x", "--seeds 1-x"},
       {"-o '{seed}.glb' --seeds 1-3 --seed 2", "excludes"}}));
  const Workplace place;
  const Outcome outcome = place.run("ramify export twig.json " + flags);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(message));
  CHECK(place.entries() == std::vector<std::string>{"twig.json"});
}

}  // namespace
}  // namespace ramify
