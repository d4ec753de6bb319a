// The thickest limbs of a plant as centre lines, stored so that they can be simplified. A limb is a
// chain of segments; see vegetation/growth/shoot.hpp.
#pragma once

#include <vector>

#include "export/mesh/plant_at_origin.hpp"

namespace ramify {

/// A point on a limb's centre line. Most of the fields are those of a Ring.
struct LinePoint {
  Vec3 center{};
  float radius = 0;
  /// The radius without the flare of the trunk's foot.
  float core_radius = 0;
  /// Without the plant's bark_offset_of.
  float bark_distance = 0;
  Color color{};
  /// The rank of the segment that leads to the point: about its radius, but always less than that
  /// of the segment that bears it. The segments above any rank therefore hang together.
  float rank = 0;
};

struct LimbLine {
  static constexpr int no_parent = -1;

  /// At least two, from the limb's base.
  std::vector<LinePoint> points;
  /// The index of the limb that bears this one, which is an earlier one.
  int parent = no_parent;
  /// The Ring::across at the base.
  Vec3 across{};
  bool is_trunk = false;
  /// True if the limb goes on past the last point.
  bool is_cut = false;
};

struct LimbLines {
  struct Segment {
    /// The bits of its shoot's key.
    std::uint64_t key;
    float rank;
  };

  std::vector<LimbLine> limbs;
  std::vector<Segment> segments;
};

/// Returns the segments of the highest ranks, at most `max_segments` of them. Their curves are
/// followed to within `tolerance`.
LimbLines limb_lines_of(const PlantAtOrigin& plant, std::size_t max_segments, float tolerance);

}  // namespace ramify
