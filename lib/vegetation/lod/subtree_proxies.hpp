// Statistics of a plant's subtrees, measured on a few sample instances. A subtree is all that grows
// from one shoot (the start of a segment of wood; see Shoot). PlantPrototype uses them to draw a
// subtree that is tiny on screen as a cloud of splats (small squares) and one vector (a line),
// without traversing it, and to refuse a plant that is over wood_budget or foliage_budget
// (models/common/budget.hpp) before growing it.
#pragma once

#include <array>
#include <vector>

#include "vegetation/growth/grower.hpp"

namespace ramify {

/// The maximum number of kinds of organ on a plant. There are three (leaves, blossoms and berries),
/// and twice as many on a blend of two species.
inline constexpr int max_organ_kinds = 6;

/// The average subtree of the shoots of one branch order (the number of branchings from the trunk)
/// and similar length. Lengths are for a plant of scale 1.
struct SubtreeProxy {
  /// The number of subtrees that were averaged. At 0, the other fields are meaningless.
  int samples = 0;
  /// The number of wood segments.
  float segments = 0;
  /// The number of pieces: wood segments, and individually placed organs and polygons.
  float pieces = 0;
  /// The number of full-size organs of each kind, indexed like Plant::organs.
  std::array<float, max_organ_kinds> organs{};
  /// The area of the wood's silhouette, divided by the radius of the first segment.
  float wood_area = 0;
  /// The offset from the shoot's start to the centroid of the pieces: `ahead` along the shoot's
  /// direction, plus `rise` straight up.
  float ahead = 0;
  float rise = 0;
  /// The root-mean-square distance of the pieces from their centroid.
  float spread = 0;
  /// The vertical part of that, which is small for a flat spray.
  float thickness = 0;

  /// Returns the centroid in world space, for a shoot of a plant instance with the given scale.
  [[nodiscard]] Vec3 centroid(const Shoot& shoot, float scale) const {
    return shoot.start + (shoot.direction * ahead + world_up * rise) * scale;
  }
};

/// All the proxies of one kind of plant.
class SubtreeProxies {
 public:
  /// Samples the plant. The cost is small however large the plant is.
  SubtreeProxies(const Plant& plant, const GrowthTable& table);

  /// Returns the proxy for a shoot's subtree, as it would be alive. It has no samples if no sample
  /// instance had a shoot with the same index in proxies_.
  [[nodiscard]] const SubtreeProxy& of(const Grower& grower, const Shoot& shoot) const {
    static constexpr SubtreeProxy none;
    return shoot.is_bole ? none : proxies_[index_of(grower, shoot)];
  }
  /// Returns the average of the whole sample instances.
  [[nodiscard]] const SubtreeProxy& whole() const { return whole_; }

 private:
  class Sampler;

  [[nodiscard]] std::size_t index_of(const Grower& grower, const Shoot& shoot) const;

  /// Indexed by branch order and length class (a quarter of a doubling) or, for a plant without a
  /// cut-off (a minimum segment length), by GrowthTable node.
  std::vector<SubtreeProxy> proxies_;
  SubtreeProxy whole_;
};

}  // namespace ramify
