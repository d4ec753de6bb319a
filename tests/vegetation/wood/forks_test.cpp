// Tests how a segment ends, at a fork or in a cap.
#include "support/catch.hpp"
#include "support/recording_sink.hpp"

namespace ramify {
namespace {

struct TaperedSegment {
  Vec3 start{};
  Vec3 end{};
  float start_radius = 0;
  float end_radius = 0;
};

std::vector<TaperedSegment> tapered_segments_of(const std::string& object) {
  const World world = grown(object_scene(object));
  const PlantInstances vegetation(world);
  const PlantInstance& instance = world.instances.at(0);
  std::vector<TaperedSegment> wood;
  vegetation.prototype_of(instance).for_each_segment(instance, [&wood](const LimbSegment& segment) {
    wood.push_back(
        {segment.shoot.start, segment.next.start, segment.shoot.radius, segment.radius_at(1)});
  });
  return wood;
}

TEST_CASE("in every model, a segment ends at least as thick as each child at its end") {
  const std::string object = GENERATE(
      R"({"type": "lsystem", "axiom": "A", "rules": ["A -> F[+A][-A]F"], "depth": 4})",
      R"j({"type": "lsystem", "axiom": "!(1)F[+!(0.9)F][-!(0.9)F]!(0.1)F", "rules": []})j",
      R"j({"type": "lsystem", "axiom": "!(0.2)F[+!(1)F]", "rules": []})j",
      R"({"type": "tree", "genome": {"stem_ratio": 0.3, "branch_ratio": 0.75, "branches": 2,
                                     "min_length": 0.2, "pipe_exponent": 2.3}})",
      R"({"type": "tree", "genome": {"taper": 0.2, "branch_taper": 0.8, "min_length": 0.3,
                                     "lost_branches": 0.3}})",
      R"({"type": "graftal", "depth": 3})");
  INFO(object);
  const std::vector<TaperedSegment> wood = tapered_segments_of(object);
  int joints = 0;
  for (const TaperedSegment& parent : wood) {
    for (const TaperedSegment& child : wood) {
      if (child.start != parent.end) continue;
      ++joints;
      REQUIRE(parent.end_radius >= child.start_radius * (1 - 1e-5F));
    }
  }
  CHECK(joints > 0);
}

TEST_CASE("a filament does not thicken to meet its anther") {
  for (const TaperedSegment& segment :
       tapered_segments_of(R"({"type": "inflorescence", "flower": {"stamens": 5}})")) {
    REQUIRE(segment.end_radius <= segment.start_radius * (1 + 1e-5F));
  }
}

TEST_CASE("the cap of a short, thick segment is no longer than the segment") {
  const World world = grown(
      object_scene(R"({"type": "lsystem", "axiom": "F", "rules": [], "step": 0.5, "radius": 2})"));
  const PlantInstances vegetation(world);
  RecordingSink recording(100);
  vegetation.draw(recording);
  REQUIRE(recording.tubes.size() > 1);
  CHECK_THAT(recording.tubes.back().end.center.y, WithinAbs(1, 1e-5));
}

}  // namespace
}  // namespace ramify
