// Tests lines and polygons on the ground against slow, direct formulas.
#include "models/common/outline.hpp"

#include "core/random.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

TEST_CASE("the distance from a strip is that from its nearest segment, less half its width") {
  GroundPoints path;
  for (int index = 0; index < 37; ++index) path.push_back(Vec2(RandomKey(index).in_cube()) * 20.0F);
  const Outline strip = Outline::strip(path, 0.5F);
  for (int trial = 0; trial < 500; ++trial) {
    const Vec2 point = Vec2(RandomKey(1000 + trial).in_cube()) * 30.0F;
    float nearest = infinity;
    for (std::size_t index = 1; index < path.size(); ++index)
      nearest = std::min(
          nearest, distance_to_segment(point - path[index - 1], path[index] - path[index - 1]));
    REQUIRE_THAT(strip.distance(point, 3), WithinAbs(std::min(nearest - 0.25F, 3.0F), 1e-5));
  }
}

TEST_CASE("a polygon with a notch has the right inside and the right area") {
  const GroundPoints corners{{0, 0}, {4, 0}, {4, 4}, {2, 1}, {0, 4}};
  const Outline polygon = Outline::polygon(corners);
  CHECK(area_of(corners) == 10);
  CHECK_THAT(polygon.distance({2, 0.25F}, 9), WithinAbs(-0.25, 1e-6));
  CHECK(polygon.distance({2, 3}, 9) > 0);
  CHECK(polygon.distance({1, 1}, 9) < 0);
  CHECK(polygon.distance({-2, 1}, 9) == 2);
}

TEST_CASE("a smoothed path passes through its points, and ignores repeats") {
  const GroundPoints curve = smoothed(GroundPoints{{0, 0}, {0, 0}, {5, 1}, {6, 9}});
  for (const Vec2 point : {Vec2{0, 0}, Vec2{5, 1}, Vec2{6, 9}})
    CHECK(std::ranges::count(curve, point) == 1);
  CHECK(curve.size() > 10);
}

TEST_CASE("stations are evenly spaced around a corner") {
  const std::vector<Station> stations =
      stations_along(GroundPoints{{0, 0}, {0, -3}, {4, -3}}, 1, 2, 4);
  CHECK(stations[0].position == Vec2{0, -1});
  CHECK(stations[0].right() == Vec2{1, 0});
  CHECK(stations[2].position == Vec2{2, -3});
  CHECK(stations[3].position == Vec2{4, -3});
}

}  // namespace
}  // namespace ramify
