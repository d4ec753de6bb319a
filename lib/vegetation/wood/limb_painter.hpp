// A segment of a limb as tubes or, once it is thin, as vectors: Oppenheimer's section 5.
#pragma once

#include "geometry/primitive_sink.hpp"
#include "vegetation/growth/grower.hpp"
#include "vegetation/plant_materials.hpp"

namespace ramify {

/// Draws the wood of one plant.
class LimbPainter {
 public:
  LimbPainter(const Plant& plant, const PlantMaterials& materials, const Grower& grower,
              PrimitiveSink& sink);

  /// A short cut for a visitor's `enter`. If the shoot is a tip, and too short on screen for a
  /// curve to show, this passes it to `visitor.visit` as a straight segment and returns true.
  template <class Visitor>
  bool visit_if_straight_tip(const Shoot& shoot, Visitor& visitor) const {
    if (!(grower_.is_certain_tip(shoot) &&
          shoot.length * view_.scale_at(shoot.start) < straight_pixels_))
      return false;
    LimbSegment tip = grower_.straight_tip(shoot);
    visitor.visit(tip);
    return true;
  }
  /// Carries the bark's frame on into `segment.next`.
  void draw(LimbSegment& segment);

  /// One vector with the outline of all the twigs in a small cloud.
  [[nodiscard]] Vector twig_proxy(const Shoot& shoot, const Sphere& cloud, float area) const;

 private:
  /// How much wider than its pipes a limb is drawn, this far along it.
  [[nodiscard]] float flare_at(const Shoot& shoot, float bark_distance) const;
  [[nodiscard]] float radius_at(const LimbSegment& segment, float t) const;
  /// At its start.
  [[nodiscard]] float radius_of(const Shoot& shoot) const;
  [[nodiscard]] float end_radius_of(const LimbSegment& segment) const;
  [[nodiscard]] int pieces_for(const LimbSegment& segment, float pixels) const;
  [[nodiscard]] Ring ring_at(const Shoot& shoot) const;
  [[nodiscard]] Ring finished(const Shoot& shoot, Ring ring) const;
  [[nodiscard]] bool is_painted(const Shoot& shoot) const;
  void close_limb(Tube tube, const LimbSegment& segment);
  void draw_tubes(LimbSegment& segment, int pieces);
  void draw_vectors(const LimbSegment& segment, int pieces, float pixels);

  const Plant& plant_;
  const PlantMaterials& materials_;
  const Grower& grower_;
  PrimitiveSink& sink_;
  const View& view_;
  const LodThresholds& lod_;
  float per_trunk_radius_;
  float collar_strength_;
  float straight_pixels_;
};

}  // namespace ramify
