// Vectors, and elementary functions that return the same bits on every machine. The C library's
// sin, exp and pow do not, so nothing that reaches a pixel may call them.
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
/// In turns. Its multiples never line up, which is why plants set their leaves by it.
inline constexpr float golden_angle = 2 - std::numbers::phi_v<float>;
inline constexpr float golden_degrees = 360 * golden_angle;
inline constexpr float infinity = std::numeric_limits<float>::infinity();
inline constexpr Vec3 world_up{0, 1, 0};

namespace portable {
float tan(float radians);
float atan2(float y, float x);
float exp(float x);
float log(float x);
float pow(float base, float exponent);
}  // namespace portable

/// The point of the unit circle, as (cosine, sine), after so many whole turns.
Vec2 on_circle(float turns);

constexpr float radians(float degrees) { return degrees * (pi / 180); }
constexpr float square(float x) { return x * x; }
constexpr float saturate(float x) { return std::min(std::max(x, 0.0F), 1.0F); }
constexpr float to_float(auto number) { return static_cast<float>(number); }

template <class Value>
constexpr Value blend(const Value& from, const Value& to, float amount) {
  return from + (to - from) * amount;
}

/// Eases from 0 at `from` to 1 at `to`, which may be in either order.
constexpr float smoothstep(float from, float to, float x) {
  const float t = saturate((x - from) / (to - from));
  return t * t * (3 - 2 * t);
}

/// Rounds down. Values past a billion either way, and NaN, are clamped.
inline int floor_to_int(float x) {
  const float clamped = std::max(-1e9F, std::min(x, 1e9F));
  const int truncated = static_cast<int>(clamped);
  return truncated - static_cast<int>(to_float(truncated) > clamped);
}

inline int ceil_to_int(float x) { return -floor_to_int(-x); }

/// Within 0.002 of the sine of so many turns, and far quicker: for motion, not for geometry.
inline float wave(float turns) {
  const float x = 2 * (turns - std::floor(turns)) - 1;
  const float parabola = 4 * x * (std::abs(x) - 1);
  return parabola * (0.775F + 0.225F * std::abs(parabola));
}

/// The unit vector along `v`, or `fallback` if `v` is too short to have a direction.
inline Vec3 direction_or(const Vec3& v, const Vec3& fallback) {
  const float length_squared = glm::dot(v, v);
  return length_squared > 1e-30F ? v * (1 / std::sqrt(length_squared)) : fallback;
}

/// Some unit vector at a right angle to the unit vector `axis`.
inline Vec3 perpendicular(const Vec3& axis) {
  const Vec3 other = std::abs(axis.x) < 0.8F ? Vec3{1, 0, 0} : Vec3{0, 0, 1};
  return glm::normalize(other - axis * glm::dot(other, axis));
}

/// The unit vector nearest to `v` that is at a right angle to the unit vector `axis`.
inline Vec3 perpendicular_toward(const Vec3& axis, const Vec3& v) {
  const Vec3 rest = v - axis * glm::dot(v, axis);
  const float length_squared = glm::dot(rest, rest);
  return length_squared > 1e-8F ? rest * (1 / std::sqrt(length_squared)) : perpendicular(axis);
}

/// The product of two points as complex numbers, which turns and scales. That of std::complex may
/// round differently from one library to the next.
template <class Point>
Point times(Point a, Point b) {
  return {a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

/// From a point to the segment between the origin and `end`.
inline float distance_to_segment(Vec2 point, Vec2 end) {
  const float along = saturate(glm::dot(point, end) / std::max(glm::dot(end, end), 1e-9F));
  return glm::length(point - end * along);
}

/// The direction at a compass bearing (0 is +Z, 90 is +X) and a height above the horizon.
Vec3 direction_at(float azimuth_degrees, float elevation_degrees);

}  // namespace ramify
