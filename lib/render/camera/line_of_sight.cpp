#include "render/camera/line_of_sight.hpp"

namespace ramify {

bool is_hidden_by_land(const Vec3& point, const View& view, const Land& land, float clearance) {
  constexpr int steps = 64;
  /// The clearance grows from the point at this slope.
  constexpr float clearance_slope = 0.004F;
  if (!land.is_solid()) return false;

  const Vec3 eye =
      view.perspective ? view.eye : point - view.forward * (view.depth_of(point) - view.near);
  const float length = glm::distance(point, eye);
  for (int step = 0; step < steps; ++step) {
    // Steps are shortest near the ends, where the line runs closest to the ground.
    const float fraction = smoothstep(0, steps, to_float(step));
    const Vec3 position = blend(point, eye, fraction);
    const float needed = std::min(clearance, clearance_slope * length * fraction);
    if (position.y < land.surface_height({position.x, position.z}) + needed) return true;
  }
  return false;
}

}  // namespace ramify
