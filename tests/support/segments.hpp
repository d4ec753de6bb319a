// A scene's plants as bare straight segments, for measuring them or drawing them by other means.
#pragma once

#include <functional>

#include "core/math.hpp"
#include "scene/scene.hpp"

namespace ramify {

struct Segment {
  Vec3 start{};
  Vec3 end{};
  float start_radius = 0;
  float end_radius = 0;
};

/// Visits every segment, parents first.
void for_each_segment(const Scene& scene, const std::function<void(const Segment&)>& visit);

}  // namespace ramify
