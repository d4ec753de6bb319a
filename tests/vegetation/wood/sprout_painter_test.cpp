// Tests the fine twigs that stand out of thick wood.
#include "support/catch.hpp"
#include "support/recording_sink.hpp"

namespace ramify {
namespace {

/// Returns the vectors of an upright, unbranched trunk about 10 m tall. Its own wood is all tubes.
std::vector<Vector> sprouts_of(const std::string& per_metre, float least_pixels) {
  const Specimen specimen(R"({"branches": 0, "length": 1, "radius": 0.2, "stem_ratio": 0.9,
    "stem_bend": 0, "min_length": 0.1, "bark": {"sprouts": )" +
                              per_metre + "}}",
                          {{"objects.0.style", "tubes"}});
  LodThresholds lod = RecordingSink::without_meshes;
  lod.sprout_length = least_pixels;
  RecordingSink recording(200, lod);
  specimen.vegetation.draw(recording);
  return recording.vectors;
}

TEST_CASE("a trunk has as many more sprouts as its gene says, and none by default") {
  CHECK(sprouts_of("0", 10).empty());
  const auto few = static_cast<double>(sprouts_of("20", 10).size());
  const auto many = static_cast<double>(sprouts_of("60", 10).size());
  REQUIRE(few > 0);
  // About 80 sprouts make `few`, so its standard error is about a ninth.
  CHECK_THAT(many / few, WithinAbs(3, 1));
}

TEST_CASE("sprouts are fine, stay near the trunk, and are left out when they are short on screen") {
  for (const Vector& twig : sprouts_of("20", 10)) {
    REQUIRE(twig.start_radius < 0.01F);
    REQUIRE(glm::length(Vec2{twig.end.x, twig.end.z}) < 1.5F);
  }
  CHECK(sprouts_of("20", 100).size() < sprouts_of("20", 10).size());
  CHECK(sprouts_of("20", 300).empty());
}

}  // namespace
}  // namespace ramify
