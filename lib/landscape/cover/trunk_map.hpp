// Finds how near a point of the ground is to a trunk, for the litter and the hollows in the snow
// that lie around the feet of trees.
#pragma once

#include <vector>

#include "landscape/cover/canopy.hpp"

namespace ramify {

class TrunkMap {
 public:
  /// No trunk is found from further than this many of its radii.
  static constexpr float reach = 5;

  TrunkMap() = default;
  explicit TrunkMap(const Crowns& crowns);

  /// Returns the distance of a world (x, z) from the nearest trunk's axis, in that trunk's radii,
  /// or `reach` if that is less.
  [[nodiscard]] float radii_from_trunk(Vec2 position) const;
  /// False only if no trunk reaches any point within `radius` of a position.
  [[nodiscard]] bool may_reach(Vec2 position, float radius) const;

 private:
  struct Trunk {
    Vec2 foot;
    float radius;
  };

  [[nodiscard]] std::size_t bucket_of(glm::ivec2 cell) const;

  /// A hash table of square cells. Each trunk is in the bucket of every cell that it reaches, and
  /// bucket n is the trunks from index starts_[n] up to starts_[n + 1].
  std::vector<Trunk> trunks_;
  std::vector<std::uint32_t> starts_;
};

}  // namespace ramify
