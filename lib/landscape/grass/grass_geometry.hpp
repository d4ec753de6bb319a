// Grass as Reeves drew it: each blade is the whole path of a particle thrown up from a tuft.
#pragma once

#include <span>

#include "landscape/grass/grass_scatterer.hpp"
#include "vegetation/wind/wind_field.hpp"

namespace ramify {

class GrassGeometry {
 public:
  GrassGeometry(const Land& land, const GroundCover& cover, const View& view,
                std::span<const Box> crowns);

  void draw(const WindField& wind_field, PrimitiveSink& sink) const;

 private:
  void draw_tuft(const Tuft& tuft, const Vec3& push, PrimitiveSink& sink) const;
  void draw_flower(const Tuft& tuft, const Vec3& push, PrimitiveSink& sink) const;

  Grass grass_;
  Material blades_{.kind = Material::Kind::grass};
  Material petals_;
  GrassScatterer scatterer_;
  Quadtree<GrassCell> cells_;
};

}  // namespace ramify
