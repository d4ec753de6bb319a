// Rotations as unit quaternions. A plant's frame grows along its own Y axis.
#pragma once

#include <glm/gtc/quaternion.hpp>

#include "core/simd/float4.hpp"

namespace ramify {

using Rotation = glm::quat;

inline const Rotation no_rotation{1, 0, 0, 0};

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

/// About `turn`, by nearly its length in radians: less, for a large one, and never half a circle.
inline Rotation small_rotation(const Vec3& turn) {
  const float scale = 1 / std::sqrt(1 + glm::dot(turn, turn) / 4);
  return {scale, turn * (scale / 2)};
}

/// The product `outer * inner`, several times as quickly.
inline Rotation composed(const Rotation& outer, const Rotation& inner) {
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

/// The shorter way round, though not at an even pace.
inline Rotation blend(const Rotation& from, const Rotation& to, float amount) {
  return glm::normalize(from * (1 - amount) + to * (glm::dot(from, to) < 0 ? -amount : amount));
}

/// The shortest rotation from the Y axis to a unit direction.
inline Rotation turning_to(const Vec3& direction) {
  if (direction.y < -0.999999F) return {0, 0, 0, 1};
  return glm::normalize(Rotation{1 + direction.y, glm::cross(world_up, direction)});
}

inline Vec3 x_axis(const Rotation& q) {
  return {1 - 2 * (q.y * q.y + q.z * q.z), 2 * (q.x * q.y + q.w * q.z),
          2 * (q.x * q.z - q.w * q.y)};
}

inline Vec3 y_axis(const Rotation& q) {
  return {2 * (q.x * q.y - q.w * q.z), 1 - 2 * (q.x * q.x + q.z * q.z),
          2 * (q.y * q.z + q.w * q.x)};
}

inline Vec3 z_axis(const Rotation& q) { return glm::cross(x_axis(q), y_axis(q)); }

}  // namespace ramify
