// Tests which changes to a scene's files change its text digest.
#include <fstream>

#include "scene/load.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace ramify {
namespace {

std::string digest_of_text(const std::string& text) { return parse_scene(text).text_digest(); }

TEST_CASE("a scene's text digest ignores layout and key order, but not values") {
  const std::string plain = digest_of_text(
      R"({"season": "winter", "objects": [{"type": "tree", "position": [1, 2, 0]}]})");
  CHECK(plain == digest_of_text(R"({"description": "x", "objects": [ // a comment
      {"position": [1.0, 2, -0], "type": "tree"}], "season": "winter", "seed": 3})"));
  CHECK(plain !=
        digest_of_text(
            R"({"season": "winter", "objects": [{"type": "tree", "position": [2, 1, 0]}]})"));
  CHECK(
      plain !=
      digest_of_text(
          R"({"season": "winter", "objects": [{"type": "tree", "position": [1, 2, 0], "seed": 3}]})"));
  CHECK(
      plain !=
      digest_of_text(
          R"({"season": "winter", "objects": [{"type": "tree", "position": [1, 2, 0]}], "animation": {"fps": 12}})"));
}

TEST_CASE("a change to a genome file changes the digest of its scene") {
  const ScratchFolder folder;
  std::ofstream(folder / "scene.json")
      << R"({"objects": [{"type": "tree", "genome": "mine.json"}]})";
  std::ofstream(folder / "mine.json") << R"({"twist": 90})";
  const std::string before = load_scene(folder / "scene.json").text_digest();
  std::ofstream(folder / "mine.json") << R"({"twist": 91})";
  CHECK(load_scene(folder / "scene.json").text_digest() != before);
}

}  // namespace
}  // namespace ramify
