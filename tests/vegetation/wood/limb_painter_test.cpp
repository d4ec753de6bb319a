// Tests the tubes and vectors that limbs are drawn with: their joints, bark and levels of detail.
#include <map>
#include <set>
#include <tuple>

#include "geometry/tube_mesher.hpp"
#include "support/catch.hpp"
#include "support/recording_sink.hpp"

namespace ramify {
namespace {

using Point = std::tuple<float, float, float>;

Point point_of(const Vec3& v) { return {v.x, v.y, v.z}; }

const std::string one_limb =
    R"({"branches": 0, "radius": 0.2, "stem_ratio": 0.85, "min_length": 0.02,
  "stem_bend": {"mean": 25, "sd": 10}, "twist": {"mean": 137, "sd": 30}, "root_flare": 1})";

TEST_CASE("the tubes of a limb join without a crack, whatever their numbers of sides") {
  const Specimen specimen(one_limb, {{"objects.0.style", "tubes"}});
  RecordingSink recording(300);
  specimen.vegetation.draw(recording);

  // In a closed surface, every edge is traversed once in each direction. Only the base is open.
  std::map<std::pair<Point, Point>, int> edges;
  std::set<int> sides;
  TubeMesher mesher;
  for (const Tube& tube : recording.tubes) {
    sides.insert(tube.end.sides);
    const Mesh mesh = mesher.mesh(tube);
    for (const Triangle& triangle : mesh.triangles) {
      for (int i = 0; i < 3; ++i) {
        const Point from = point_of(mesh.vertices[triangle[i]].position);
        const Point to = point_of(mesh.vertices[triangle[(i + 1) % 3]].position);
        if (from != to) edges[std::minmax(from, to)] += from < to ? 1 : -1;
      }
    }
  }
  const auto open = std::ranges::count_if(edges, [](const auto& edge) { return edge.second != 0; });
  CHECK(open == recording.tubes.front().start.sides);
  CHECK(*sides.begin() == 3);
  CHECK(sides.size() > 10);
}

TEST_CASE("bark continues from tube to tube without a break or a twist") {
  const Specimen specimen(one_limb, {{"objects.0.style", "tubes"}});
  RecordingSink recording(300);
  specimen.vegetation.draw(recording);
  for (std::size_t i = 1; i < recording.tubes.size(); ++i) {
    const Tube& tube = recording.tubes[i];
    const Ring& before = recording.tubes[i - 1].end;
    REQUIRE(tube.start.bark_distance == before.bark_distance);
    REQUIRE(tube.start.across == before.across);
    REQUIRE(tube.ridges == recording.tubes[0].ridges);
    REQUIRE(degrees_between(tube.start.across, tube.end.across) < 45);
  }
}

TEST_CASE("a bending limb curves through several prisms between branch points") {
  const Specimen specimen(one_limb);
  RecordingSink recording(300);
  specimen.vegetation.draw(recording);
  for (std::size_t i = 0; i < 30; ++i) {
    CHECK(degrees_between(recording.tubes.at(i).start.axis, recording.tubes.at(i).end.axis) < 14);
  }
}

TEST_CASE("a ring keeps its circle's perimeter, and so its mean width, down to three sides") {
  Tube tube;
  tube.start = {.axis = world_up, .across = {1, 0, 0}, .radius = 1, .sides = GENERATE(3, 4, 9, 40)};
  tube.end = tube.start;
  TubeMesher mesher;
  const Mesh mesh = mesher.mesh(tube);
  const float side = glm::distance(mesh.vertices[0].position, mesh.vertices[1].position);
  CHECK_THAT(side * to_float(tube.start.sides), WithinRel(2 * pi, 1e-4F));
}

TEST_CASE("the style selects tubes, vectors, or tubes for thick limbs and vectors for thin ones") {
  const auto counts = [](const char* style) {
    const Specimen specimen("{}", {{"objects.0.style", style}});
    RecordingSink recording(100);
    specimen.vegetation.draw(recording);
    float widest_vector = 0;
    for (const Vector& vector : recording.vectors) {
      widest_vector = std::max(widest_vector, 100 * vector.start_radius);
    }
    return std::tuple(!recording.tubes.empty(), !recording.vectors.empty(), widest_vector < 1.5F);
  };
  CHECK(counts("tubes") == std::tuple(true, false, true));
  CHECK(counts("vectors") == std::tuple(false, true, false));
  CHECK(counts("mixed") == std::tuple(true, true, true));
}

TEST_CASE("root_flare widens the trunk's base by its value, and fork_swell widens the forks") {
  const Specimen specimen(
      R"({"length": 2, "radius": 0.1, "taper": 1, "root_flare": 0.5, "fork_swell": 0.5})");
  RecordingSink recording(100);
  specimen.vegetation.draw(recording);
  std::map<float, float> radius_by_height;
  for (const Tube& tube : recording.tubes) {
    if (tube.start.center.x == 0) radius_by_height.emplace(tube.start.center.y, tube.start.radius);
  }
  CHECK_THAT(radius_by_height.at(0), WithinRel(0.15F, 1e-4F));
  CHECK_THAT(radius_by_height.lower_bound(0.55F)->second, WithinRel(0.1F, 0.03F));
  CHECK(radius_by_height.at(2) > 0.115F);
}

TEST_CASE("a trunk's base extends into the ground, if there is any") {
  const auto lowest = [](const char* ground) {
    const Specimen specimen(R"({"radius": 0.1})", {{"ground", ground}});
    RecordingSink recording(100);
    specimen.vegetation.draw(recording);
    return recording.tubes.at(0).start.center.y;
  };
  CHECK(lowest("true") < -0.1F);
  CHECK(lowest("false") == 0);
}

TEST_CASE("every level of detail draws the same skeleton") {
  const std::string genome = R"({"extends": "oak", "min_length": 0.6, "foliage": "none"})";
  const Specimen specimen(genome);
  for (const float pixels_per_metre : {8.0F, 60.0F, 400.0F}) {
    RecordingSink recording(pixels_per_metre);
    specimen.vegetation.draw(recording);
    std::set<Point> drawn;
    for (const Tube& tube : recording.tubes) drawn.insert(point_of(tube.end.center));
    for (const Vector& vector : recording.vectors) drawn.insert(point_of(vector.end));
    CHECK(std::ranges::all_of(segments_of(genome), [&drawn](const GrownSegment& segment) {
      return drawn.contains(point_of(segment.next.start));
    }));
  }
}

TEST_CASE("paint colours the tips and nothing thicker") {
  const Specimen specimen(R"({"min_length": 0.1, "foliage": {"show": "paint",
    "paint": {"color": "red", "twig_length": 1}}})",
                          {{"objects.0.style", "vectors"}});
  RecordingSink recording(30);
  specimen.vegetation.draw(recording);
  const auto is_red = [](const Vector& vector) { return vector.color.g == 0; };
  CHECK(std::ranges::count_if(recording.vectors, is_red) ==
        std::ranges::count_if(segments_of(R"({"min_length": 0.1})"), &GrownSegment::is_tip));
}

}  // namespace
}  // namespace ramify
