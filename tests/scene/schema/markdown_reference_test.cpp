#include "scene/schema/markdown_reference.hpp"

#include "scene/load.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace ramify {
namespace {

TEST_CASE("docs/scene-reference.md says what the declarations say") {
  INFO("To update it: build/bin/ramify schema --markdown > docs/scene-reference.md");
  const bool is_current = file_contents(RAMIFY_SOURCE_DIR "/docs/scene-reference.md") ==
                          markdown_reference(scene_spec());
  CHECK(is_current);
}

}  // namespace
}  // namespace ramify
