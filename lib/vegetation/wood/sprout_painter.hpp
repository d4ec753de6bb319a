// Draws the fine twigs that stand straight out of a trunk or a thick limb (Bark::sprouts): an oak's
// epicormic shoots, or the dead twigs between a spruce's whorls. They are no part of the skeleton,
// and are drawn only where they are near enough to show.
#pragma once

#include "geometry/primitive_sink.hpp"
#include "vegetation/growth/grower.hpp"

namespace ramify {

class SproutPainter {
 public:
  /// All the arguments must outlive this object.
  SproutPainter(const Plant& plant, const Grower& grower, PrimitiveSink& sink)
      : plant_(plant), grower_(grower), sink_(sink) {}

  void draw_on(const LimbSegment& segment, const Material& material) const;

 private:
  /// Draws `twig`, whose end is still at its start, as a crooked line with `forks` orders of side
  /// twigs. No point of it is further than `length` from its start.
  void draw_twig(Vector twig, Vec3 direction, float length, int forks, RandomKey key) const;

  const Plant& plant_;
  const Grower& grower_;
  PrimitiveSink& sink_;
};

}  // namespace ramify
