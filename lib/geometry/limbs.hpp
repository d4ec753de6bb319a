// A segment of a limb as tubes or, once it is thin, as vectors: Oppenheimer's section 5.
#pragma once

#include "geometry/canvas.hpp"
#include "geometry/coats.hpp"
#include "geometry/grower.hpp"

namespace ramify {

/// Draws the wood of one plant.
class LimbPainter {
 public:
  LimbPainter(const Plant& plant, const Coats& coats, const Grower& grower, Canvas& canvas);

  /// Whether its segment is too short here for any curve to show.
  [[nodiscard]] bool looks_straight(const Shoot& shoot) const {
    return shoot.length * view_.scale_at(shoot.start) < straight_pixels_;
  }

  /// Carries the bark's frame on into `segment.next`.
  void draw(LimbSegment& segment);

  /// One vector with the outline of all the twigs in a small cloud.
  [[nodiscard]] Vector haze(const Shoot& shoot, const Sphere& cloud, float area) const;

 private:
  /// How much wider than its pipes a limb is drawn, this far along it.
  [[nodiscard]] float flare_at(float bark_distance) const;
  [[nodiscard]] float radius_at(const LimbSegment& segment, float t) const;
  /// At its start.
  [[nodiscard]] float radius_of(const Shoot& shoot) const;
  [[nodiscard]] float end_radius_of(const LimbSegment& segment) const;
  [[nodiscard]] int pieces_for(const LimbSegment& segment, float pixels) const;
  [[nodiscard]] Ring ring_at(const Shoot& shoot) const;
  [[nodiscard]] Ring finished(Ring ring) const;
  [[nodiscard]] bool is_painted(const Shoot& shoot) const;
  void close_limb(Tube tube, const LimbSegment& segment);
  void draw_tubes(LimbSegment& segment, int pieces);
  void draw_vectors(const LimbSegment& segment, int pieces, float pixels);

  const Plant& plant_;
  const Coats& coats_;
  const Grower& grower_;
  Canvas& canvas_;
  const View& view_;
  const Detail& detail_;
  float per_trunk_radius_;
  float collar_strength_;
  float straight_pixels_;
};

}  // namespace ramify
