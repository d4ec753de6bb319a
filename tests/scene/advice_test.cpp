// Tests that error messages name the likely cause of a mistake, and that paths may contain dots.
#include "support/catch.hpp"
#include "support/worlds.hpp"

namespace ramify {
namespace {

TEST_CASE("the error for text that is nearly JSON names the likely cause") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>(
      {{"```json\n{\"objects\": []}\n```\n", "Markdown"},
       {"Here it is:\n~~~\n{\"objects\": []}\n~~~\n", "Markdown"},
       {R"({"seed": NaN})", "no NaN"},
       {R"({"seed": -Infinity})", "no NaN or infinity"},
       {R"({"ground": False})", "lower case"},
       {R"({"ground": None})", "leave the key out"},
       {"version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n", "git lfs pull"}}));
  CHECK_THROWS_WITH(parse_scene(text), ContainsSubstring(cause));
}

TEST_CASE("an unknown word with no near match gets the list of choices") {
  CHECK_THROWS_WITH(object_scene(R"({"type": "box"})"),
                    ContainsSubstring("lsystem") && ContainsSubstring("particles"));
  CHECK_THROWS_WITH(parse_scene(R"({"ground": {"sand": 1}, "objects": []})"),
                    ContainsSubstring("relief") && ContainsSubstring("snow_line"));
}

TEST_CASE("a path reaches an object whose name has dots") {
  const Scene scene = parse_scene(
      R"({"objects": [{"type": "tree", "name": "Tree"}, {"type": "tree", "name": "Tree.001"}]})",
      "scene.json", {{"objects.Tree.001.scale", "2"}, {"objects.Tree.scale", "3"}});
  const World world = grown(scene);
  CHECK(world.instances.at(0).scale == 3);
  CHECK(world.instances.at(1).scale == 2);
}

}  // namespace
}  // namespace ramify
