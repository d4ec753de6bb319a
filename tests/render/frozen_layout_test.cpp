// tests/frozen/v1/layout holds what the first release gave for skeletons, placements, land heights
// and automatic cameras. It is never edited: if this fails, it is the code that must change.
#include <fstream>

#include "layout_record.hpp"
#include "scene/load.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

TEST_CASE("scenes of version 1, or with no version, keep the layout of the first release") {
  const std::string kind = GENERATE("skeletons", "placements", "heights", "cameras");
  const auto cases = nlohmann::json::parse(
      std::ifstream(RAMIFY_SOURCE_DIR "/tests/frozen/v1/layout/" + kind + ".json"));
  REQUIRE_FALSE(cases.empty());

  for (const nlohmann::json& frozen : cases) {
    nlohmann::json scene = frozen.at("scene");
    INFO(kind << " of " << scene.dump());
    CHECK(layout_record(kind, parse_scene(scene.dump())).dump() == frozen.at("record").dump());
    scene["version"] = 1;
    CHECK(layout_record(kind, parse_scene(scene.dump())).dump() == frozen.at("record").dump());
  }
}

}  // namespace
}  // namespace ramify
