// Grass as Reeves drew it: each blade is the whole path of a particle thrown up from a tuft.
#pragma once

#include <span>

#include "geometry/breeze.hpp"
#include "geometry/tufts.hpp"

namespace ramify {

class Meadow {
 public:
  Meadow(const Land& land, const GroundCover& cover, const View& view, std::span<const Box> crowns);

  void draw(const Breeze& breeze, Canvas& canvas) const;

 private:
  void draw_tuft(const Tuft& tuft, const Vec3& push, Canvas& canvas) const;
  void draw_flower(const Tuft& tuft, const Vec3& push, Canvas& canvas) const;

  Grass grass_;
  Material blades_{.kind = Material::Kind::grass};
  Material petals_;
  Sower sower_;
  Quadtree<Sod> sods_;
};

}  // namespace ramify
