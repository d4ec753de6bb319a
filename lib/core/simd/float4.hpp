// Four floats in one register, for code that takes one thing at a time. Every processor has these,
// so unlike lanes they need no dispatch; and each rounds as a float alone would.
#pragma once

#include "core/math.hpp"

namespace ramify {

using Float4 = float __attribute__((vector_size(16)));

inline Float4 least(Float4 a, Float4 b) { return a < b ? a : b; }
inline Float4 most(Float4 a, Float4 b) { return a > b ? a : b; }

/// Up to four directions, held so that a vector's dot products with all are found at once.
class Directions4 {
 public:
  Directions4() = default;
  Directions4(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d = Vec3{0})
      : x_{a.x, b.x, c.x, d.x}, y_{a.y, b.y, c.y, d.y}, z_{a.z, b.z, c.z, d.z} {}

  [[nodiscard]] Float4 dot(const Vec3& v) const { return x_ * v.x + y_ * v.y + z_ * v.z; }
  /// The most that `dot` can be over a box about the origin.
  [[nodiscard]] Float4 reach(const Vec3& half) const {
    return most(x_, -x_) * half.x + most(y_, -y_) * half.y + most(z_, -z_) * half.z;
  }

 private:
  Float4 x_{};
  Float4 y_{};
  Float4 z_{};
};

}  // namespace ramify
