// How much light gets to each part of one crown from above and from its four sides, through its own
// foliage. BakedPlants uses it to thin out what is hidden, and to shade the trees of distant woods.
#pragma once

#include <span>
#include <vector>

#include "geometry/primitives.hpp"

namespace ramify {

class CrownShade {
 public:
  /// The light at one point, as fractions of that in the open.
  struct Light {
    /// The factor on the colour of a trunk or a limb, which is mostly in shade.
    static constexpr float on_wood = 0.45F;

    float above = 1;
    /// The mean over the four sides, and half the difference between opposite ones, along X and Z.
    float beside = 1;
    Vec2 lean{0};
    /// The point's height, from 0 at the bottom of the crown to 1 at its top.
    float rise = 1;

    [[nodiscard]] float brightest() const { return std::max(above, beside + glm::length(lean)); }
    /// Returns the Material::openness of foliage that no shadow map or light grid shades.
    /// `enclosure` is as in Neighbours.
    [[nodiscard]] float openness(const Vec3& to_sun, float enclosure) const {
      constexpr float darkest = 0.16F;
      constexpr float gain = 0.95F;
      const float sides =
          (beside + lean.x * to_sun.x + lean.y * to_sun.z) * blend(1.0F, square(rise), enclosure);
      return std::min(darkest + gain * blend(sides, above * blend(1.0F, rise, enclosure),
                                             0.25F + 0.5F * square(to_sun.y)),
                      1.0F);
    }
  };

  CrownShade(std::span<const Splat> splats, std::span<const Card> cards);

  /// Returns the box around the foliage.
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] Light at(const Vec3& point) const;

 private:
  [[nodiscard]] int cell_of(const Vec3& point) const;

  Box bounds_;
  int side_;
  std::vector<Light> cells_;
};

}  // namespace ramify
