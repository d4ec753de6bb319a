// Tests the H-tree model against González, "A tutorial and recipe for moving fractal trees".
#include <fmt/format.h>

#include <set>

#include "support/catch.hpp"
#include "support/recording_sink.hpp"
#include "support/wood.hpp"

namespace ramify {
namespace {

using Sticks = std::vector<Stick>;

Scene h_scene(const std::string& members) {
  return object_scene(R"({"type": "h_tree", )" + members + "}");
}

/// Grows an H-tree in the tubes style, because the flat style offsets its levels slightly in depth.
Sticks h_tree(const std::string& members) {
  return sticks_of(grown(h_scene(R"("style": "tubes", )" + members)));
}

Sticks rotated(int depth, std::string_view mode, double angle, std::string_view more = "") {
  return h_tree(fmt::format(R"({} "depth": {}, "rotation": {{"mode": "{}", "angle": {}}})", more,
                            depth, mode, angle));
}

Vec3 size_of(const Sticks& sticks) {
  Vec3 minimum{0};
  Vec3 maximum{0};
  for (const Stick& stick : sticks) {
    minimum = glm::min(minimum, stick.end);
    maximum = glm::max(maximum, stick.end);
  }
  return maximum - minimum;
}

float greatest_move(const Sticks& from, const Sticks& to) {
  float greatest = 0;
  for (std::size_t i = 0; i < from.size(); ++i) {
    greatest = std::max(greatest, glm::distance(from[i].end, to.at(i).end));
  }
  return greatest;
}

/// Returns the distance between the axes of two sticks.
float gap_between(const Stick& a, const Stick& b) {
  const Vec3 u = a.end - a.start;
  const Vec3 v = b.end - b.start;
  const Vec3 apart = b.start - a.start;
  const Vec3 normal = glm::cross(u, v);
  const float skew = glm::dot(normal, normal);
  const float guess = skew > 0 ? saturate(glm::dot(glm::cross(apart, v), normal) / skew) : 0;
  const float on_b = saturate(glm::dot(u * guess - apart, v) / glm::dot(v, v));
  const float on_a = saturate(glm::dot(v * on_b + apart, u) / glm::dot(u, u));
  return glm::length(apart + v * on_b - u * on_a);
}

/// Returns the minimum distance between two sticks that are neither siblings nor parent and child.
float min_gap(const Sticks& sticks) {
  std::vector<int> parents;
  parents.reserve(sticks.size());
  std::vector<int> latest_at_level(32);
  float minimum = infinity;
  for (int i = 0; const Stick& stick : sticks) {
    parents.push_back(stick.order == 0 ? -1 : latest_at_level[stick.order - 1]);
    for (int j = 0; j < i; ++j) {
      if (j == parents[i] || parents[j] == parents[i]) continue;
      // Most pairs are plainly too far apart.
      const Vec3 low = glm::min(stick.start, stick.end) - glm::max(sticks[j].start, sticks[j].end);
      if (std::max(low.x, low.y) < minimum)
        minimum = std::min(minimum, gap_between(stick, sticks[j]));
    }
    latest_at_level[stick.order] = i++;
  }
  return minimum;
}

/// Returns the distance from the left subtree to the plane x = 0, or a negative value if it
/// crosses.
float clearance_of_middle(const Sticks& sticks) {
  float clearance = infinity;
  for (std::size_t i = 0; i < sticks.size() / 2; ++i) {
    clearance = std::min(clearance, -sticks[i].end.x);
  }
  return clearance;
}

/// Returns the highlighted path alone, without the four segments of the dot at its end.
Sticks highlighted(const std::string& members) {
  Sticks path = h_tree(R"("k1": 1, )" + members);
  std::erase_if(path, [](const Stick& stick) { return stick.color == default_color; });
  if (!path.empty()) path.resize(path.size() - 4);
  return path;
}

TEST_CASE("an H-tree's bars lie along the axes in turn, and shrink by K1, K2 and K3 in turn") {
  const Sticks sticks = h_tree(R"("dimensions": 3, "depth": 5, "length": 2,
                                  "k1": 0.9, "k2": 0.7, "k3": 0.6)");
  REQUIRE(sticks.size() == 2 * 31);
  const std::array<float, 5> halves{1, 0.9F, 0.9F * 0.7F, 0.9F * 0.7F * 0.6F, 0.81F * 0.7F * 0.6F};
  for (const Stick& stick : sticks) {
    Vec3 expected{0};
    expected[stick.order % 3] = halves[stick.order];
    CHECK(glm::distance(glm::abs(stick.end - stick.start), expected) < 1e-5F);
  }
}

TEST_CASE("with K1 K2 = 1/2 an H-tree fills a rectangle of 2L by 2 K1 L") {
  const double k1 = GENERATE(1.0, std::sqrt(0.5), 0.6);
  const Sticks sticks =
      h_tree(fmt::format(R"("depth": 12, "length": 3, "k1": {}, "k2": {})", k1, 0.5 / k1));
  // Six bars along each axis reach all but 1/64 of the way.
  const Vec3 size = size_of(sticks) * (64.0F / 63);
  CHECK_THAT(size.x, WithinAbs(2 * 3, 1e-4));
  CHECK_THAT(size.y, WithinAbs(2 * k1 * 3, 1e-4));
  CHECK(size.z < 1e-4F);

  std::set<std::pair<int, int>> cells;
  for (const Stick& stick : sticks) {
    const Vec3 cell = stick.end / size * 64.0F;
    if (stick.order == 11) cells.emplace(floor_to_int(cell.x), floor_to_int(cell.y));
  }
  CHECK(cells.size() == 64 * 64);
}

TEST_CASE("with ratios of 1, 1 and 1/2 an H-tree fills a cube of side 2L") {
  const Sticks sticks = h_tree(R"("dimensions": 3, "depth": 9, "k1": 1, "k2": 1, "k3": 0.5)");
  CHECK(glm::distance(size_of(sticks), Vec3{2 * 7.0F / 8}) < 1e-4F);
  CHECK_THAT(min_gap(sticks), WithinAbs(1.0 / 8, 1e-4));
}

TEST_CASE("a subtree rotates about its parent, with or against the one at the other end") {
  for (const auto& [mode, sense] : {std::pair{"fixed", 1.0}, std::pair{"opposite", -1.0}}) {
    for (const Stick& stick : rotated(2, mode, 30)) {
      if (stick.order == 0) continue;
      const double slope = std::tan(radians(30)) * (stick.start.x > 0 ? 1 : sense);
      CHECK_THAT(stick.end.x, WithinAbs(stick.start.x, 1e-6));
      CHECK_THAT(stick.end.z / stick.end.y, WithinAbs(slope, 1e-5));
    }
  }
}

TEST_CASE("beyond the levels that rotate, each subtree of an H-tree stays flat") {
  const Sticks sticks = h_tree(R"("depth": 7, "rotation": {"angle": 40, "levels": 2})");
  std::array<Vec3, 7> directions{};
  for (const Stick& stick : sticks) {
    directions[stick.order] = glm::normalize(stick.end - stick.start);
    if (stick.order < 2) continue;
    const float cosine = std::abs(glm::dot(directions[stick.order], directions[stick.order - 2]));
    CHECK_THAT(cosine, WithinAbs(stick.order == 2 ? std::cos(radians(40)) : 1, 1e-4));
  }
}

TEST_CASE("in every mode an H-tree moves smoothly, and a full turn brings it exactly back") {
  const std::string mode = GENERATE("fixed", "opposite", "random");
  const Sticks start = rotated(8, mode, 0);
  CHECK(greatest_move(start, rotated(8, mode, 360)) == 0);
  CHECK(greatest_move(start, rotated(8, mode, 359.99)) < 0.002F);
  CHECK(greatest_move(start, rotated(8, mode, 100)) > 0.3F);
  CHECK(greatest_move(rotated(8, mode, 179.995), rotated(8, mode, 180.005)) < 0.002F);
}

TEST_CASE("under random rotation the centre of gravity stays in the middle of the longest bar") {
  const std::string more = GENERATE(R"("seed": 1,)", R"("seed": 2, "dimensions": 3,)");
  const Sticks sticks = rotated(10, "random", 23, more);
  glm::dvec3 moment{0};
  double mass = 0;
  for (const Stick& stick : sticks) {
    const double weight = stick.length() * square(stick.radius);
    moment += glm::dvec3(stick.start + stick.end) * (weight / 2);
    mass += weight;
  }
  CHECK(glm::length(moment / mass) < 1e-6);
  CHECK(size_of(sticks).z > 0.5F);
  CHECK(greatest_move(sticks, rotated(10, "random", 23, R"("seed": 3,)")) > 0.3F);
}

TEST_CASE("rotated in opposite senses, the halves of the flat tree stay on their own sides") {
  for (int angle = 0; angle <= 180; angle += 6) {
    CHECK(clearance_of_middle(rotated(10, "opposite", angle)) > 0.03F);
  }
  // At rest, the gap is half of the shortest bar.
  const double at_rest = std::pow(0.5, 4.5) / 2;
  CHECK_THAT(min_gap(rotated(10, "opposite", 0)), WithinAbs(at_rest, 1e-4));
  for (const int angle : {10, 90, 149}) CHECK(min_gap(rotated(10, "opposite", angle)) > at_rest);
}

TEST_CASE("contrary to the paper, bars of the flat tree that rotate the same way do touch") {
  CHECK(min_gap(rotated(10, "fixed", 148.675)) < 1e-5F);
  CHECK(min_gap(rotated(9, "fixed", 148.675)) > 0.01F);
}

TEST_CASE("at any angles, halves of the flat tree cannot meet within 6 levels or below K = 0.673") {
  float when_deep = infinity;
  for (int seed = 0; seed < 12; ++seed) {
    const std::string own = fmt::format(R"("seed": {},)", seed);
    CHECK(clearance_of_middle(rotated(6, "random", 17, own)) > 0);
    CHECK(clearance_of_middle(rotated(11, "random", 17, own + R"("k1": 0.673, "k2": 0.673,)")) > 0);
    when_deep = std::min(when_deep, clearance_of_middle(rotated(13, "random", 17, own)));
  }
  CHECK(when_deep < 0);
}

TEST_CASE("the bars of the space-filling tree collide when they rotate") {
  CHECK(min_gap(rotated(5, "opposite", 0, R"("dimensions": 3,)")) > 0.1F);
  CHECK(min_gap(rotated(5, "opposite", 90, R"("dimensions": 3,)")) < 1e-5F);
}

TEST_CASE("the path to (0.001011, -0.01111) is r l l r l r across and d u d d d down") {
  const std::string point =
      GENERATE(R"("binary": ["0.001011", "-0.01111"])", R"("point": [0.171875, -0.46875])");
  const Sticks path = highlighted(R"("k2": 0.5, "path": {)" + point + "}");
  std::string across;
  std::string down;
  Vec3 reached{0};
  for (const Stick& stick : path) {
    CHECK(glm::distance(stick.start, reached) < 1e-6F);
    const Vec3 move = stick.end - stick.start;
    if (std::abs(move.x) > std::abs(move.y)) {
      across += move.x > 0 ? 'r' : 'l';
    } else {
      down += move.y > 0 ? 'u' : 'd';
    }
    reached = stick.end;
  }
  CHECK(across == "rllrlr");
  CHECK(down == "duddd");
  CHECK(glm::distance(reached, Vec3{11.0F / 64, -15.0F / 32, 0}) < 1e-5F);
}

TEST_CASE("a path converges on a point at which no bar ends") {
  const Vec3 point = GENERATE(Vec3{0.3F, -0.7F, 0.1F}, Vec3{-1, 1, 0}, Vec3{0.5F, 0.125F, 0.5F});
  const Sticks path = highlighted(
      fmt::format(R"("dimensions": 3, "k2": 1, "k3": 0.5, "path": {{"point": [{}, {}, {}]}})",
                  point.x, point.y, point.z));
  REQUIRE(path.size() == 12);
  const Vec3 miss = glm::abs(path.back().end - point);
  CHECK(std::max({miss.x, miss.y, miss.z}) < 1.001F / 16);
}

TEST_CASE("a path replaces the bars that it follows, however they are rotated") {
  const Sticks plain = rotated(8, "random", 31);
  const Sticks marked = rotated(8, "random", 31, R"("path": {"point": [0.3, 0.6]},)");
  REQUIRE(marked.size() == plain.size() + 4);
  for (const Stick& stick : plain) {
    REQUIRE(std::ranges::any_of(
        marked, [&](const Stick& other) { return glm::distance(stick.end, other.end) < 1e-6F; }));
  }
}

TEST_CASE("an H-tree stands on its trunk, has bark and leaves, and can be scattered") {
  const std::string plant = R"({"type": "h_tree", "dimensions": 3, "depth": 4, "trunk": 2,
    "style": "tubes", "foliage": "leaves", "rotation": "random"})";
  const World world = grown(object_scene(plant));
  const Sticks sticks = sticks_of(world);
  CHECK(sticks[0].end == Vec3{0, 2, 0});
  CHECK(glm::distance(sticks[1].end, Vec3{-0.5F, 2, 0}) < 1e-6F);

