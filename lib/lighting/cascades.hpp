// Divides the view by depth into nested cascades, for shadow maps (SunShadows) and for the ambient
// light grid (LightGrid). Each cascade starts at the near plane and reaches several times farther
// than the one before, at a coarser resolution. Cascades depend on the whole view, never on which
// part of the image is being drawn. Depths are in metres along the camera's axis.
#pragma once

#include <span>
#include <vector>

#include "geometry/view.hpp"

namespace ramify {

/// The region of the world that one shadow map or one level of the light grid serves.
struct Cascade {
  /// The world-space corners of each view's frustum, cut off at this cascade's depth.
  std::vector<Vec3> corners;
  /// The width of one pixel at the cascade's far end, in metres.
  float pixel_size = 0;
};

/// The views that need lighting.
struct CascadeViews {
  /// The camera's view, followed by its reflection if there is water.
  std::vector<View> views;
  /// The depth of the subject that the camera frames.
  float focus_depth = 1;
};

/// Returns cascades whose far ends start at `first_depth` and grow by a factor of `ratio` until
/// they reach `last_depth`. If that would take more than `max_cascades` (cascades.cpp), the last
/// one is extended to `last_depth`.
std::vector<Cascade> cascades_of(const CascadeViews& cascade_views, float first_depth,
                                 float last_depth, float ratio);

/// The far ends of the first and the last cascade.
struct DepthRange {
  float first = 0;
  float last = 0;
};
/// Chooses a range for objects with these world-space bounds. The first cascade takes in about the
/// nearest visible object, and the last takes in every object and its shadow.
DepthRange cascade_depth_range(const CascadeViews& cascade_views, std::span<const Box> objects);

}  // namespace ramify
