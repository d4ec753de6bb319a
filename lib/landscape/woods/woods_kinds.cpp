#include "landscape/woods/woods_kinds.hpp"

#include <map>

namespace ramify {

std::vector<WoodsKind> forest_trees_of(const PlantInstances& vegetation) {
  constexpr float min_height = 8;
  constexpr float max_height = 45;
  constexpr std::size_t max_kinds = 6;
  const World& world = vegetation.world();
  // Only the first plant of each source is used, which leaves out layers and dead or young trees.
  std::vector<bool> is_usable(world.plants.size());
  for (std::size_t index = 0; index < world.plants.size(); ++index)
    is_usable[index] = index == 0 || world.plants[index].source != world.plants[index - 1].source;
  struct Totals {
    float count = 0;
    float scale = 0;
    float height = 0;
  };
  std::map<int, Totals> by_plant;
  for (std::size_t index = 0; const PlantInstance& instance : world.instances) {
    const float height = vegetation.instance_boxes()[index++].size().y;
    const GrowthHabit& habit = world.plants[instance.plant].habit;
    // A tree without a flared foot is an abstract one, and a clump is not one tree.
    if (!is_usable[instance.plant] || vegetation.prototype_of(instance).baked() == nullptr ||
        habit.trunks.mean > 1 || habit.root_flare == 0)
      continue;
    Totals& totals = by_plant[instance.plant];
    totals = {totals.count + 1, totals.scale + instance.scale, totals.height + height};
  }
  std::vector<WoodsKind> kinds;
  for (const auto& [plant, totals] : by_plant) {
    const float height = totals.height / totals.count;
    if (height >= min_height && height <= max_height)
      kinds.push_back({world.plants[plant], totals.count, totals.scale / totals.count});
  }
  std::ranges::stable_sort(kinds, std::greater{}, &WoodsKind::share);
  kinds.resize(std::min(kinds.size(), max_kinds));
  return kinds;
}

}  // namespace ramify
