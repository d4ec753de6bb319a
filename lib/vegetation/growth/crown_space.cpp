#include "vegetation/growth/crown_space.hpp"

namespace ramify {
namespace {

/// Approximates the p-norm of (outward, upward), with p = fullness, by blending the 1-norm, the
/// 2-norm and the maximum. This avoids computing powers.
float superellipse_norm(float outward, float upward, float fullness) {
  // The weight of the maximum, per unit of fullness above 2.
  constexpr float squareness = 0.3F;
  const float euclidean = std::sqrt(square(outward) + square(upward));
  if (fullness < 2) return blend(outward + upward, euclidean, fullness - 1);
  return blend(euclidean, std::max(outward, upward), (fullness - 2) * squareness);
}

/// Writes (x, z) as a sum of the two compass directions on either side of it, and returns the same
/// sum of their values. The result is proportional to the length of (x, z).
float along_compass(const Neighbours::Compass& values, float x, float z) {
  const bool is_along_x = std::abs(x) > std::abs(z);
  const int axis = is_along_x ? (x > 0 ? 0 : 4) : (z > 0 ? 2 : 6);
  const int diagonal = z > 0 ? (x > 0 ? 1 : 3) : (x > 0 ? 7 : 5);
  const float lesser = std::min(std::abs(x), std::abs(z));
  return values[axis] * (std::max(std::abs(x), std::abs(z)) - lesser) +
         values[diagonal] * (lesser * std::numbers::sqrt2_v<float>);
}

}  // namespace

CrownSpace::CrownSpace(const GrowthHabit& habit, const PlantInstance& instance, const Vec3& origin,
                       const Vec3& direction)
    : crown_(&habit.crown),
      neighbours_(instance.neighbours),
      floor_(origin.y),
      scale_(instance.scale),
      stretch_(neighbours_ != nullptr ? neighbours_->stretch() : 1),
      per_radius_(2 / (crown_->width * scale_)) {
  const Crown& crown = habit.crown;
  per_scale_ = 1 / scale_;
  if (neighbours_ != nullptr) per_neighbours_top_ = per_scale_ / (neighbours_->top * stretch_);
  // The crown is centred over where the trunk is heading.
  const float height = blend(crown.base, crown.top, crown.widest) * scale_ * stretch_;
  center_ = origin + Vec3{direction.x, 1, direction.z} * height;
  const float vertical_extent = (crown.top - crown.base) * scale_ * stretch_;
  per_height_ = {1 / (vertical_extent * crown.widest), 1 / (vertical_extent * (1 - crown.widest))};
  // Margins for rounding error.
  constexpr float round_down = 0.999F;
  constexpr float round_up = 1.001F;
  // The envelope differs most from an ellipsoid on the diagonal.
  const float diagonal = superellipse_norm(std::sqrt(0.5F), std::sqrt(0.5F), crown.fullness);
  min_distance_ratio_ = round_down * std::min(diagonal, 1.0F);
  max_distance_ratio_ = round_up * std::max(diagonal, 1.0F);
  if (crown.clipped_length > 0) {
    // No quick test is sure of a box.
    constexpr float never_sure = 1e6F;
    heading_ = on_circle(instance.turn / 360);
    per_radius_ = 2 / (glm::length(Vec2{crown.width, crown.clipped_length}) * scale_);
    min_distance_ratio_ = 0;
    max_distance_ratio_ = never_sure;
  }
}

// The envelope is taken to be the ellipsoid of its taller half.
float CrownSpace::fraction_ahead(const Vec3& point, const Vec3& direction, float limit) const {
  const Vec3 scale{per_radius_, std::min(per_height_[0], per_height_[1]), per_radius_};
  const Vec3 offset = (point - center_) * scale;
  const Vec3 step = direction * scale;
  const float per_step = 1 / glm::dot(step, step);
  const float nearest = -glm::dot(offset, step) * per_step;
  const float inside = square(nearest) + (square(limit) - glm::dot(offset, offset)) * per_step;
  return std::max(nearest + std::sqrt(std::max(inside, 0.0F)), 0.0F) /
         std::max(center_.y + 1 / per_height_[1] - floor_, 1 / per_radius_);
}

float CrownSpace::distance(const Vec3& point) const {
  const Crown& crown = *crown_;
  const Vec3 offset = (point - center_) / scale_;
  const float vertical_extent =
      (crown.top - crown.base) * (offset.y > 0 ? 1 - crown.widest : crown.widest) * stretch_;
  if (crown.clipped_length > 0) {
    const Vec2 own = glm::abs(complex_product(Vec2{offset.x, offset.z}, heading_));
    // The box is open below, where the ground may slope away.
    return std::max({2 * own.x / crown.clipped_length, 2 * own.y / crown.width,
                     1 + 2 * (offset.y - vertical_extent) / crown.width});
  }
  const float outward = std::sqrt(square(offset.x) + square(offset.z)) / (crown.width / 2);
  const float alone =
      superellipse_norm(outward, std::abs(offset.y) / vertical_extent, crown.fullness);
  return neighbours_ == nullptr ? alone : std::max(alone, crowding_at(point));
}

float CrownSpace::crowding_at(const Vec3& point) const {
  // A crown spreads over its neighbours between these multiples of their height.
  constexpr float level_with = 1;
  constexpr float clear_of = 1.3F;
  const float beside = smoothstep(clear_of, level_with, (point.y - floor_) * per_neighbours_top_);
  return beside * per_scale_ *
         along_compass(neighbours_->nearness, point.x - center_.x, point.z - center_.z);
}

float CrownSpace::exposure(const Vec3& point) const {
  // Less light comes from below.
  constexpr float underside_light = 0.62F;
  const Vec3 offset = point - center_;
  return superellipse_norm(
      std::sqrt(square(offset.x) + square(offset.z)) * per_radius_,
      std::max(offset.y * per_height_[1], -offset.y * per_height_[0] * underside_light),
      crown_->fullness);
}

float CrownSpace::depth_in_shade(const Vec3& start, const Vec3& end) const {
  // A branch is judged at this fraction of its way, and one that rises steeply escapes the shade.
  constexpr float judged_at = 0.3F;
  // The top of a crown lives however tall its neighbours are.
  constexpr float max_shaded_fraction = 0.55F;
  if (neighbours_ == nullptr) return -1;
  const Vec3 side = direction_or({end.x - center_.x, 0, end.z - center_.z}, {1, 0, 0});
  const float top = std::max(crown_->top, crown_->top - crown_->base);
  const float shaded =
      std::min(along_compass(neighbours_->shade_height, side.x, side.z), max_shaded_fraction * top);
  const float height = (blend(start.y, end.y, judged_at) - floor_) / (scale_ * stretch_);
  return (shaded - std::max(height, 0.0F)) / top;
}

Vec3 CrownSpace::toward_light(const Vec3& point) const {
  // The weight of the way out of the crown, at its surface, relative to that of the zenith.
  constexpr float outward_weight = 0.75F;
  if (!crown_->enabled.value_or(false)) return world_up;
  const Vec2 outward = Vec2{point.x - center_.x, point.z - center_.z} * per_radius_;
  const Vec2 lean = outward * (outward_weight / std::max(glm::length(outward), 1.0F));
  return glm::normalize(Vec3{lean.x, 1, lean.y});
}

}  // namespace ramify
