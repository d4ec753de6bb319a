// Compatibility with the files in tests/frozen, which earlier versions of the formats wrote. Those
// files are never edited or regenerated: if one of these tests fails, the code must change.
#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

/// A workplace that holds a copy of tests/frozen/v1.
struct Frozen : Workplace {
  Frozen() { std::ignore = output_of("cp -r '" RAMIFY_SOURCE_DIR "/tests/frozen/v1/.' ."); }
};

TEST_CASE("scenes and genomes of version 1 open and render") {
  CHECK_THAT(Frozen().output_of("ramify golden update scenes fresh"),
             EndsWith("8 changed, 0 unchanged\n"));
}

TEST_CASE("tiles of version 1 stitch to the picture that was rendered with them") {
  const Frozen place;
  CHECK(place.output_of(
            "ramify stitch tiles/[0-9].png -o a.png && ramify diff a.png tiles/whole.png") ==
        "identical\n");
  const Outcome exr = place.run(
      "ramify stitch tiles/[0-9].exr -o a.exr --quiet && ramify diff a.exr tiles/whole.exr");
  CHECK_THAT(exr.out + exr.err,
             StartsWith("identical") || ContainsSubstring("need the OpenImageIO module"));
}

// A later ramify may render these scenes differently, but it must still recognise that the scene
// files and the images themselves are unchanged.
TEST_CASE("a manifest of version 1 still recognises its scenes and its images") {
  const Frozen place;
  const Outcome outcome = place.run("ramify golden check scenes golden");
  CHECK(outcome.status <= 1);
  CHECK_THAT(outcome.out, !ContainsSubstring("scene has changed") &&
                              !ContainsSubstring("image has been changed") &&
                              !ContainsSubstring("does not say"));
  CHECK_THAT(place.run("ramify golden check scenes golden --seed 9").out,
             ContainsSubstring("made without --seed 9"));

  // An update rewrites the entry of any scene whose digest has changed.
  const auto scenes_in_manifest = [&place] {
    return place.output_of("grep -o '\"scene\": \"[^\"]*' golden/ramify-golden.json");
  };
  const std::string before = scenes_in_manifest();
  std::ignore = place.output_of("ramify golden update scenes golden");
  CHECK(scenes_in_manifest() == before);
}

}  // namespace
}  // namespace ramify
