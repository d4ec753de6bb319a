// The space in which one plant's crown grows: its species' envelope, cut back where it meets its
// neighbours, and the shade inside it. Grower prunes and kills branches by it.
//
// Palubicki and others, "Self-organizing tree models for image synthesis", shed the branches that a
// grid of shadows leaves in the dark. Here the shade is a formula of position instead, so that any
// subtree can still be grown alone.
#pragma once

#include <array>

#include "core/bounds.hpp"
#include "models/world.hpp"

namespace ramify {

/// All points and lengths are in world space.
class CrownSpace {
 public:
  CrownSpace() = default;
  /// `origin` is the top of the bole, or the foot of a trunk that has none, and `direction` is that
  /// of the trunk there. The habit must outlive this object.
  CrownSpace(const GrowthHabit& habit, const PlantInstance& instance, const Vec3& origin,
             const Vec3& direction);

  [[nodiscard]] const Vec3& center() const { return center_; }

  /// Returns the box around the envelope, enlarged by `factor` about its centre.
  [[nodiscard]] Box box(float factor) const {
    const float radius = factor / per_radius_;
    return {center_ - Vec3{radius, factor / per_height_[0], radius},
            center_ + Vec3{radius, factor / per_height_[1], radius}};
  }
  /// Returns a point's distance from the crown's centre, scaled to be 1 on the envelope.
  [[nodiscard]] float distance(const Vec3& point) const;
  /// Quick tests that are true only if distance(point) is under or over `limit`. Most shoots are so
  /// far from the envelope that they settle the matter.
  [[nodiscard]] bool is_surely_within(const Vec3& point, float limit) const {
    return ellipsoid_distance_squared(point) * square(max_distance_ratio_) < square(limit) &&
           (neighbours_ == nullptr || crowding_at(point) < limit);
  }
  [[nodiscard]] bool is_surely_beyond(const Vec3& point, float limit) const {
    return ellipsoid_distance_squared(point) * square(min_distance_ratio_) > square(limit);
  }

  /// Returns how much of the height from the origin to the top of the envelope is above a point.
  [[nodiscard]] float fraction_above(const Vec3& point) const {
    const float top = center_.y + 1 / per_height_[1];
    return top > floor_ ? saturate((top - point.y) / (top - floor_)) : 1;
  }
  /// Returns about how far a point may go in a unit direction before its `distance` is `limit`,
  /// as a fraction of the crown's height or radius, whichever is greater.
  [[nodiscard]] float fraction_ahead(const Vec3& point, const Vec3& direction, float limit) const;
  /// Returns how open a point is to the sky, from 0 under the middle of the crown to 1 on its top
  /// and sides.
  [[nodiscard]] float exposure(const Vec3& point) const;
  /// Returns how far a branch from `start` to `end` is below the height to which neighbours shade
  /// its side of the tree, as a fraction of the crown's height. It is negative in the light.
  [[nodiscard]] float depth_in_shade(const Vec3& start, const Vec3& end) const;
  /// Returns the unit direction from which most light reaches foliage at a point.
  [[nodiscard]] Vec3 toward_light(const Vec3& point) const;

 private:
  /// Returns how far a point is toward the neighbours' crowns, which it meets at 1.
  [[nodiscard]] float crowding_at(const Vec3& point) const;
  /// Returns the square of `distance` for a lone crown made of two half ellipsoids.
  [[nodiscard]] float ellipsoid_distance_squared(const Vec3& point) const {
    const Vec3 offset = point - center_;
    return square(offset.x * per_radius_) + square(offset.z * per_radius_) +
           square(offset.y * per_height_[offset.y > 0 ? 1 : 0]);
  }

  const Crown* crown_ = nullptr;
  const Neighbours* neighbours_ = nullptr;
  Vec3 center_{};
  /// For a clipped crown: the cosine and sine of the plant's turn.
  Vec2 heading_{1, 0};
  /// The height of `origin`.
  float floor_ = 0;
  /// The instance's scale, and Neighbours::stretch.
  float scale_ = 1;
  float stretch_ = 1;
  /// 1 / the scale, and 1 / the height of the neighbours above the floor.
  float per_scale_ = 1;
  float per_neighbours_top_ = 0;
  /// 1 / the crown's horizontal radius.
  float per_radius_ = 0;
  /// 1 / the crown's vertical extent below its centre, and above its centre.
  std::array<float, 2> per_height_{};
  /// A lone crown's `distance` is between these multiples of the ellipsoidal distance.
  float min_distance_ratio_ = 0;
  float max_distance_ratio_ = 0;
};

}  // namespace ramify
