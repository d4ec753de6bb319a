// A four-float SIMD vector, for code that processes one item at a time, such as a culling test or a
// quaternion product. Every supported processor has such vectors, so unlike the kernels of
// lanes-inl.hpp this needs no run-time dispatch. Each component rounds as a scalar float would.
#pragma once

#include "core/math.hpp"

namespace ramify {

using Float4 = float __attribute__((vector_size(16)));

/// The component-wise minimum and maximum.
inline Float4 min4(Float4 a, Float4 b) { return a < b ? a : b; }
inline Float4 max4(Float4 a, Float4 b) { return a > b ? a : b; }

/// Rounds each component down. Its magnitude must be under 2^31.
inline Float4 floor4(Float4 a) {
  using Int4 = int __attribute__((vector_size(sizeof(Float4))));
  const Int4 truncated = __builtin_convertvector(a, Int4);
  // A comparison gives -1 where it holds.
  return __builtin_convertvector(truncated + (__builtin_convertvector(truncated, Float4) > a),
                                 Float4);
}

/// Up to four directions, such as the normals of a frustum's planes. They are stored transposed, so
/// that a vector's dot products with all four are computed at once.
class Directions4 {
 public:
  Directions4() = default;
  Directions4(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d = Vec3{0})
      : x_{a.x, b.x, c.x, d.x}, y_{a.y, b.y, c.y, d.y}, z_{a.z, b.z, c.z, d.z} {}

  /// Returns the dot product of `v` with each direction.
  [[nodiscard]] Float4 dot(const Vec3& v) const { return x_ * v.x + y_ * v.y + z_ * v.z; }
  /// Returns, for each direction, the maximum of `dot` over an axis-aligned box that is centred on
  /// the origin and has these half extents.
  [[nodiscard]] Float4 projected_radius(const Vec3& half_extents) const {
    return max4(x_, -x_) * half_extents.x + max4(y_, -y_) * half_extents.y +
           max4(z_, -z_) * half_extents.z;
  }

 private:
  Float4 x_{};
  Float4 y_{};
  Float4 z_{};
};

}  // namespace ramify
