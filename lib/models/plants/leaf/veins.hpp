// The veins of a flat leaf. Each order grows in its turn, and a vein stops where it meets the
// outline or another vein.
#pragma once

#include <vector>

#include "models/plants/leaf/leaf_outline.hpp"

namespace ramify {

/// The stalk runs along the X axis to the origin, from this far back.
inline constexpr float stalk_length = 0.5F;

struct VeinRule {
  float branch_angle = 48;
  int orders = 3;
  float width = 1;
};

/// One straight piece. It has at most one branch, and comes after its parent in the list.
struct Vein {
  Vec2 start{};
  Vec2 end{};
  float radius = 0;
  int parent = -1;
  bool is_branch = false;
};

/// The first pieces are the stalk.
std::vector<Vein> grow_veins(const LeafOutline& outline, const VeinRule& rule, RandomKey key);

/// A blurred picture of the veins.
class VeinMap {
 public:
  explicit VeinMap(const std::vector<Vein>& veins);

  /// Near 1 on a thick vein, and falling to 0 away from them all.
  [[nodiscard]] float proximity_at(Vec2 point) const;

 private:
  std::vector<float> proximity_;
};

}  // namespace ramify
