// Grows the veins of a flat leaf for the Leaf model. The main veins grow first, then their
// branches, and so on; a vein stops where it meets the outline or another vein. Coordinates are
// those of LeafOutline, in which the blade's length is 1.
#pragma once

#include <vector>

#include "models/plants/closeup_leaf/blade_outline.hpp"

namespace ramify {

/// The stalk runs along the X axis from -stalk_length to the origin.
inline constexpr float stalk_length = 0.5F;

/// The user's settings for the veins.
struct VeinSettings {
  /// The angle, in degrees, at which side veins leave the main veins.
  float branch_angle = 48;
  /// The number of times that the veins branch, from 0 to 4.
  int orders = 3;
  /// Multiplies every radius.
  float width = 1;
};

/// One straight segment of a vein. At most one side vein starts at its end, and it comes after its
/// parent segment in the list that grow_veins returns.
struct VeinSegment {
  static constexpr int no_parent = -1;

  Vec2 start{};
  Vec2 end{};
  float radius = 0;
  /// The index of the segment at whose end this one starts. Only the first segment has no_parent.
  int parent = no_parent;
  /// True if this segment starts a side vein; false if it continues its parent's vein.
  bool is_branch = false;
};

/// Returns all the segments of the leaf's veins, starting with those of the stalk.
std::vector<VeinSegment> grow_veins(const LeafOutline& outline, const VeinSettings& rule,
                                    RandomKey key);

/// A blurred image of the veins, which is used to colour and shape the blade around them.
class VeinMap {
 public:
  explicit VeinMap(const std::vector<VeinSegment>& veins);

  /// Returns a value that is near 1 on a thick vein and falls to 0 away from all veins.
  [[nodiscard]] float proximity_at(Vec2 point) const;

 private:
  /// A square grid over the leaf, row by row.
  std::vector<float> proximity_;
};

}  // namespace ramify
