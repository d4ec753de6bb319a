// Clips a polygon against a plane (Sutherland and Hodgman, "Reentrant Polygon Clipping"). The
// rasterizer uses it for a view's near plane and for View::floor, the height below which a
// reflection in water draws nothing.
#pragma once

#include <span>

#include "core/math.hpp"

namespace ramify {

/// Calls `keep(corner)`, in order, for each corner of the clipped polygon. `signed_distance(point)`
/// returns a point's signed distance from the plane; the side where it is not negative is kept.
template <class Distance, class Keep>
void clip_polygon(std::span<const Vec3> corners, const Distance& signed_distance,
                  const Keep& keep) {
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Vec3& from = corners[i];
    const Vec3& to = corners[(i + 1) % corners.size()];
    const bool keeps_from = signed_distance(from) >= 0;
    if (keeps_from) keep(from);
    if (keeps_from == (signed_distance(to) >= 0)) continue;
    // Interpolate from the kept end, so that two polygons that share the edge get the same point.
    const Vec3& kept = keeps_from ? from : to;
    const Vec3& lost = keeps_from ? to : from;
    keep(
        blend(kept, lost, signed_distance(kept) / (signed_distance(kept) - signed_distance(lost))));
  }
}

}  // namespace ramify
