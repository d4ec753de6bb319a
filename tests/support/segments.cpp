#include "support/segments.hpp"

#include "scene/build_world.hpp"
#include "vegetation/plant_instances.hpp"

namespace ramify {

void for_each_segment(const Scene& scene, const std::function<void(const Segment&)>& visit) {
  const World world = world_of(scene, land_of(scene));
  const PlantInstances vegetation(world);
  for (const PlantInstance& instance : world.instances) {
    vegetation.prototype_of(instance).for_each_segment(instance, [&visit](
                                                                     const LimbSegment& segment) {
      visit({segment.shoot.start, segment.next.start, segment.shoot.radius, segment.end_radius()});
    });
  }
}

}  // namespace ramify
