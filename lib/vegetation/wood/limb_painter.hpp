// Draws the segments that Grower produces: as tubes (triangulated surfaces) where a limb is thick
// on screen, and as vectors (tapered lines) where it is thin. It adds the root flare (the widening
// at the ground), the swelling at forks and the end caps. PlantPrototype and the editor's preview
// use it. See Oppenheimer, "Fractals, Computers and DNA", section 5.
//
// A limb is a chain of segments, and a shoot is the state at a segment's start; see grower.hpp. A
// curved segment is drawn as several straight subdivisions.
#pragma once

#include "geometry/primitive_sink.hpp"
#include "vegetation/growth/grower.hpp"
#include "vegetation/plant_materials.hpp"

namespace ramify {

/// Draws the wood of one plant instance into one sink (a consumer of primitives).
class LimbPainter {
 public:
  /// All the arguments must outlive this object.
  LimbPainter(const Plant& plant, const PlantMaterials& materials, const Grower& grower,
              PrimitiveSink& sink);

  /// A fast path for the `enter` of a Grower::walk visitor. If the shoot has no children and is
  /// shorter on screen than straight_pixels_, this passes it to `visitor.visit` as a straight
  /// segment and returns true.
  template <class Visitor>
  bool visit_if_straight_tip(const Shoot& shoot, Visitor& visitor) const {
    if (!(grower_.is_certain_tip(shoot) &&
          shoot.length * view_.scale_at(shoot.start) < straight_pixels_))
      return false;
    LimbSegment tip = grower_.straight_tip(shoot);
    visitor.visit(tip);
    return true;
  }
  /// Draws one segment. It updates `segment.next.across`, so that the bark continues onto the next
  /// segment without twisting.
  void draw(LimbSegment& segment);

  /// Returns one vector that stands in for all the wood that grows from `shoot`, when it is tiny on
  /// screen. `cloud` is that subtree's centroid and root-mean-square radius, and `area` is the
  /// total silhouette area of its wood.
  [[nodiscard]] Vector twig_proxy(const Shoot& shoot, const Sphere& cloud, float area) const;

 private:
  /// Returns the fraction by which the root flare widens a limb at `bark_distance`, the distance
  /// along the limb in radii. It is 0 except near the base of the trunk.
  [[nodiscard]] float flare_at(const Shoot& shoot, float bark_distance) const;
  /// Returns the drawn radius, including flare and swelling, at t from 0 to 1 along a segment.
  [[nodiscard]] float radius_at(const LimbSegment& segment, float t) const;
  /// Returns the drawn radius at a shoot's start.
  [[nodiscard]] float radius_of(const Shoot& shoot) const;
  /// Returns the drawn radius at a segment's end.
  [[nodiscard]] float end_radius_of(const LimbSegment& segment) const;
  /// Returns the number of subdivisions that keeps a segment's outline within
  /// LodThresholds::flatness.
  [[nodiscard]] int subdivisions_for(const LimbSegment& segment, float pixels_per_unit) const;
  /// Returns the ring (the limb's cross section) at a shoot's start.
  [[nodiscard]] Ring ring_at(const Shoot& shoot) const;
  /// Returns the ring with `across` made perpendicular, and its slope, fluting and sides set.
  [[nodiscard]] Ring completed_ring(const Shoot& shoot, Ring ring) const;
  /// True if the shoot is a twig that is drawn in the plant's Paint colour, to suggest blossom.
  [[nodiscard]] bool is_painted(const Shoot& shoot) const;
  /// Draws an end cap, starting from the ring `tube.start`.
  void draw_end_cap(Tube tube, const LimbSegment& segment);
  void draw_tubes(LimbSegment& segment, int subdivisions);
  void draw_vectors(const LimbSegment& segment, int subdivisions, float pixels_per_unit);

  const Plant& plant_;
  const PlantMaterials& materials_;
  const Grower& grower_;
  PrimitiveSink& sink_;
  const View& view_;
  const LodThresholds& lod_;
  /// 1 / the radius of the trunk.
  float per_trunk_radius_;
  /// The strength of the fillet (see Collar) at the base of each branch.
  float collar_strength_;
  /// A segment that is shorter on screen is drawn straight.
  float straight_pixels_;
};

}  // namespace ramify
