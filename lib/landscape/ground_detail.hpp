// All the small things on the ground, for one camera view: grass, herbs, litter and stones.
#pragma once

#include "landscape/grass/grass_geometry.hpp"
#include "landscape/grass/herbs.hpp"
#include "landscape/litter/litter.hpp"
#include "landscape/rocks/loose_stones.hpp"

namespace ramify {

/// Several threads may draw at once.
class GroundDetail {
 public:
  /// The map must outlive this object.
  GroundDetail(const CoverMap& map, const View& view);

  void draw(const WindField& wind_field, PrimitiveSink& sink) const;
  /// Draws only what is large and solid enough to cast a shadow.
  void draw_casters(PrimitiveSink& sink) const;
  /// Returns a box around the casters that are near enough for their shadows to show. It may be
  /// empty.
  [[nodiscard]] const Box& caster_bounds() const { return caster_bounds_; }

 private:
  GrassGeometry grass_;
  GroundScatter<Herbs> herbs_;
  GroundScatter<FreshFall> fresh_fall_;
  GroundScatter<OldLitter> old_litter_;
  GroundScatter<LooseStones> stones_;
  Box caster_bounds_;
};

}  // namespace ramify
