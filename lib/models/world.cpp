#include "models/world.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "models/common/budget.hpp"

namespace ramify {
namespace {

/// The memory budget for the World itself. Drawing it takes up to twice as much in addition.
constexpr Budget world_budget{300, "MB of objects, with those before it"};
/// An estimate of the tables that are prepared to draw any plant, however small the plant is.
constexpr std::size_t bytes_per_plant = 50'000;

template <class Item>
std::size_t bytes_in(const std::vector<Item>& items) {
  return items.size() * sizeof(Item);
}

/// Returns an estimate of the memory that a skeleton occupies.
std::size_t bytes_of(const Skeleton& skeleton) {
  // An allowance for the heap storage of each node's list of branches.
  constexpr std::size_t bytes_per_list = 32;
  std::size_t bytes =
      bytes_in(skeleton.topology.nodes) + bytes_per_list * skeleton.topology.nodes.size();
  for (const OrderGeometry& order : skeleton.table.orders)
    bytes += bytes_in(order.stems) + bytes_in(order.branches);
  for (const PolygonShape& polygon : skeleton.table.polygons)
    bytes += sizeof polygon + bytes_in(polygon.corners) + bytes_in(polygon.triangles);
  return bytes;
}

}  // namespace

void World::assign_to_object(int object) {
  const auto assign = [object](auto& things, std::size_t& assigned) {
    for (; assigned < things.size(); ++assigned) things[assigned].object = object;
  };
  assign(plants, assigned_plants_);
  assign(drawings, assigned_drawings_);
  assign(emitters, assigned_emitters_);
}

// The error's advice names whichever kind of content takes the most memory.
void World::enforce_memory_budget(std::string_view path) const {
  std::map<std::string_view, std::size_t> bytes_by_advice{
      {"lower the count or density of the scatters", bytes_in(instances)}};
  for (const Plant& plant : plants) {
    bytes_by_advice[plant.size_advice] += bytes_of(plant.skeleton) + bytes_in(plant.sheet.points) +
                                          (plant.morph ? bytes_of(plant.morph->skeleton) : 0);
  }
  bytes_by_advice["have fewer kinds of plant"] = plants.size() * bytes_per_plant;
  std::size_t& of_drawings = bytes_by_advice["simplify the flat models"];
  for (const Drawing& drawing : drawings)
    of_drawings += bytes_in(drawing.marks) + bytes_in(drawing.corners);

  std::size_t bytes = 0;
  for (const auto& entry : bytes_by_advice) bytes += entry.second;
  const auto largest =
      std::ranges::max_element(bytes_by_advice, {}, [](const auto& entry) { return entry.second; });
  enforce_budget(world_budget, static_cast<double>(bytes) / 1e6, path,
                 fmt::format("have fewer objects, or {}", largest->first));
}

}  // namespace ramify
