#include "models/plants/skeleton.hpp"

namespace ramify {

int Skeleton::add_child(int parent, TopologyNode child, const Transform& transform) {
  const int index = static_cast<int>(topology.nodes.size());
  const bool is_stem = child.role == Role::stem;
  if (is_stem) {
    topology.nodes[parent].stem = index;
  } else {
    topology.nodes[parent].branches.push_back(index);
  }
  OrderGeometry& geometry = table.orders.front();
  std::vector<Transform>& transforms = is_stem ? geometry.stems : geometry.branches;
  child.transform = static_cast<int>(transforms.size());
  transforms.push_back(transform);
  topology.nodes.push_back(std::move(child));
  return index;
}

}  // namespace ramify
