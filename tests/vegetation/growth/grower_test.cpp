// Tests the skeletons that Grower produces: the effect of each gene, the bounds and the limits.
#include <fmt/format.h>

#include <complex>
#include <map>

#include "support/catch.hpp"
#include "support/recording_sink.hpp"

namespace ramify {
namespace {

/// Returns the segments of a single limb without branches.
std::vector<GrownSegment> stem(const std::string& genes) {
  return segments_of(R"({"branches": 0, "stem_ratio": 0.9, "min_length": 0.1, )" + genes + "}");
}

std::vector<double> bends_of(const std::vector<GrownSegment>& limb) {
  std::vector<double> bends;
  bends.reserve(limb.size());
  for (const auto& segment : limb) {
    bends.push_back(degrees_between(segment.shoot.direction, segment.next.direction));
  }
  return bends;
}

/// Returns 0 if three successive segments lie in a plane. Otherwise its sign is their handedness.
float torsion_at(const std::vector<GrownSegment>& limb, std::size_t i) {
  return glm::dot(glm::cross(limb[i].shoot.direction, limb[i + 1].shoot.direction),
                  limb[i + 2].shoot.direction);
}

TEST_CASE("a stem that only shrinks is a cylinder, as long as its geometric series") {
  const auto limb = stem(R"("twist": 0)");
  // 0.9^22 is the first length under 0.1.
  REQUIRE(limb.size() == 23);
  const auto height = to_float((1 - std::pow(0.9, 23)) / 0.1);
  CHECK(glm::distance(limb.back().next.start, {0, height, 0}) < 1e-4F);
}

TEST_CASE("a bend makes a plane logarithmic spiral") {
  const auto limb = stem(R"("stem_bend": 30)");
  for (const auto& segment : limb) CHECK(std::abs(segment.next.start.z) < 1e-5F);
  // As complex numbers, the pole is the sum of the series: i / (1 - 0.9 e^(30 i)).
  const std::complex<float> pole =
      std::complex(0.0F, 1.0F) / (1.0F - std::polar(0.9F, radians(30)));
  const Vec3 center{pole.real(), pole.imag(), 0};
  for (const auto& segment : limb) {
    CHECK_THAT(
        glm::distance(segment.next.start, center) / glm::distance(segment.shoot.start, center),
        WithinAbs(0.9, 1e-4));
  }
}

TEST_CASE("a bend and a twist make a helix, of constant bend and torsion") {
  const auto limb = stem(R"("stem_bend": 30, "twist": 40)");
  CHECK_THAT(moments_of(bends_of(limb)).mean, WithinAbs(30, 1e-3));
  CHECK(moments_of(bends_of(limb)).sd < 1e-3);
  for (std::size_t i = 0; i + 2 < limb.size(); ++i) {
    CHECK_THAT(torsion_at(limb, i), WithinAbs(0.25 * std::sin(radians(40)), 1e-4));
  }
}

TEST_CASE("deviations turn the helix into a squiggle") {
  const auto limb = stem(R"("stem_bend": {"mean": 30, "sd": 10}, "twist": {"mean": 40, "sd": 90})");
  CHECK(moments_of(bends_of(limb)).sd > 5);
  std::vector<double> torsions;
  for (std::size_t i = 0; i + 2 < limb.size(); ++i) torsions.push_back(torsion_at(limb, i));
  CHECK(moments_of(torsions).sd > 0.05);
}

TEST_CASE("lowering min_length leaves every existing segment where it was") {
  const std::string genome = GENERATE("\"cherry\"", "\"willow\"", "\"bamboo\"");
  const std::string sd = GENERATE("0", "0.05");
  const auto with_cutoff = [&](const char* mean) {
    return segments_of(genome, {{"objects.0.genome.min_length.mean", mean},
                                {"objects.0.genome.min_length.sd", sd}});
  };
  const auto coarse = with_cutoff("0.3");
  std::map<std::uint64_t, GrownSegment> fine;
  for (const auto& segment : with_cutoff("0.2")) fine.emplace(segment.shoot.key.bits(), segment);
  REQUIRE(fine.size() > coarse.size());
  for (const auto& segment : coarse) {
    const GrownSegment& same = fine.at(segment.shoot.key.bits());
    REQUIRE((same.shoot.start == segment.shoot.start && same.next.start == segment.next.start &&
             same.next.tangent == segment.next.tangent && same.next.radius == segment.next.radius));
  }
}

TEST_CASE("in the pipe model, the children's radii to the exponent sum to their parent's") {
  const auto segments = segments_of(R"({"pipe_exponent": 2.3, "min_length": 0.1,
    "branches": {"mean": 2, "sd": 1}, "branch_ratio": {"mean": 0.5, "sd": 0.1}})");
  int forks = 0;
  for (const auto& parent : segments) {
    if (parent.is_tip) continue;
    double sum = 0;
    for (const auto& child : segments) {
      if (child.shoot.start == parent.next.start) sum += std::pow(child.shoot.radius, 2.3);
    }
    REQUIRE_THAT(sum, WithinRel(std::pow(parent.shoot.radius, 2.3), 1e-4));
    ++forks;
  }
  CHECK(forks > 50);
}

/// Returns the first shoots of the branches on a trunk of one segment.
std::vector<Shoot> branches_of(const std::string& genes) {
  std::vector<Shoot> branches;
  for (const auto& segment :
       segments_of(R"({"trunk": {"segments": 1}, "min_length": 0.9, )" + genes + "}")) {
    if (segment.order == 1) branches.push_back(segment.shoot);
  }
  return branches;
}

TEST_CASE("each arrangement puts branches at its own bearings and heights") {
  struct Case {
    std::string name;
    std::array<float, 4> bearings;
    std::array<float, 4> heights;
  };
  const Case expected = GENERATE(Case{"whorled", {0, 90, 180, 270}, {1, 0.8F, 0.6F, 0.4F}},
                                 Case{"alternate", {0, 137.5F, 275, 52.5F}, {1, 0.8F, 0.6F, 0.4F}},
                                 Case{"opposite", {0, 180, 90, 270}, {1, 1, 0.6F, 0.6F}},
                                 Case{"flat", {0, 180, 0, 180}, {1, 0.8F, 0.6F, 0.4F}});
  const auto branches = branches_of(R"("branches": 4, "branch_angle": 90, "branch_span": 0.8,
    "arrangement": ")" + expected.name +
                                    "\"");
  REQUIRE(branches.size() == 4);
  for (int i = 0; i < 4; ++i) {
    const Vec3 bearing = about_y(expected.bearings[i]) * Vec3{-1, 0, 0};
    CHECK(degrees_between(branches[i].direction, bearing) < 0.1F);
    CHECK_THAT(branches[i].start.y, WithinAbs(expected.heights[i], 1e-5));
  }
}

TEST_CASE("a bole bears no branches") {
  float lowest = infinity;
  for (const auto& segment : segments_of(R"({"bole": 2})")) {
    if (segment.order == 1) lowest = std::min(lowest, segment.shoot.start.y);
  }
  CHECK_THAT(lowest, WithinAbs(1 + 0.8 + 0.64, 1e-5));
}

TEST_CASE("lean tips the trunk toward +X") {
  const Vec3 direction = stem(R"("lean": 30)").front().shoot.direction;
  CHECK(glm::distance(direction, {0.5F, std::sqrt(0.75F), 0}) < 1e-5F);
}

TEST_CASE("tropism bends a level limb by its angle, and in the end straight up or down") {
  const float tropism = GENERATE(15.0F, -15.0F);
  const auto limb = stem(fmt::format(R"("lean": 90, "tropism": {})", tropism));
  CHECK_THAT(bends_of(limb).front(), WithinAbs(15, 0.2));
  CHECK(degrees_between(limb.back().shoot.direction, world_up * tropism) < 1);
}

TEST_CASE("droop grows toward a limb's end, and flatten levels it") {
  const auto bends = bends_of(stem(R"("lean": 60, "droop": 6)"));
  CHECK(bends[8] > 4 * bends[0]);
  CHECK(std::abs(stem(R"("lean": 30, "flatten": 30)").back().shoot.direction.y) < 0.01F);
}

TEST_CASE("the fraction of lost branches is the requested one") {
  double kept = 0;
  for (int seed = 0; seed < 10; ++seed) {
    kept += static_cast<double>(segments_of(R"({"trunk": {"segments": 1}, "min_length": 0.9,
      "branches": 60, "lost_branches": 0.3})",
                                            {{"seed", std::to_string(seed)}})
                                    .size() -
                                1);
  }
  CHECK_THAT(kept / 600, WithinAbs(0.7, 0.05));
}

