// The outline of a flat leaf, which bounds the veins and the blade of the Leaf model. The stalk
// joins the blade at the origin, and the tip is at (1, 0).
#pragma once

#include <vector>

#include "core/random.hpp"

namespace ramify {

/// A closed curve, stored as a distance from its centre in each direction.
class LeafOutline {
 public:
  enum class Kind { maple, oak, beech };

  /// `key` seeds small random differences between the leaf's two sides.
  LeafOutline(Kind kind, RandomKey key);

  /// Returns a point on the midrib from which the whole edge is visible.
  [[nodiscard]] Vec2 center() const { return center_; }
  /// Returns the point of the edge in a direction from the centre. The direction is a fraction of a
  /// full circle, from -0.5 to 0.5, and 0 is toward the tip.
  [[nodiscard]] Vec2 edge_at(float turns) const;
  [[nodiscard]] bool contains(Vec2 point) const;
  /// Returns the points at which the main veins end: the leaf's tip, then the tips of any lobes.
  [[nodiscard]] const std::vector<Vec2>& tips() const { return tips_; }

 private:
  [[nodiscard]] float radius_at(float turns) const;

  Vec2 center_{0};
  /// The distance from the centre to the edge, at even steps from -0.5 to 0.5 of a circle.
  std::vector<float> radii_;
  std::vector<Vec2> tips_;
};

}  // namespace ramify
