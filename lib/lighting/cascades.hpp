// Shadow maps and light grids come in cascades: each reaches some times farther from the camera
// than the one before, at a coarser step. They depend on the whole view, never on a band.
#pragma once

#include <span>
#include <vector>

#include "geometry/view.hpp"

namespace ramify {

struct Cascade {
  /// Their hull is the part of the view, and of its mirror image, that this cascade serves.
  std::vector<Vec3> corners;
  /// The length that a pixel spans at its far end.
  float pixel = 0;
};

/// The camera, and what else decides where lighting is needed.
struct CascadeViews {
  /// The camera's view, then its mirror image if there is water.
  std::vector<View> views;
  /// The depth of the subject.
  float focus = 1;
};

/// From `first_depth` on, by `ratio` each, until `last_depth` is passed.
std::vector<Cascade> cascades_of(const CascadeViews& cascade_views, float first_depth,
                                 float last_depth, float ratio);

/// The depths that the first and last cascades need for these things.
struct DepthRange {
  float first = 0;
  float last = 0;
};
DepthRange depths_of(const CascadeViews& cascade_views, std::span<const Box> things);

}  // namespace ramify
