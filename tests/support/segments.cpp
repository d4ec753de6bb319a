#include "support/segments.hpp"

#include "geometry/grove.hpp"
#include "scene/growing.hpp"

namespace ramify {

void for_each_segment(const Scene& scene, const std::function<void(const Segment&)>& visit) {
  const World world = world_of(scene, land_of(scene));
  const Grove grove(world);
  for (const Planting& planting : world.plantings) {
    grove.flora_of(planting).for_each_segment(planting, [&visit](const LimbSegment& segment) {
      visit({segment.shoot.start, segment.next.start, segment.shoot.radius, segment.end_radius()});
    });
  }
}

}  // namespace ramify
