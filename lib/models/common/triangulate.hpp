// Cutting a polygon in space into triangles.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/math.hpp"

namespace ramify {

inline constexpr int max_polygon_corners = 1000;

/// Indices of vertices, anticlockwise from outside.
using Triangle = std::array<std::uint16_t, 3>;

/// A unit vector, from whose side the corners run anticlockwise.
Vec3 normal_of(std::span<const Vec3> corners);

/// For at most max_polygon_corners. What crosses itself is filled as a fan.
std::vector<Triangle> triangulate(std::span<const Vec3> corners, const Vec3& normal);

}  // namespace ramify