TEST_CASE("a crown envelope confines a tree that would otherwise be far larger") {
  const auto extent =
      [](const std::string& crown) {
        float farthest = 0;
        for (const auto& segment : segments_of(R"({"branch_ratio": 0.7, "min_length": 0.1,
        "twist": 137.5, "crown": )" + crown + "}")) {
          farthest = std::max(farthest, glm::length((segment.next.start - Vec3{0, 2, 0}) / 1.5F));
        }
        return farthest;
      };
  const float pruned =
      extent(R"({"width": 3, "base": 0.5, "top": 3.5, "widest": 0.5, "raggedness": 0})");
  CHECK(pruned > 0.8F);
  CHECK(pruned < 1.15F);
  CHECK(extent("false") > 1.8F);
}

TEST_CASE("a hollow crown loses its inner twigs and keeps its outer ones") {
  const auto twigs_within = [](const char* hollow, float near, float far) {
    const auto segments = segments_of(R"({"branch_ratio": 0.7, "min_length": 0.1, "twist": 137.5,
      "crown": {"width": 4, "base": 0.5, "top": 4.5, "widest": 0.5}})",
                                      {{"objects.0.genome.crown.hollow", hollow}});
    return to_float(std::ranges::count_if(segments, [&](const GrownSegment& segment) {
      const float distance = glm::distance(segment.shoot.start, {0, 2.5F, 0}) / 2;
      return segment.order == 3 && distance >= near && distance < far;
    }));
  };
  CHECK(twigs_within("0.6", 0, 0.4F) < 0.4F * twigs_within("0", 0, 0.4F));
  CHECK(twigs_within("0.6", 0.8F, 2) > 0.8F * twigs_within("0", 0.8F, 2));
}

