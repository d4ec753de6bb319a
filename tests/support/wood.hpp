// The wood that a world grows, as plain straight pieces.
#pragma once

#include <vector>

#include "support/worlds.hpp"
#include "vegetation/plant_instances.hpp"

namespace ramify {

struct Stick {
  Vec3 start{};
  Vec3 end{};
  float radius = 0;
  /// Of its topology node: on an H-tree, its level.
  int order = 0;
  int color = own_color;

  [[nodiscard]] float length() const { return glm::distance(start, end); }
};

/// Parents first, and a stem before the branches beside it.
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
