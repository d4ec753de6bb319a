// The wind at one instant: what it pushes with, at any place and on a limb of any thickness. It is
// made of waves in time, so no frame needs the one before it, and a loop closes exactly.
#pragma once

#include <array>

#include "core/bounds.hpp"
#include "core/random.hpp"
#include "models/common/clock.hpp"
#include "models/environment/wind.hpp"

namespace ramify {

class WindField {
 public:
  /// A calm.
  WindField() = default;
  WindField(const Wind& wind, const Clock& clock);

  [[nodiscard]] bool blows() const { return force_ > 0; }

  /// On a limb of this radius, which swings at its own pace: a thick one slowly. A breeze that
  /// moves branches pushes with about 1.
  [[nodiscard]] Vec3 push_on_limb(const Vec3& place, float radius, RandomKey key) const;
  /// Short waves run over grass, within the gusts. No longer than 1.
  [[nodiscard]] Vec3 push_on_grass(const Vec3& place) const;
  /// A turn, as for small_rotation, that shakes a leaf.
  [[nodiscard]] Vec3 flutter(RandomKey key) const {
    return flutters_[key.bits() % flutters_.size()];
  }

  /// The same wind, for places that count from `origin`.
  [[nodiscard]] WindField relative_to(const Vec3& origin) const;

  /// What a plant that fills `at_rest` fills as it sways.
  [[nodiscard]] Box swept(const Box& at_rest) const;

 private:
  struct Front {
    /// Its crests travel this way.
    Vec3 turns_per_metre;
    float phase;
  };

  /// About 1, and never negative.
  [[nodiscard]] float gust_at(const Vec3& place) const;
  [[nodiscard]] static float height_of(const Front& front, const Vec3& place) {
    return wave(glm::dot(place, front.turns_per_metre) - front.phase);
  }

  float force_ = 0;
  float gusts_ = 0;
  Vec3 heading_{0};
  Vec3 side_{0};
  /// The gusts, and then the ripples.
  std::array<Front, 5> fronts_{};
  /// The phases of limbs, from the thickest to the thinnest.
  std::array<float, 5> swings_{};
  std::array<Vec3, 61> flutters_{};
};

}  // namespace ramify
