// Tests loading real scenes, species and genome files.
#include "scene/load.hpp"

#include <fmt/format.h>

#include <fstream>

#include "core/error.hpp"
#include "scene/build_world.hpp"
#include "scene/genomes/species.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace ramify {
namespace {

TEST_CASE("a scene of only objects is 2048 by 1920 with seed 0") {
  const Scene scene = parse_scene(R"({"objects": [{"type": "tree", "genome": "cherry"}]})");
  CHECK(scene.image.width == 2048);
  CHECK(scene.image.height == 1920);
  CHECK(scene.seed == 0);
}

TEST_CASE("every shipped scene loads") {
  for (const auto& file :
       std::filesystem::recursive_directory_iterator(RAMIFY_SOURCE_DIR "/scenes")) {
    if (file.path().extension() != ".json") continue;
    if (file_contents(file.path()).find("\"objects\"") == std::string::npos) continue;  // A genome.
    CHECK_NOTHROW(load_scene(file.path()));
  }
}

TEST_CASE("every built-in species loads, and has a one-line description") {
  REQUIRE_FALSE(built_in_species().empty());
  for (const SpeciesFile& species : built_in_species()) {
    CAPTURE(species.name);
    CHECK_NOTHROW(parse_scene(
        fmt::format(R"({{"objects": [{{"type": "tree", "genome": "{}"}}]}})", species.name)));
    const std::string description = species_description(species);
    CHECK_FALSE(description.empty());
    CHECK(description.find('\n') == std::string::npos);
  }
}

TEST_CASE("an override refers to an unnamed object by the name that the scene gives it") {
  const std::string text = R"({"objects": [{"type": "tree", "name": "tree_2"}, {"type": "Tree"},
                                           {"type": "binary_tree"}, {"type": "tree"}]})";
  const Scene plain = parse_scene(text);
  for (std::size_t index = 0; index < plain.objects.size(); ++index) {
    const Override edit{"objects." + plain.objects[index].name + ".seed", "7"};
    CHECK(parse_scene(text, "scene.json", {edit}).objects.at(index).seed == 7);
  }
}

TEST_CASE("a file that cannot be a scene is an input error that names it") {
  const ScratchFolder folder;
  const std::string missing = folder / "missing.json";
  CHECK_THROWS_AS(load_scene(missing), InputError);
  CHECK_THROWS_WITH(load_scene(missing), missing + ": cannot read: No such file or directory");
  CHECK_THROWS_WITH(load_scene(folder.path()),
                    folder.path().string() + ": this is a folder, not a file");
  CHECK_THROWS_WITH(load_scene("/dev/zero"), "/dev/zero:1:1: this is binary data, not JSON text");
}

TEST_CASE("a genome file is found beside the scene that names it") {
  const ScratchFolder folder;
  std::ofstream(folder / "scene.json")
      << R"({"objects": [{"type": "tree", "genome": "mine.json"}]})";
  std::ofstream(folder / "mine.json") << R"({"extends": "cherry", "length": 4})";
  CHECK(skeletons(load_scene(folder / "scene.json")).at(0).skeleton.table.length.mean == 4);
}

}  // namespace
}  // namespace ramify
