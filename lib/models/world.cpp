#include "models/world.hpp"

#include "models/budget.hpp"

namespace ramify {
namespace {

/// Drawing takes up to twice as much again.
constexpr Budget world_budget{300, "MB of objects, with those before it"};
/// What is made of any plant to draw it, however small it is.
constexpr std::size_t bytes_a_plant = 50'000;

template <class Item>
std::size_t bytes_in(const std::vector<Item>& items) {
  return items.size() * sizeof(Item);
}

std::size_t bytes_of(const Skeleton& skeleton) {
  constexpr std::size_t bytes_a_list = 32;
  std::size_t bytes =
      bytes_in(skeleton.topology.nodes) + bytes_a_list * skeleton.topology.nodes.size();
  for (const OrderGeometry& order : skeleton.table.orders)
    bytes += bytes_in(order.stems) + bytes_in(order.branches);
  for (const PolygonShape& polygon : skeleton.table.polygons)
    bytes += sizeof polygon + bytes_in(polygon.corners) + bytes_in(polygon.triangles);
  return bytes;
}

}  // namespace

void World::credit_to(int object) {
  const auto credit = [object](auto& things, std::size_t& credited) {
    for (; credited < things.size(); ++credited) things[credited].object = object;
  };
  credit(plants, credited_plants_);
  credit(drawings, credited_drawings_);
  credit(springs, credited_springs_);
}

void World::require_room(std::string_view path) const {
  std::size_t bytes = bytes_in(plantings);
  for (const Plant& plant : plants) {
    bytes += bytes_a_plant + bytes_of(plant.skeleton) + bytes_in(plant.sheet.points) +
             (plant.morph ? bytes_of(plant.morph->skeleton) : 0);
  }
  for (const Drawing& drawing : drawings)
    bytes += bytes_in(drawing.marks) + bytes_in(drawing.corners);
  refuse_past(world_budget, static_cast<double>(bytes) / 1e6, path,
              "have fewer objects, or lower their depth or count");
}

}  // namespace ramify
