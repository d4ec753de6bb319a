// Tests the flat models other than Fractint against the lengths, areas and symmetries that their
// formulas predict.
#include <fmt/format.h>

#include <map>

#include "support/catch.hpp"
#include "support/worlds.hpp"

namespace ramify {
namespace {

/// Returns the drawing's marks of one type.
template <class MarkType>
std::vector<MarkType> marks_of(const Drawing& drawing) {
  std::vector<MarkType> marks;
  for (const Mark& mark : drawing.marks) {
    if (const MarkType* found = std::get_if<MarkType>(&mark)) marks.push_back(*found);
  }
  return marks;
}

double length_of(const Drawing& drawing) {
  double length = 0;
  for (const Line& line : marks_of<Line>(drawing)) length += glm::distance(line.from, line.to);
  return length;
}

/// Returns the total area of the drawing's patches, by the shoelace formula.
double area_of(const Drawing& drawing) {
  double total = 0;
  for (const Patch& patch : marks_of<Patch>(drawing)) {
    const auto outline = drawing.outline_of(patch);
    double twice = 0;
    for (glm::dvec2 from = outline.back(); const glm::dvec2 to : outline) {
      twice += from.x * to.y - from.y * to.x;
      from = to;
    }
    total += std::abs(twice) / 2;
  }
  return total;
}

/// Returns the area of the Koch snowflake that grows from a triangle of side 1.
double snowflake_area(int depth) { return std::sqrt(3) / 20 * (8 - 3 * std::pow(4.0 / 9, depth)); }

TEST_CASE("each step makes the Koch curve a third longer") {
  const int depth = GENERATE(0, 1, 5);
  const Drawing curve = drawing_of(fmt::format(R"({{"type": "replacement", "depth": {}}})", depth));
  CHECK(curve.marks.size() == 1U << (2 * depth));
  CHECK(length_of(curve) == Approx(std::pow(4.0 / 3, depth)).epsilon(1e-4));
}

TEST_CASE("a filled Koch snowflake has the area of the formula") {
  CHECK(area_of(drawing_of(R"({"type": "replacement", "depth": 4, "fill": "red",
      "start": [[0, 0], [0.5, 0.8660254], [1, 0], [0, 0]]})")) == Approx(snowflake_area(4)));
}

TEST_CASE("the square and twig rules replace a line by five segments, each a third as long") {
  const char* rule = GENERATE("square", "twig");
  const auto lines = marks_of<Line>(
      drawing_of(R"({"type": "replacement", "depth": 3})", {{"objects.0.rule", rule}}));
  CHECK(lines.size() == 125);
  for (const Line& line : lines)
    CHECK(glm::distance(line.from, line.to) == Approx(1.0 / 27).epsilon(1e-4));
}

TEST_CASE(
    "random segment lengths have the standard deviation that is set, and leave the curve "
    "unbroken") {
  // Fitting a copy to its line scales both halves equally, so their random ratio is preserved.
  const auto lines = marks_of<Line>(drawing_of(R"({"type": "replacement", "depth": 11,
      "polyline": [[0, 0], [1, 0], [2, 0]], "length_sd": 0.05})"));
  std::vector<double> ratios;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    REQUIRE(lines[i].from == lines[i - 1].to);
    if (i % 2 == 0) continue;
    ratios.push_back((lines[i].to.x - lines[i].from.x) / (lines[i - 1].to.x - lines[i - 1].from.x));
  }
  CHECK(moments_of(ratios).sd == Approx(0.05 * std::sqrt(2)).epsilon(0.08));
  CHECK(lines.back().to == Vec2{0.5F, 0});
}

TEST_CASE("a drawing over the budget is refused, with its count and the largest depth that fits") {
  // 4^11 is 4,194,304, and the budget is 5 million.
  CHECK_THROWS_WITH(drawing_of(R"({"type": "replacement", "depth": 12})"),
                    ContainsSubstring("objects.0.depth") && ContainsSubstring("16,777,216") &&
                        ContainsSubstring("11"));
  // The stages of 7 maps sum to 960,800 at the seventh, and to 6,725,601 at the eighth.
  CHECK_THROWS_WITH(drawing_of(R"({"type": "mobius_circles", "stages": 8})"),
                    ContainsSubstring("6,725,601") && ContainsSubstring("fits is 7"));
}

/// A rug's cells, recovered from its drawing as indices into a palette of greys.
class RugCells {
 public:
  RugCells(const std::string& method, int levels, const std::string& function, int border)
      : side((1 << levels) + 1), cells_(static_cast<std::size_t>(side) * side, -1) {
    std::string palette;
    for (int grey = 0; grey < 17; ++grey)
      palette += fmt::format(R"(,"#{0:02x}{0:02x}{0:02x}")", grey);
    const Drawing rug = drawing_of(fmt::format(
        R"({{"type": "persian_rug", "method": "{}", "levels": {}, "function": "{}", "border": {},
             "width": {}, "palette": [{}]}})",
        method, levels, function, border, side, palette.substr(1)));
    for (const Patch& patch : marks_of<Patch>(rug)) {
      const auto corners = rug.outline_of(patch);
      const auto cell = [this](float position) {
        return static_cast<int>(std::lround(position + side / 2.0));
      };
      int grey = 0;
      while (srgb(0x010101 * grey) != patch.color) ++grey;
      for (int x = cell(corners[0].x); x < cell(corners[1].x); ++x) {
        cells_[cell(-corners[0].y) * side + x] = grey;
      }
    }
  }

