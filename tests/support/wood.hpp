// A test helper that lists the wood of one plant instance as straight sticks.
#pragma once

#include <vector>

#include "support/worlds.hpp"
#include "vegetation/plant_instances.hpp"

namespace ramify {

/// The chord of one wood segment, in world space, with its radius at the start.
struct Stick {
  Vec3 start{};
  Vec3 end{};
  float radius = 0;
  /// The branch order of the segment's topology node. On an H-tree this is its level.
  int order = 0;
  /// An index into the plant's palette, or default_color.
  int color = default_color;

  [[nodiscard]] float length() const { return glm::distance(start, end); }
};

/// Returns an instance's sticks: parents first, and a stem before its siblings.
inline std::vector<Stick> sticks_of(const World& world, std::size_t instance_index = 0) {
  const PlantInstances vegetation(world);
  const PlantInstance& instance = world.instances.at(instance_index);
  const TopologyList& topology = world.plants[instance.plant].skeleton.topology;
  std::vector<Stick> sticks;
  vegetation.prototype_of(instance).for_each_segment(instance, [&](const LimbSegment& segment) {
    const Shoot& shoot = segment.shoot;
    const TopologyNode& node = topology.nodes[shoot.node];
    sticks.push_back({shoot.start, segment.next.start, shoot.radius, node.order, node.color});
  });
  return sticks;
}

}  // namespace ramify