std::string random_genome(RandomKey key) {
  int index = 0;
  const auto any = [&](float low, float high) { return key.child(index++).between(low, high); };
  std::string genome = "{";
  const auto gene = [&](const char* name, float low, float high, float sd) {
    const float mean = any(low, high);
    genome += fmt::format(R"("{}": {{"mean": {}, "sd": {}}}, )", name, mean, any(0, sd));
  };
  gene("stem_ratio", 0.1F, 0.85F, 0.08F);
  gene("branch_ratio", 0.1F, 0.55F, 0.1F);
  gene("taper", 0.05F, 1, 0.5F);
  gene("branch_taper", 0.05F, 1, 0.5F);
  gene("branches", 0, 3, 1);
  gene("branch_angle", 0, 180, 60);
  gene("twist", -360, 360, 90);
  gene("stem_bend", -180, 180, 60);
  gene("length", 0.5F, 1, 0.2F);
  gene("radius", 0.01F, 0.4F, 0.3F);
  gene("min_length", 0.1F, 0.2F, 0.05F);
  gene("lean", -90, 90, 20);
  for (const char* name : {"tropism", "droop"})
    genome += fmt::format(R"("{}": {}, )", name, any(-90, 90));
  for (const char* name : {"branch_span", "fork_swell", "fork_curve", "root_flare"}) {
    genome += fmt::format(R"("{}": {}, )", name, any(0, 1));
  }
  if (any(0, 1) < 0.5F) genome += R"("pipe_exponent": 2, )";
  if (any(0, 1) < 0.5F) genome += R"("crown": {"width": 2, "top": 3}, )";
  return genome + fmt::format(R"("gnarl": {}}})", any(0, 90));
}

