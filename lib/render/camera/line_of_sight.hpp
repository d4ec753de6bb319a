// Tests whether the land stands between a camera and a point. The automatic camera and the scene's
// warnings use it.
#pragma once

#include "geometry/view.hpp"
#include "models/environment/land.hpp"

namespace ramify {

/// True if land or water hides `point` from `view`. To count as clear, the line of sight must pass
/// `clearance` metres above the surface, except near the point. Land that is a shadow catcher
/// (invisible except for the shadows on it) hides nothing.
bool is_hidden_by_land(const Vec3& point, const View& view, const Land& land, float clearance = 0);

}  // namespace ramify
