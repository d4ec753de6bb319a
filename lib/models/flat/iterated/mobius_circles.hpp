// The "mobius_circles" model, from Burns, "Recursion in Nature, Mathematics and Art": a circle
// holds a ring of smaller circles, each of which holds another ring, and so on (see stages.hpp).
// The rings are distorted by a Möbius map of the unit disk, which takes circles to circles and
// keeps them tangent.
#pragma once

#include "models/flat/flat_model.hpp"
#include "models/flat/iterated/stages.hpp"

namespace ramify {

/// The fields are scene parameters, which the help strings in `declare_drawing` describe.
class MobiusCircles final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;

 private:
  /// Whether the Möbius map distorts a ring as a whole, or only the contents of each of its
  /// circles.
  enum class Warp { whole, each };

  float radius_ = 1;
  /// The number of circles that form the ring inside each circle.
  int circles_per_ring_ = 6;
  /// True if one more circle fills the middle of each ring.
  bool has_center_circle_ = true;
  /// The fraction by which the inner circles are enlarged from the size at which they just touch.
  float overlap_ = 0;
  /// The point of the unit disk to which the Möbius map takes the centre.
  Vec2 pull_{0};
  /// The map's rotation, in degrees.
  float spin_ = 0;
  Warp warp_ = Warp::whole;
  /// The radius of the hole in each circle, as a fraction of the circle's radius.
  float hole_ = 0;
  /// If set, circles are drawn as outlines of this width.
  std::optional<float> line_width_;
  Stages stages_{.palette = {0x14213d, 0x2a6f97, 0xf4e9cd, 0xe09f3e, 0x9e2a2b, 0xfff3b0}};
};

}  // namespace ramify
