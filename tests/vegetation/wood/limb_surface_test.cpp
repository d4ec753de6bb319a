// Tests the surface of near wood: that it is closed, and its roots, bark, forks and snow.
#include <map>
#include <tuple>

#include "support/catch.hpp"
#include "support/recording_sink.hpp"
#include "vegetation/wood/limb_surface.hpp"

namespace ramify {
namespace {

using Corner = std::tuple<float, float, float>;

/// Returns the ends of the edges that only one triangle of the wood has, plain tubes included.
std::vector<Vec3> open_edge_ends(RecordingSink& recording) {
  TubeMesher mesher;
  for (const Tube& tube : recording.tubes) recording.add(mesher.mesh(tube));
  std::map<std::pair<Corner, Corner>, int> edges;
  for (const std::array<Vec3, 3>& triangle : recording.wood) {
    for (int i = 0; i < 3; ++i) {
      const Vec3& a = triangle[i];
      const Vec3& b = triangle[(i + 1) % 3];
      const Corner from{a.x, a.y, a.z};
      const Corner to{b.x, b.y, b.z};
      if (from != to) edges[std::minmax(from, to)] += from < to ? 1 : -1;
    }
  }
  std::vector<Vec3> ends;
  for (const auto& [edge, balance] : edges) {
    if (balance != 0) ends.push_back(std::make_from_tuple<Vec3>(edge.first));
  }
  return ends;
}

/// Returns the range of the distances from the Y axis of the vertices between two heights.
std::pair<float, float> radii_between(const RecordingSink& recording, float low, float high) {
  std::pair range{infinity, 0.0F};
  for (const Vertex& vertex : recording.vertices) {
    const Vec3& point = vertex.position;
    if (point.y < low || point.y > high) continue;
    const float radius = glm::length(Vec2{point.x, point.z});
    range = {std::min(range.first, radius), std::max(range.second, radius)};
  }
  return range;
}

TEST_CASE("a trunk's mesh has no crack, from its roots to where it becomes a plain tube") {
  const Specimen specimen(R"({"branches": 0, "radius": 0.3, "stem_ratio": 0.8, "min_length": 0.02,
    "stem_bend": {"mean": 12, "sd": 6}, "twist": 137, "root_flare": 1, "bole": 1,
    "bole_lifts_crown": true, "bark": {"roughness": 1, "knots": 1}})",
                          {{"objects.0.style", "tubes"}, {"ground", "true"}});
  RecordingSink recording(200, {});
  specimen.vegetation.draw(recording);
  REQUIRE_FALSE(recording.tubes.empty());
  REQUIRE(recording.wood.size() > 10'000);
  CHECK(std::ranges::all_of(open_edge_ends(recording), [](const Vec3& end) { return end.y < 0; }));
}

TEST_CASE("on a slope of 45 degrees, the open end of a trunk is under the ground all round") {
  const Scene scene =
      tree_scene(R"({"extends": "oak", "trunk": {"branches": 0}, "min_length": 0.5})",
                 {{"version", GENERATE("1", "2")},
                  {"seed", GENERATE("1", "2", "3")},
                  {"objects.0.position", "[15, 0, 0]"},
                  {"ground.mounds", R"([{"radius": 30, "height": 22}])"}});
  const Land land = land_of(scene);
  REQUIRE(land.normal({15, 0}, 1).y < std::sqrt(0.5F));
  const World world = world_of(scene, land);
  const PlantInstances vegetation(world);
  // The trunk is a plain tube at the first scale, and has its roots at the second.
  RecordingSink recording(GENERATE(5.0F, 60.0F), {.tube_radius = 0, .proxy_spread = 0});
  vegetation.draw(recording);
  const std::vector<Vec3> ends = open_edge_ends(recording);
  REQUIRE_FALSE(ends.empty());
  for (const Vec3& end : ends) REQUIRE(end.y < land.height({end.x, end.z}));
}

TEST_CASE("a fork does not crack the limb that passes through it") {
  const Specimen specimen(
      R"({"radius": 0.2, "min_length": 0.45, "branch_ratio": 0.4, "fork_swell": 0.5})",
      {{"objects.0.style", "tubes"}, {"wind.speed", "5"}});
  RecordingSink recording(200, {});
  specimen.vegetation.draw(recording);
  // The only openings are the base, and the starts of the branches, inside the straight trunk.
  const std::vector<GrownSegment> segments = segments_of(specimen.world);
  for (const Vec3& end : open_edge_ends(recording)) {
    REQUIRE(std::ranges::any_of(segments, [&end](const GrownSegment& segment) {
      const Shoot& shoot = segment.shoot;
      return shoot.is_trunk_base ? end.y < 0.01F
                                 : shoot.parent_radius > 0 && glm::distance(end, shoot.start) <
                                                                  0.95F * shoot.parent_radius;
    }));
  }
}

TEST_CASE("where two limbs meet, both put the surface in the same place with the same normal") {
  // Two cylinders of radius 1 cross at right angles, and the fillet is 0.8 wide.
  const Fork::Limb upright{{}, 0.8F, {{{0, -9, 0}, {0, 18, 0}, 1, 1}}};
  const Fork::Limb level{{}, 0.8F, {{{-9, 0, 0}, {18, 0, 0}, 1, 1}}};
  // On the meeting line, a quadratic smooth minimum is a quarter of its width from each limb.
  const Vec3 meeting{1.2F, 1.2F, 0};
  for (const auto& [normal, other] :
       {std::pair{Vec3{1, 0, 0}, &level}, {Vec3{0, 1, 0}, &upright}}) {
    const std::array neighbours{ForkNeighbour{other, 0.8F, 1}};
    const Vec3 start = meeting - normal * 0.2F;
    const Fillet fillet = fillet_at(start, normal, neighbours);
    // The search stops after three steps, each of which halves its error.
    CHECK(glm::distance(start + normal * fillet.rise, meeting) < 0.2F / 8);
    CHECK(degrees_between(fillet.normal, {1, 1, 0}) < 4);
    CHECK(fillet.ridge > 0.9F);
    CHECK(fillet_at(start + (Vec3{1, 1, 0} - normal), normal, neighbours).rise == 0);
  }
}

TEST_CASE("furrows displace a trunk's outline by their depth, and smooth bark leaves it round") {
  const auto depth_with = [](const std::string& roughness) {
    const Specimen specimen(
        R"({"length": 4, "radius": 0.5, "taper": 1, "min_length": 3.5, "branches": 0,
      "bark": {"ridges": 10, "wiggle": 0, "plates": 0, "roughness": )" +
        roughness + "}}");
    RecordingSink recording(400, {});
    specimen.vegetation.draw(recording);
    const auto [least, greatest] = radii_between(recording, 2, 2.1F);
    return greatest - least;
  };
  CHECK(depth_with("0") < 1e-4F);
  // Lumps alone would give under a third of this.
  CHECK(depth_with("1") > 0.8F * furrow_depth * (2 * pi * 0.5F / 10));
}

TEST_CASE("a flared foot has roots, which differ from tree to tree") {
  std::vector<float> longest;
  for (const char* seed : {"1", "2"}) {
    const Specimen specimen(
        R"({"length": 4, "radius": 0.5, "root_flare": 0.6, "bark": {"roughness": 0}})",
        {{"seed", seed}});
    RecordingSink recording(100, {});
    specimen.vegetation.draw(recording);
    const auto [least, greatest] = radii_between(recording, 0, 0.001F);
    CHECK(greatest > 1.5F * least);
    longest.push_back(greatest);
  }
  CHECK(longest[0] != longest[1]);
}

TEST_CASE("snow stands on top of a level limb, near or far, and not under it") {
  const auto extent = [](const char* load, float pixels_per_metre) {
    const Specimen specimen(
        R"({"length": 1, "radius": 0.04, "taper": 1, "min_length": 2, "lean": 90, "bark": {"roughness": 0}})",
        {{"objects.0.position", "[0, 2, 0]"},
         {"ground.snow_line", "-50"},
         {"ground.snow_load", load}});
    RecordingSink recording(pixels_per_metre, {});
    specimen.vegetation.draw(recording);
    Box box;
    for (const Vertex& vertex : recording.vertices) box.add(vertex.position);
    for (const Vector& vector : recording.vectors) box.add(vector.end, vector.end_radius);
    return box;
  };
  const float pixels_per_metre = GENERATE(10.0F, 500.0F);
  const Box bare = extent("0", pixels_per_metre);
  const Box laden = extent("1", pixels_per_metre);
  CHECK(laden.max.y > bare.max.y + 0.02F);
  CHECK_THAT(laden.min.y, WithinAbs(bare.min.y, 0.005));
}

}  // namespace
}  // namespace ramify
