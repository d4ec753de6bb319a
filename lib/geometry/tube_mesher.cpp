#include "geometry/tube_mesher.hpp"

namespace ramify {
namespace {

RegularPolygon polygon_of(int sides) {
  const float step = 1 / to_float(sides);
  RegularPolygon polygon{{}, pi * step / on_circle(step / 2).y};
  for (int i = 0; i < sides; ++i) polygon.corners.push_back(on_circle(to_float(i) * step));
  return polygon;
}

}  // namespace

const RegularPolygon& regular_polygon(int sides) {
  if (sides <= max_sides) {
    static const std::vector<RegularPolygon> polygons = [] {
      std::vector<RegularPolygon> all(min_sides);
      for (int count = min_sides; count <= max_sides; ++count) all.push_back(polygon_of(count));
      return all;
    }();
    return polygons[sides];
  }
  static const std::vector<RegularPolygon> large = [] {
    std::vector<RegularPolygon> all;
    for (const int count : {128, 160, 192, 256, 320, 384, 512, 640, 768, 1024, 1536})
      all.push_back(polygon_of(count));
    return all;
  }();
  return *std::find_if(large.begin(), large.end() - 1, [sides](const RegularPolygon& polygon) {
    return std::ssize(polygon.corners) >= sides;
  });
}

int sides_for(float radius_pixels, float flatness) {
  // A side of an n-gon deviates from the circle by r * (pi / n)^2 / 2. RegularPolygon::stretch
  // divides that error between the inside and the outside, leaving a third of it outside.
  const float sides = pi * std::sqrt(radius_pixels / (6 * flatness));
  return std::clamp(ceil_to_int(sides), min_sides, max_sides);
}

// Each step advances along the arc that is behind.
void stitch(Arc lower, Arc upper, std::vector<Triangle>& triangles) {
  const auto below = [=](int i) { return static_cast<std::uint16_t>(lower.first + i); };
  const auto above = [=](int i) { return static_cast<std::uint16_t>(upper.first + i); };
  for (int i = 0, j = 0; i < lower.sides || j < upper.sides;) {
    if (i < lower.sides && (2 * i + 1) * upper.sides <= (2 * j + 1) * lower.sides) {
      triangles.push_back({below(i), below(i + 1), above(j)});
      ++i;
    } else {
      triangles.push_back({below(i), above(j + 1), above(j)});
      ++j;
    }
  }
}

Mesh TubeMesher::mesh(const Tube& tube) {
  vertices_.clear();
  triangles_.clear();
  for (const Ring* ring : {&tube.start, &tube.end}) {
    const RegularPolygon& polygon = regular_polygon(ring->sides);
    for (int i = 0; i <= ring->sides; ++i) vertices_.push_back(ring_vertex(*ring, polygon, i));
  }
  stitch({0, tube.start.sides}, {tube.start.sides + 1, tube.end.sides}, triangles_);
  return {
      vertices_,
      triangles_,
      tube.material,
      {tube.start.axis + tube.end.axis, (tube.start.radius + tube.end.radius) / 2, tube.ridges}};
}

}  // namespace ramify
