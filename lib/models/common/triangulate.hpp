// Triangulation of a roughly planar polygon in 3D by ear clipping, for the filled polygons (such as
// leaves and petals) that a model outlines corner by corner.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/math.hpp"

namespace ramify {

/// The maximum number of corners that `triangulate` accepts.
inline constexpr int max_polygon_corners = 1000;

/// Three vertex indices, in anticlockwise order as seen from the front (outside) of the surface.
using Triangle = std::array<std::uint16_t, 3>;

/// Returns a polygon's unit normal, on the side from which its corners run anticlockwise. Returns
/// +Z for a polygon with no area.
Vec3 normal_of(std::span<const Vec3> corners);

/// Returns triangles that fill a polygon, as indices into `corners`. `normal` is the result of
/// normal_of. The polygon may be concave; any part that intersects itself is filled as a fan.
std::vector<Triangle> triangulate(std::span<const Vec3> corners, const Vec3& normal);

}  // namespace ramify
