// Vector types, small maths helpers, and elementary functions that return the same bits on every
// machine. The C library's sin, exp and pow do not, so code that affects a pixel must not call
// them.
//
// World space has Y pointing up. An angle in "turns" is in revolutions: 1 turn is 360 degrees.
//
// In a batch of files GCC soon reaches its limit on inlining, so the helpers that the walk of a
// plant calls most, here and in rotation.hpp and random.hpp, are marked as always inlined.
#pragma once

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <limits>
#include <numbers>

namespace ramify {

using Vec2 = glm::vec2;
using Vec3 = glm::vec3;

inline constexpr float pi = std::numbers::pi_v<float>;
/// The golden angle, in turns (about 137.5 degrees). Its multiples never coincide, so leaves spaced
/// by it around a stem spread out evenly.
inline constexpr float golden_angle = 2 - std::numbers::phi_v<float>;
inline constexpr float golden_degrees = 360 * golden_angle;
inline constexpr float infinity = std::numeric_limits<float>::infinity();
inline constexpr Vec3 world_up{0, 1, 0};

/// Replacements for the std:: functions of the same names, bit-identical on every platform.
namespace portable {
float tan(float radians);
float atan2(float y, float x);
float exp(float x);
float log(float x);
float pow(float base, float exponent);
}  // namespace portable

/// Returns (cosine, sine) of an angle given in turns. The result is bit-identical on every
/// platform.
Vec2 on_circle(float turns);

constexpr float radians(float degrees) { return degrees * (pi / 180); }
constexpr float square(float x) { return x * x; }
/// Clamps `x` to [0, 1].
constexpr float saturate(float x) { return std::min(std::max(x, 0.0F), 1.0F); }
constexpr float to_float(auto number) { return static_cast<float>(number); }

/// Linear interpolation: returns `from` when `amount` is 0 and `to` when it is 1. Does not clamp.
template <class Value>
constexpr Value blend(const Value& from, const Value& to, float amount) {
  return from + (to - from) * amount;
}

/// Eases from 0 at `from` to 1 at `to`, which may be in either order.
constexpr float smoothstep(float from, float to, float x) {
  const float t = saturate((x - from) / (to - from));
  return t * t * (3 - 2 * t);
}

/// Rounds down to an int. Values beyond plus or minus a billion, and NaN, are clamped to that
/// range.
inline int floor_to_int(float x) {
  const float clamped = std::max(-1e9F, std::min(x, 1e9F));
  const int truncated = static_cast<int>(clamped);
  return truncated - static_cast<int>(to_float(truncated) > clamped);
}

inline int ceil_to_int(float x) { return -floor_to_int(-x); }

/// A fast approximation of the sine of an angle given in turns, with an error under 0.002. It is
/// accurate enough for motion, but not for geometry.
inline float fast_sine(float turns) {
  // Each half period is a parabola, which is then blended with its own signed square. The two
  // weights are chosen to minimise the largest error.
  const float x = 2 * (turns - std::floor(turns)) - 1;
  const float parabola = 4 * x * (std::abs(x) - 1);
  constexpr float parabola_weight = 0.775F;
  constexpr float square_weight = 0.225F;
  return parabola * (parabola_weight + square_weight * std::abs(parabola));
}

/// Returns the unit vector along `v`, or `fallback` if `v` is too short to have a direction.
[[gnu::always_inline]] inline Vec3 direction_or(const Vec3& v, const Vec3& fallback) {
  const float length_squared = glm::dot(v, v);
  constexpr float min_length_squared = 1e-30F;
  return length_squared > min_length_squared ? v * (1 / std::sqrt(length_squared)) : fallback;
}

/// Returns an arbitrary unit vector perpendicular to the unit vector `axis`.
inline Vec3 perpendicular(const Vec3& axis) {
  // Start from a coordinate axis that is far from parallel to `axis`.
  constexpr float max_cosine = 0.8F;
  const Vec3 other = std::abs(axis.x) < max_cosine ? Vec3{1, 0, 0} : Vec3{0, 0, 1};
  return glm::normalize(other - axis * glm::dot(other, axis));
}

/// Returns the unit vector that is perpendicular to the unit vector `axis` and closest in direction
/// to `v`. If `v` is parallel to `axis`, returns an arbitrary perpendicular.
[[gnu::always_inline]] inline Vec3 perpendicular_toward(const Vec3& axis, const Vec3& v) {
  const Vec3 rest = v - axis * glm::dot(v, axis);
  const float length_squared = glm::dot(rest, rest);
  constexpr float min_length_squared = 1e-8F;
  return length_squared > min_length_squared ? rest * (1 / std::sqrt(length_squared))
                                             : perpendicular(axis);
}

/// Multiplies two 2D points as complex numbers, which rotates and scales one by the other.
/// std::complex is avoided because its rounding may differ between standard libraries.
template <class Point>
Point complex_product(Point a, Point b) {
  return {a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

/// Returns the distance from `point` to the line segment between the origin and `end`.
inline float distance_to_segment(Vec2 point, Vec2 end) {
  const float along = saturate(glm::dot(point, end) / std::max(glm::dot(end, end), 1e-9F));
  return glm::length(point - end * along);
}

/// Returns the unit vector at a compass bearing (0 is +Z, 90 is +X) and an angle above the horizon.
Vec3 direction_at(float azimuth_degrees, float elevation_degrees);

}  // namespace ramify
