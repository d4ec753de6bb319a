#include "geometry/tube_mesher.hpp"

namespace ramify {
namespace {

/// A regular polygon inscribed in the unit circle.
struct RegularPolygon {
  std::vector<Vec2> corners;
  /// The scale that gives the polygon the circle's perimeter, and therefore the same mean width, so
  /// that a limb does not get thinner as it loses sides.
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

/// The radial displacement of a fluted limb at one point, in units of Ring::fluting.
struct Lobe {
  float height = 0;
  /// The derivative of the height, per radian around the limb.
  float slope = 0;
};

/// Returns the fluting at `turns` around a limb: a sum of sine waves that wind slowly along it.
Lobe lobe_at(float turns, float bark_distance) {
  struct Wave {
    /// Periods around the limb.
    float count;
    /// The phase shift, in turns per unit of bark distance.
    float drift;
    float height;
  };
  constexpr std::array waves{Wave{3, -0.13F, 0.35F}, Wave{5, 0.06F, 0.55F}, Wave{8, 0.19F, 0.3F}};
  // Keeps the waves from all being in phase at the base of a trunk.
  constexpr float start_offset = 3;
  Lobe lobe;
  for (const Wave& wave : waves) {
    const Vec2 phase = on_circle(turns * wave.count + (bark_distance + start_offset) * wave.drift);
    lobe.height += wave.height * phase.y;
    lobe.slope += wave.height * wave.count * phase.x;
  }
  return lobe;
}

/// Blends a vertex into the parent limb. `outward` is its direction from the ring's centre.
void fit_collar(const Ring& ring, const Vec3& outward, Vertex& vertex) {
  // How far the collar extends from the parent's surface, in radii of the branch.
  constexpr float collar_width = 1.3F;
  // The collar widens only toward this multiple of the parent's radius.
  constexpr float max_parent_radii = 1.25F;
  // How far the normals turn toward the parent's where the two surfaces meet.
  constexpr float normal_blend = 0.85F;
  const Collar& collar = ring.collar;
  Vec3 from_parent = vertex.position - collar.center;
  from_parent -= collar.axis * glm::dot(from_parent, collar.axis);
  // The distance from the parent's surface, in collar widths. It is negative inside the parent.
  const float clearance =
      (glm::length(from_parent) - collar.radius) / (collar_width * ring.radius + 1e-20F);
  const float weight = collar.strength * square(saturate(1 - clearance));
  // Deep inside the parent the branch must not widen, or it would poke out of the far side.
  const float spread = 0.5F * weight * saturate(1 + 2 * clearance);
  vertex.position +=
      outward * (spread * std::min(ring.radius,
                                   std::max(max_parent_radii * collar.radius - ring.radius, 0.0F)));
  vertex.normal = blend(vertex.normal, direction_or(from_parent, outward), normal_blend * weight);
}

}  // namespace

int sides_for(float radius_pixels, float flatness) {
  // A side of an n-gon deviates from the circle by r * (pi / n)^2 / 2. RegularPolygon::stretch
  // divides that error between the inside and the outside, leaving a third of it outside.
  const float sides = pi * std::sqrt(radius_pixels / (6 * flatness));
  return std::clamp(ceil_to_int(sides), min_sides, max_sides);
}

void TubeMesher::add_ring(const Ring& ring) {
  const RegularPolygon& polygon = regular_polygon(ring.sides);
  const Vec3 binormal = glm::cross(ring.axis, ring.across);
  const std::size_t first = vertices_.size();
  for (int i = 0; i < ring.sides; ++i) {
    const Vec2 corner = polygon.corners[i];
    const float turns = to_float(i) / to_float(ring.sides);
    const Vec3 outward = ring.across * corner.x + binormal * corner.y;
    float radius = ring.radius * polygon.stretch;
    Vec3 normal = outward + ring.axis * ring.slope;
    if (ring.fluting > 0) {
      const Lobe lobe = lobe_at(turns, ring.bark_distance);
      radius *= 1 + ring.fluting * lobe.height;
      normal -= (binormal * corner.x - ring.across * corner.y) * (ring.fluting * lobe.slope);
    }
    vertices_.push_back({ring.center + outward * radius,
                         normal,
                         {turns, ring.bark_distance, ring.relative_radius}});
    if (ring.collar.strength > 0) fit_collar(ring, outward, vertices_.back());
  }
  // The ring closes with a copy of its first vertex, whose texture coordinate is one full turn.
  vertices_.push_back(vertices_[first]);
  vertices_.back().texture.x = 1;
}

Mesh TubeMesher::mesh(const Tube& tube) {
  vertices_.clear();
  triangles_.clear();
  add_ring(tube.start);
  add_ring(tube.end);

  // Stitch the rings together, always advancing along the one that is behind.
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