  [[nodiscard]] int at(int x, int y) const { return cells_[y * side + x]; }

  int side;

 private:
  std::vector<int> cells_;
};

TEST_CASE("a rug has the square's eight symmetries, by either method") {
  const RugCells rug(GENERATE("lines", "midpoints"), 6, "(a + b + c + d) / 3", 5);
  const int last = rug.side - 1;
  std::map<int, int> used;
  int broken = 0;
  for (int y = 0; y <= last; ++y) {
    for (int x = 0; x <= last; ++x) {
      ++used[rug.at(x, y)];
      for (int symmetry = 1; symmetry < 8; ++symmetry) {
        const int u = (symmetry & 1) != 0 ? last - x : x;
        const int v = (symmetry & 2) != 0 ? last - y : y;
        broken += ((symmetry & 4) != 0 ? rug.at(v, u) : rug.at(u, v)) != rug.at(x, y) ? 1 : 0;
      }
    }
  }
  CHECK(broken == 0);
  CHECK(used.size() > 5);
  CHECK_FALSE(used.contains(-1));
}

TEST_CASE("a rug's first cells follow Burns's function of the corners, modulo 17") {
  const RugCells lines("lines", 2, "(a + b + c + d) / 3", 15);
  CHECK(lines.at(0, 2) == 15);
  CHECK(lines.at(1, 2) == 60 / 3 % 17);
  CHECK(lines.at(1, 1) == (15 + 15 + 15 + 3) / 3);
  const RugCells midpoints("midpoints", 1, "(a + b + c + d) / 3", 15);
  CHECK(midpoints.at(1, 1) == 3);
  CHECK(midpoints.at(1, 0) == (15 + 15 + 3 + 3) / 3);
}

TEST_CASE("an error in a rug's function is reported with its location") {
  CHECK_THROWS_WITH(drawing_of(R"({"type": "persian_rug", "function": "a + e"})"),
                    StartsWith("scene.json:1:") && ContainsSubstring("objects.0.function"));
}

TEST_CASE("tangent circles stay tangent under the Möbius maps") {
  const int ring = GENERATE(4, 6, 13);
  const char* warp = GENERATE("whole", "each");
  const auto circles = marks_of<Circle>(drawing_of(fmt::format(
      R"({{"type": "mobius_circles", "ring": {}, "warp": "{}", "stages": 3, "pull": [0.4, -0.3],
           "spin": 25}})",
      ring, warp)));
  const int family = ring + 1;
  REQUIRE(std::ssize(circles) == 1 + family * (1 + family * (1 + family)));
  const auto apart = [](const Circle& a, const Circle& b) {
    return glm::distance(a.center, b.center);
  };
  float worst = 0;
  // Circles are listed stage by stage. A parent's children are consecutive, with the middle one
  // last.
  for (int parent = 0; 1 + parent * family < std::ssize(circles); ++parent) {
    const Circle& outer = circles[parent];
    const Circle* inner = &circles[1 + parent * family];
    for (int i = 0; i < ring; ++i) {
      const Circle& next = inner[(i + 1) % ring];
      worst = std::max(
          {worst, std::abs(apart(inner[i], outer) - (outer.radius - inner[i].radius)),
           std::abs(apart(inner[i], next) - (inner[i].radius + next.radius)),
           std::abs(apart(inner[i], inner[ring]) - (inner[i].radius + inner[ring].radius))});
    }
  }
  CHECK(worst < 1e-6F);
  // Without the Möbius distortion, these two circles would have the same radius.
  CHECK(std::abs(circles[1 + family].radius / circles[2 + family].radius - 1) > 0.05F);
}

