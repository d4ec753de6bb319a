// What a plant's subtrees hold on average, measured on a few sample plants. From this a subtree too
// small to see is drawn without being walked, and a plant too large to draw is refused unwalked.
#pragma once

#include <array>
#include <vector>

#include "vegetation/growth/grower.hpp"

namespace ramify {

/// Leaves, blossoms and berries, and in a morph those of two plants.
inline constexpr int max_organs = 6;

/// The mean subtree of shoots of one order and about one length, on a plant of scale 1.
struct SubtreeProxy {
  int samples = 0;
  float segments = 0;
  /// Its segments, and the leaves and the like that its nodes place.
  float pieces = 0;
  /// How many of each of the plant's organs.
  std::array<float, max_organs> organs{};
  /// The outline of its wood, over the radius of its first segment.
  float wood_area = 0;
  /// Its pieces' centroid lies so far along the shoot, and then so much higher.
  float ahead = 0;
  float rise = 0;
  /// The root mean square of their distance from it.
  float spread = 0;

  [[nodiscard]] Vec3 centroid(const Shoot& shoot, float scale) const {
    return shoot.start + (shoot.direction * ahead + world_up * rise) * scale;
  }
};

class SubtreeProxies {
 public:
  SubtreeProxies(const Plant& plant, const GrowthTable& table);

  /// It has no samples if the sample plants had no such shoot.
  [[nodiscard]] const SubtreeProxy& of(const Grower& grower, const Shoot& shoot) const {
    return proxies_[index_of(grower, shoot)];
  }
  /// The mean of whole plants.
  [[nodiscard]] const SubtreeProxy& whole() const { return whole_; }

 private:
  class Sampler;

  [[nodiscard]] std::size_t index_of(const Grower& grower, const Shoot& shoot) const;

  std::vector<SubtreeProxy> proxies_;
  SubtreeProxy whole_;
};

}  // namespace ramify
