// Rotations as unit quaternions, used to orient limbs, leaves and particles. A part of a plant
// grows along the Y axis of its local frame. Angles follow the right-hand rule.
#pragma once

#include <glm/gtc/quaternion.hpp>

#include "core/simd/float4.hpp"

namespace ramify {

using Rotation = glm::quat;

/// The identity. The constructor's order is (w, x, y, z).
inline const Rotation no_rotation{1, 0, 0, 0};

// Rotations about a coordinate axis. A quaternion holds the cosine and sine of half the angle, and
// dividing degrees by 720 gives that half angle in turns (1 turn is 360 degrees).
inline Rotation about_x(float degrees) {
  const Vec2 half = on_circle(degrees / 720);
  return {half.x, half.y, 0, 0};
}

inline Rotation about_y(float degrees) {
  const Vec2 half = on_circle(degrees / 720);
  return {half.x, 0, half.y, 0};
}

inline Rotation about_z(float degrees) {
  const Vec2 half = on_circle(degrees / 720);
  return {half.x, 0, 0, half.y};
}

/// Converts a rotation vector (the axis times the angle in radians) without trigonometry. The angle
/// actually used is 2 * atan(length / 2): accurate for a short vector, and always under 180
/// degrees.
[[gnu::always_inline]] inline Rotation small_rotation(const Vec3& rotation_vector) {
  const float scale = 1 / std::sqrt(1 + glm::dot(rotation_vector, rotation_vector) / 4);
  return {scale, rotation_vector * (scale / 2)};
}

/// Returns `outer * inner`, which applies `inner` first. Several times faster than GLM's product.
[[gnu::always_inline]] inline Rotation composed(const Rotation& outer, const Rotation& inner) {
  const Float4 p{outer.x, outer.y, outer.z, outer.w};
  const Float4 q{inner.x, inner.y, inner.z, inner.w};
  const Float4 signs{1, 1, 1, -1};
  const Float4 product =
      q * p[3] +
      __builtin_shufflevector(p, p, 0, 1, 2, 0) *
          (__builtin_shufflevector(q, q, 3, 3, 3, 0) * signs) +
      __builtin_shufflevector(p, p, 1, 2, 0, 1) *
          (__builtin_shufflevector(q, q, 2, 0, 1, 1) * signs) -
      __builtin_shufflevector(p, p, 2, 0, 1, 2) * __builtin_shufflevector(q, q, 1, 2, 0, 2);
  return {product[3], product[0], product[1], product[2]};
}

/// Normalised linear interpolation (nlerp) along the shorter arc. Unlike slerp, its angular speed
/// is not constant.
inline Rotation blend(const Rotation& from, const Rotation& to, float amount) {
  return glm::normalize(from * (1 - amount) + to * (glm::dot(from, to) < 0 ? -amount : amount));
}

/// Returns the shortest rotation that takes the Y axis to the unit vector `direction`.
inline Rotation rotation_to(const Vec3& direction) {
  // For a direction straight down the rotation's axis is undefined, so Z is chosen.
  constexpr float straight_down = -0.999999F;
  if (direction.y < straight_down) return {0, 0, 0, 1};
  return glm::normalize(Rotation{1 + direction.y, glm::cross(world_up, direction)});
}

// The axes of the rotated frame, which are the columns of the rotation's matrix.
[[gnu::always_inline]] inline Vec3 x_axis(const Rotation& q) {
  return {1 - 2 * (q.y * q.y + q.z * q.z), 2 * (q.x * q.y + q.w * q.z),
          2 * (q.x * q.z - q.w * q.y)};
}

[[gnu::always_inline]] inline Vec3 y_axis(const Rotation& q) {
  return {2 * (q.x * q.y - q.w * q.z), 1 - 2 * (q.x * q.x + q.z * q.z),
          2 * (q.y * q.z + q.w * q.x)};
}

inline Vec3 z_axis(const Rotation& q) { return glm::cross(x_axis(q), y_axis(q)); }

}  // namespace ramify
