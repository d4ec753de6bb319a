// Draws the segments of limbs that are thick on screen, as a series of rings: the part of a trunk
// that is in the ground, the segment itself, and the cap at a limb's end. Far rings are joined by
// plain tubes, and near ones by LimbSurface. LimbPainter chooses the segments that come here.
#pragma once

#include <memory>
#include <vector>

#include "vegetation/wood/limb_profile.hpp"
#include "vegetation/wood/limb_surface.hpp"

namespace ramify {

/// Draws into one sink, for one plant instance. The segments must arrive in the order of the walk,
/// because each one's fork is kept for its children.
class TubePainter {
 public:
  /// All the arguments must outlive this object.
  TubePainter(const Plant& plant, const Grower& grower, const LimbProfile& profile,
              PrimitiveSink& sink);

  /// Updates `segment.next.across`, so that the bark continues onto the next segment without
  /// twisting. `subdivisions` is the number of straight pieces that its curve needs.
  void draw(LimbSegment& segment, const Material& material, int subdivisions);

  /// Returns ShapedRing::relief for a ring of this radius.
  [[nodiscard]] float relief_at(const Vec3& center, float radius) const;

 private:
  /// Returns the pixels per world unit at a point, which stay moderate beside and behind the eye.
  [[nodiscard]] float pixels_per_unit_at(const Vec3& point) const;
  /// Returns the ring at the start of a shoot. Both segments that meet there take it from here, so
  /// they join exactly.
  [[nodiscard]] ShapedRing ring_at(const Shoot& shoot) const;
  /// Returns the ring at t along a segment, whose first ring has the given Ring::across.
  [[nodiscard]] ShapedRing ring_along(const LimbSegment& segment, const Vec3& first_across,
                                      float t) const;
  /// Fills in a ring that has its position, its radius and the shoot's own bark distance.
  [[nodiscard]] ShapedRing completed(const Shoot& shoot, Ring ring, float unswollen_radius) const;

  /// Finds the fork that a segment leaves, and makes the one that it bears.
  void enter_fork(const LimbSegment& segment);
  /// Returns Fork::Limb::fillet for a limb of this radius.
  [[nodiscard]] float fillet_of(const Vec3& start, float radius) const;
  void add_cones(const LimbSegment& segment, Fork::Limb& limb) const;

  /// Draws a segment that has relief, a few rings at a time.
  void draw_near(const LimbSegment& segment, const ShapedRing& first, const ShapedRing& last,
                 int subdivisions);
  void draw_buried(const ShapedRing& first);
  void draw_end_cap(const ShapedRing& base, const LimbSegment& segment);
  /// Joins `rings_`, and empties it.
  void flush();

  const Plant& plant_;
  const Grower& grower_;
  const LimbProfile& profile_;
  PrimitiveSink& sink_;
  const LodThresholds& lod_;
  /// See bark_offset_of.
  float bark_offset_;
  /// The size of a near surface's triangles, in pixels.
  float cell_pixels_;
  /// Is made when a segment first needs it.
  std::unique_ptr<LimbSurface> surface_;
  /// The forks of the near segments on the way from the trunk to the current one.
  std::vector<Fork> forks_;
  /// These describe the current segment.
  LimbStretch stretch_;
  bool is_near_ = false;
  std::vector<ShapedRing> rings_;
};

}  // namespace ramify
