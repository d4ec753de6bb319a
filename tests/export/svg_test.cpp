// What a plotter or a laser needs of an SVG.
#include <set>
#include <sstream>

#include "export/export.hpp"
#include "scene/load.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

/// The `d` attribute of each path.
std::vector<std::string> path_data_of(const Scene& scene) {
  const std::string svg = export_scene(scene, "a.svg").files.at(0).bytes;
  std::vector<std::string> paths;
  for (std::size_t at = svg.find(" d=\""); at != std::string::npos; at = svg.find(" d=\"", at)) {
    at += 4;
    paths.push_back(svg.substr(at, svg.find('"', at) - at));
  }
  return paths;
}

struct Move {
  char command = 0;
  float x = 0;
  float y = 0;
};

/// Each point that a pen goes to. An arc's radii and flags are passed over.
std::vector<Move> moves_of(const Scene& scene) {
  std::vector<Move> moves;
  for (const std::string& data : path_data_of(scene)) {
    std::istringstream stream(data);
    for (Move move; stream >> move.command;) {
      if (move.command == 'Z') continue;
      for (int skipped = 0; move.command == 'A' && skipped < 5; ++skipped) stream >> move.x;
      REQUIRE(stream >> move.x >> move.y);
      moves.push_back(move);
    }
  }
  return moves;
}

TEST_CASE("a curve is one stroke of a plotter's pen") {
  const Export result = export_scene(
      parse_scene(
          R"({"objects": [{"type": "fractint", "angle": 4, "axiom": "F+F+F+F", "depth": 0}]})"),
      "a.SVG");
  const std::string& svg = result.files.at(0).bytes;
  const std::string path = svg.substr(svg.find(" d=\""));
  CHECK(std::ranges::count(path, 'M') == 1);
  CHECK(std::ranges::count(path, 'L') == 4);
}

TEST_CASE("a line that a curve retraces is drawn once") {
  const std::vector<Move> moves = moves_of(parse_scene(R"({"objects": [{"type": "fractint",
      "angle": 4, "axiom": "F+F+F+F", "rules": ["F=FF+F+F+F+FF"], "depth": 3}]})"));
  std::multiset<std::pair<long, long>> middles;
  for (std::size_t index = 1; index < moves.size(); ++index) {
    if (moves[index].command != 'L') continue;
    middles.emplace(std::lround(moves[index].x + moves[index - 1].x),
                    std::lround(moves[index].y + moves[index - 1].y));
  }
  // The turtle makes 4 * 7^3 = 1372 steps, along 864 edges of its grid.
  CHECK(middles.size() == 864);
  CHECK(std::set(middles.begin(), middles.end()).size() == 864);
}

TEST_CASE("no path leaves the page") {
  const std::string name = GENERATE("shin_landscape", "mobius_circles", "fractint", "binary_tree");
  std::vector<Override> overrides{{"image.width", "300"}, {"image.height", "200"}};
  if (name != "shin_landscape") overrides.push_back({"camera.margin", "-0.3"});
  const std::vector<Move> moves =
      moves_of(load_scene(RAMIFY_SOURCE_DIR "/golden_images/" + name + ".json", overrides));
  REQUIRE_FALSE(moves.empty());
  for (const Move& move : moves) {
    REQUIRE((move.x >= 0 && move.x <= 300 && move.y >= 0 && move.y <= 200));
  }
}

}  // namespace
}  // namespace ramify