TEST_CASE(
    "random genomes give finite numbers, positive radii and joined limbs, within their bounds") {
  const std::string genome = random_genome(RandomKey(GENERATE(range(0, 60))));
  INFO(genome);
  const Specimen specimen(genome, {{"objects.0.style", "tubes"}});
  const Sphere sphere = specimen.vegetation.prototype_of(specimen.world.instances[0])
                            .bounding_sphere(specimen.world.instances[0]);
  const auto segments = segments_of(genome);
  bool is_valid = true;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    const GrownSegment& segment = segments[i];
    is_valid &= segment.shoot.radius > 0 && segment.next.radius > 0;
    is_valid &= std::abs(glm::length(segment.next.tangent) - 1) < 1e-3F;
    if (segment.is_tip) continue;
    const Shoot& child = segments[i + 1].shoot;
    is_valid &= child.start == segment.next.start && child.radius == segment.next.radius;
  }
  RecordingSink recording(20);
  specimen.vegetation.draw(recording);
  for (const Tube& tube : recording.tubes) {
    // No comparison with NaN is true.
    is_valid &= glm::distance(tube.end.center, sphere.center) + tube.end.radius <= sphere.radius;
    is_valid &= tube.start.radius > 0 && std::abs(glm::dot(tube.end.axis, tube.end.across)) < 1e-2F;
  }
  CHECK(is_valid);
}

TEST_CASE("no wood of any subtree is beyond its shoot's reach") {
  const Specimen specimen(GENERATE(
      R"({"extends": "cherry", "min_length": 0.15})", R"({"extends": "willow", "min_length": 0.3})",
      R"({"stem_ratio": 0.98, "branches": 0.3, "branch_angle": 5, "min_length": {"mean": 0.2, "sd": 0.1}})",
      R"({"stem_ratio": 0.7, "radius": 0.001})"));
  struct Visitor {
    const Grower& grower;
    std::vector<Sphere> open{};
    float farthest = 0;
    bool enter(const Shoot& shoot) {
      open.push_back({shoot.start, grower.reach_of(shoot)});
      return true;
    }
    void visit(const LimbSegment& segment) {
      for (const Sphere& bounds : open)
        farthest =
            std::max(farthest, glm::distance(segment.next.start, bounds.center) / bounds.radius);
    }
    void leave(const Shoot& /*shoot*/) { open.pop_back(); }
  };
  const PlantInstance& instance = specimen.world.instances[0];
  const Grower grower = specimen.vegetation.prototype_of(instance).grower(instance);
  Visitor visitor{grower};
  grower.walk(grower.root(), visitor);
  CHECK(visitor.farthest <= 1);
  // A loose bound is safe, but every band pays for it.
  CHECK(visitor.farthest > 0.5F);
}

TEST_CASE("a plant over the limit is refused with advice, without being walked") {
  CHECK_THROWS_WITH(Specimen(R"({"branches": 50, "branch_ratio": 0.9, "min_length": 1e-6})"),
                    StartsWith("objects.tree: ") && ContainsSubstring("raise genome.min_length"));
  CHECK_THROWS_WITH(Specimen(R"({"foliage": {"leaves": {"spacing": 1e-6, "cluster": 64}}})"),
                    ContainsSubstring("raise their spacing"));
  CHECK_THROWS_WITH(Specimen(R"({"min_length": 0.002, "trunks": 200})"),
                    ContainsSubstring("segments, past the limit"));
}

TEST_CASE("a scatter that piles plants a thousand deep is refused") {
  const World world = grown(parse_scene(R"({"image": {"background": "white"}, "objects": [
    {"type": "scatter", "width": 1, "depth": 1, "count": 9000, "plants": [{"type": "tree"}]}]})"));
  CHECK_THROWS_WITH(PlantInstances(world),
                    StartsWith("objects.scatter.plants.0: the plants would overlap"));
}

}  // namespace
}  // namespace ramify
