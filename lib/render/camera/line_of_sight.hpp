// Whether the land stands between a camera and what it looks at.
#pragma once

#include "geometry/view.hpp"
#include "models/environment/land.hpp"

namespace ramify {

/// Whether land or water hides a point from a view. The line of sight must pass `clearance` above
/// them, except near the point. A shadow catcher hides nothing.
bool is_hidden_by_land(const Vec3& point, const View& view, const Land& land, float clearance = 0);

}  // namespace ramify
