// Lists a scene's plants as straight segments, so that tests and the benchmark can measure them or
// draw them by other means.
#pragma once

#include <functional>

#include "core/math.hpp"
#include "scene/scene.hpp"

namespace ramify {

/// The chord of one wood segment, in world space.
struct Segment {
  Vec3 start{};
  Vec3 end{};
  float start_radius = 0;
  float end_radius = 0;
};

/// Grows the scene's plants and calls `visit` for every wood segment, parents first.
void for_each_segment(const Scene& scene, const std::function<void(const Segment&)>& visit);

}  // namespace ramify
