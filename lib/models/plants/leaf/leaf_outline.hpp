// The edge of a flat leaf. Its stalk joins it at the origin, and its tip is at (1, 0).
#pragma once

#include <vector>

#include "core/random.hpp"

namespace ramify {

class LeafOutline {
 public:
  enum class Kind { maple, oak, beech };

  LeafOutline(Kind kind, RandomKey key);

  /// All of the edge can be seen from here.
  [[nodiscard]] Vec2 center() const { return center_; }
  /// The edge in a direction from the centre: 0 turns is toward the tip.
  [[nodiscard]] Vec2 edge_at(float turns) const;
  [[nodiscard]] bool contains(Vec2 point) const;
  /// Where the main veins lead, the leaf's own tip first.
  [[nodiscard]] const std::vector<Vec2>& tips() const { return tips_; }

 private:
  [[nodiscard]] float radius_at(float turns) const;

  Vec2 center_{0};
  /// The edge's distance from the centre, at even steps from -0.5 turns to 0.5.
  std::vector<float> radii_;
  std::vector<Vec2> tips_;
};

}  // namespace ramify