TEST_CASE("only the stages selected are drawn, each in its colour") {
  const auto circles = marks_of<Circle>(drawing_of(R"({"type": "mobius_circles", "ring": 4,
      "center": false, "stages": 3, "show": [1, 3], "palette": ["black", "red", "lime", "blue"]})"));
  CHECK(circles.size() == 4 + 64);
  CHECK(std::ranges::count(circles, srgb(0xff0000), &Circle::color) == 4);
  CHECK(std::ranges::count(circles, srgb(0x0000ff), &Circle::color) == 64);
}

TEST_CASE("overlapping circles cross each other, and stay inside their parent") {
  const auto circles = marks_of<Circle>(
      drawing_of(R"({"type": "mobius_circles", "stages": 1, "overlap": 0.3, "pull": [0.2, 0]})"));
  CHECK(glm::distance(circles[1].center, circles[2].center) <
        0.9F * (circles[1].radius + circles[2].radius));
  for (const Circle& circle : circles) CHECK(glm::length(circle.center) + circle.radius < 1.00001F);
}

TEST_CASE("each stage of the Sierpinski triangle keeps three quarters of the area") {
  const Drawing triangle =
      drawing_of(R"({"type": "ifs", "stages": 5, "shape": [[0, 0], [1, 0], [0, 1]],
      "maps": [[0.5, 0, 0, 0.5, 0, 0], [0.5, 0, 0, 0.5, 0.5, 0], [0.5, 0, 0, 0.5, 0, 0.5]]})");
  CHECK(triangle.marks.size() == 243);
  CHECK(area_of(triangle) == Approx(0.5 * std::pow(0.75, 5)));
}

TEST_CASE("a list of plain values is checked item by item, and an override can reach one") {
  CHECK_THROWS_WITH(
      drawing_of(R"({"type": "ifs", "maps": [[0.5, 0, 0, 0.5, 0, 0], [2, 0, 0, 1, 0, 0]]})"),
      ContainsSubstring("objects.0.maps.1: must not stretch"));
  CHECK_THROWS_WITH(drawing_of(R"({"type": "ifs", "maps": [[0.5, 0]]})"),
                    ContainsSubstring("objects.0.maps.0: expected 6 items"));
  const Drawing line =
      drawing_of(R"({"type": "replacement", "depth": 0, "start": [[0, 0], [1, 0]]})",
                 {{"objects.0.start.1.0", "3"}});
  CHECK(length_of(line) == 3);
}

TEST_CASE("a cloud with no irregularity and no roundness is the Koch snowflake") {
  CHECK(area_of(drawing_of(R"({"type": "koch_cloud", "width": 1, "height": 0.8660254, "depth": 3,
      "irregularity": 0, "roundness": 0, "level_base": false})")) == Approx(snowflake_area(3)));
  const Drawing cloud = drawing_of(R"({"type": "koch_cloud"})");
  CHECK(std::ranges::min(cloud.corners, {}, [](Vec2 corner) { return corner.y; }).y == 0);
}

TEST_CASE("the displacement of a ridge's midpoints shrinks by its roughness at each level") {
  const Drawing ridge =
      drawing_of(R"({"type": "ridge", "levels": 10, "height": 2, "roughness": 0.6})");
  const int level = GENERATE(7, 9);
  const int half = 1024 >> (level + 1);
  float largest = 0;
  for (int i = half; i < 1024; i += 2 * half) {
    const float chord = (ridge.corners[i - half].y + ridge.corners[i + half].y) / 2;
    largest = std::max(largest, std::abs(ridge.corners[i].y - chord));
  }
  CHECK(largest == Approx(2 * std::pow(0.6, level)).epsilon(0.04));
}

}  // namespace
}  // namespace ramify
