#include "geometry/sphere_bvh.hpp"

#include <utility>

namespace ramify {

SphereBvh::SphereBvh(std::span<const Sphere> spheres) {
  items_.reserve(spheres.size());
  nodes_.reserve(spheres.size() / 2);
  for (int index = 0; const Sphere& sphere : spheres) items_.push_back({sphere, index++});
  if (!items_.empty()) build(0, static_cast<int>(items_.size()));
}

int SphereBvh::build(int first, int last) {
  constexpr int leaf_size = 8;
  const std::span items = std::span(items_).subspan(first, last - first);
  Box centers;
  for (const Item& item : items) centers.add(item.bounds.center);
  Sphere bounds{centers.center(), 0};
  for (const Item& item : items) {
    bounds.radius = std::max(bounds.radius,
                             glm::distance(item.bounds.center, bounds.center) + item.bounds.radius);
  }
  const int index = static_cast<int>(nodes_.size());
  nodes_.push_back({bounds, first, last});
  if (last - first <= leaf_size) return index;

  // Split at the midpoint of the longest axis.
  const Vec3 size = centers.size();
  const int wider = size.x >= size.z ? 0 : 2;
  const int axis = size[wider] >= size.y ? wider : 1;
  // This avoids std::partition, whose order differs between standard libraries.
  int middle = first;
  for (Item& item : items) {
    const bool is_low = item.bounds.center[axis] < bounds.center[axis];
    std::swap(item, items_[middle]);
    middle += is_low ? 1 : 0;
  }
  if (middle == first || middle == last) middle = (first + last) / 2;
  build(first, middle);
  const int high_child = build(middle, last);
  nodes_[index].high_child = high_child;
  return index;
}

}  // namespace ramify