  const PlantInstances vegetation(world);
  RecordingSink sink(500);
  vegetation.prototype_of(world.instances[0]).draw(world.instances[0], {}, sink);
  CHECK(sink.tubes.size() >= sticks.size());
  CHECK(sink.cards.size() > 16);

  const World wood =
      grown(object_scene(R"({"type": "scatter", "count": 20, "plants": [)" + plant + "]}"));
  CHECK(wood.instances.size() == 20);
  CHECK(wood.plants.size() > 1);
}

TEST_CASE("an invalid H-tree is refused, and one that is too deep is told the depth that fits") {
  CHECK_NOTHROW(h_scene(R"("depth": 25)"));
  const auto refuses = [](const std::string& members, const std::string& message) {
    CHECK_THROWS_WITH(h_scene(members), ContainsSubstring(message));
  };
  refuses(R"("depth": 26)", "134,217,726 segments");
  refuses(R"("depth": 1000)", "the largest value that fits is 25");
  refuses(R"("k3": 0.5)", "needs \"dimensions\": 3");
  refuses(R"("path": {"point": [0, 0, 0]})", "must have 2 coordinates");
  refuses(R"("path": {"point": [0, 0], "binary": ["0", "0"]})", "cannot be given with point");
  for (const char* text : {"0.012", "1.1", "", "-", "0."}) {
    refuses(fmt::format(R"("path": {{"binary": ["0.1", "{}"]}})", text), "must be a binary number");
  }
}

}  // namespace
}  // namespace ramify
