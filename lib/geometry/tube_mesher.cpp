#include "geometry/tube_mesher.hpp"

namespace ramify {
namespace {

struct RegularPolygon {
  std::vector<Vec2> corners;
  /// Scales it to the perimeter of its circle, which gives it the same mean width: so a limb does
  /// not thin as it loses sides.
  float stretch = 1;
};

const RegularPolygon& regular_polygon(int sides) {
  static const std::vector<RegularPolygon> polygons = [] {
    std::vector<RegularPolygon> all(max_sides + 1);
    for (int count = min_sides; count <= max_sides; ++count) {
      const float step = 1 / to_float(count);
      for (int i = 0; i < count; ++i) all[count].corners.push_back(on_circle(to_float(i) * step));
      all[count].stretch = pi * step / on_circle(step / 2).y;
    }
    return all;
  }();
  return polygons[sides];
}

struct Lobe {
  float height = 0;
  /// The height's rate of change, a radian around the limb.
  float slope = 0;
};

/// Uneven lobes that wind slowly along the limb.
Lobe lobe_at(float turns, float bark_distance) {
  struct Wave {
    float count;
    float drift;
    float height;
  };
  constexpr std::array waves{Wave{3, -0.13F, 0.35F}, Wave{5, 0.06F, 0.55F}, Wave{8, 0.19F, 0.3F}};
  Lobe lobe;
  for (const Wave& wave : waves) {
    const Vec2 phase = on_circle(turns * wave.count + (bark_distance + 3) * wave.drift);
    lobe.height += wave.height * phase.y;
    lobe.slope += wave.height * wave.count * phase.x;
  }
  return lobe;
}

/// Blends a vertex, which stands `outward` from its ring's centre, into the parent limb.
void fit_collar(const Ring& ring, const Vec3& outward, Vertex& vertex) {
  const Collar& collar = ring.collar;
  Vec3 from_parent = vertex.position - collar.center;
  from_parent -= collar.axis * glm::dot(from_parent, collar.axis);
  const float clearance =
      (glm::length(from_parent) - collar.radius) / (1.3F * ring.radius + 1e-20F);
  const float inverse_depth = collar.strength * square(saturate(1 - clearance));
  // Deep inside the parent it must not spread, or it would come out of the other side.
  const float spread = 0.5F * inverse_depth * saturate(1 + 2 * clearance);
  vertex.position +=
      outward *
      (spread * std::min(ring.radius, std::max(1.25F * collar.radius - ring.radius, 0.0F)));
  vertex.normal = blend(vertex.normal, direction_or(from_parent, outward), 0.85F * inverse_depth);
}

}  // namespace

int sides_for(float radius_pixels, float flatness) {
  // A side of an n-gon strays r * (pi / n)^2 / 2 from the circle, and the stretch shares that
  // between inside and outside.
  const float sides = pi * std::sqrt(radius_pixels / (6 * flatness));
  return std::clamp(ceil_to_int(sides), min_sides, max_sides);
}

void TubeMesher::add_ring(const Ring& ring) {
  const RegularPolygon& polygon = regular_polygon(ring.sides);
  const Vec3 third = glm::cross(ring.axis, ring.across);
  const std::size_t first = vertices_.size();
  for (int i = 0; i < ring.sides; ++i) {
    const Vec2 corner = polygon.corners[i];
    const float turns = to_float(i) / to_float(ring.sides);
    const Vec3 outward = ring.across * corner.x + third * corner.y;
    float radius = ring.radius * polygon.stretch;
    Vec3 normal = outward + ring.axis * ring.slope;
    if (ring.fluting > 0) {
      const Lobe lobe = lobe_at(turns, ring.bark_distance);
      radius *= 1 + ring.fluting * lobe.height;
      normal -= (third * corner.x - ring.across * corner.y) * (ring.fluting * lobe.slope);
    }
    vertices_.push_back({ring.center + outward * radius,
                         normal,
                         {turns, ring.bark_distance, ring.relative_radius}});
    if (ring.collar.strength > 0) fit_collar(ring, outward, vertices_.back());
  }
  // The ring closes on a copy of its first vertex, one whole turn of bark further on.
  vertices_.push_back(vertices_[first]);
  vertices_.back().texture.x = 1;
}

Mesh TubeMesher::mesh(const Tube& tube) {
  vertices_.clear();
  triangles_.clear();
  add_ring(tube.start);
  add_ring(tube.end);

  // Zip the rings together, always advancing on the one that lags.
  const int lower_sides = tube.start.sides;
  const int upper_sides = tube.end.sides;
  const auto lower = [](int i) { return static_cast<std::uint16_t>(i); };
  const auto upper = [=](int i) { return static_cast<std::uint16_t>(lower_sides + 1 + i); };
  for (int i = 0, j = 0; i < lower_sides || j < upper_sides;) {
    if ((2 * i + 1) * upper_sides <= (2 * j + 1) * lower_sides) {
      triangles_.push_back({lower(i), lower(i + 1), upper(j)});
      ++i;
    } else {
      triangles_.push_back({lower(i), upper(j + 1), upper(j)});
      ++j;
    }
  }
  return {vertices_, triangles_, tube.material};
}

}  // namespace ramify
