// Draws the segments that Grower produces: as tubes (triangulated surfaces) where a limb is thick
// on screen, and as vectors (tapered lines) where it is thin. TubePainter draws the tubes.
// PlantPrototype and the editor's preview use it. See Oppenheimer, "Fractals, Computers and DNA",
// section 5.
//
// A limb is a chain of segments, and a shoot is the state at a segment's start; see grower.hpp. A
// curved segment is drawn as several straight subdivisions.
#pragma once

#include "vegetation/plant_materials.hpp"
#include "vegetation/wood/sprout_painter.hpp"
#include "vegetation/wood/tube_painter.hpp"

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
  /// True if the shoot is a twig that is drawn in the plant's Paint colour, to suggest blossom.
  [[nodiscard]] bool is_painted(const Shoot& shoot) const;
  /// Draws the snow on a segment as a white vector. `weight` scales its depth.
  void draw_snow(const LimbSegment& segment, int subdivisions, float weight);
  void draw_vectors(const LimbSegment& segment, int subdivisions, float pixels_per_unit);

  const Plant& plant_;
  const PlantMaterials& materials_;
  const Grower& grower_;
  PrimitiveSink& sink_;
  const View& view_;
  const LodThresholds& lod_;
  LimbProfile profile_;
  TubePainter tubes_;
  SproutPainter sprouts_;
  /// See PlantInstance::snow_load. It is 0 for an unlit plant.
  float snow_load_;
  /// A segment that is shorter on screen is drawn straight.
  float straight_pixels_;
};

}  // namespace ramify
