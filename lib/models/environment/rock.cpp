#include "models/environment/rock.hpp"

namespace ramify {

void RockModel::declare_plant(Parameters& p) {
  p.number({"size", "The rock's length. It is a little narrower, and lower by its flatness."},
           rock_.size, {1e-3, 1e4, "m"});
  p.number({"wear", "From angular, as frost splits a rock (0), to worn round by water or ice (1)."},
           rock_.wear, unit_range);
  p.number({"flatness",
            "From a block as high as it is wide (0) to a slab (1). A negative value makes a "
            "standing stone."},
           rock_.flatness, {-3, 0.95});
  p.number({"sunk", "The fraction of the rock's height that is under the ground."}, rock_.sunk,
           {0, 0.95});
  p.color({"color", "The mean colour of the bare rock. Without it, ground.rock_color."}, color_);
  p.number({"lichen", "How much of the rock is spotted with lichen, from none (0) to most (1)."},
           rock_.lichen, unit_range);
  p.number({"moss",
            "How much moss grows on the rock's top and around its foot, from none (0) to a full "
            "coat (1)."},
           rock_.moss, unit_range);
}

Plant RockModel::make_plant(const ModelContext& context) const {
  Plant plant{.source = context.path, .size_advice = "have fewer kinds of rock", .rock = rock_};
  plant.rock->color = color_.value_or(context.land != nullptr ? context.land->ground().rock_color
                                                              : Ground{}.rock_color);
  // The skeleton has a single node, which draws nothing. Its radius is that over which the slope of
  // the ground is measured.
  plant.skeleton.topology = {.nodes = {{.part = Part::none}}, .roots = {0}};
  plant.skeleton.table.orders.emplace_back();
  plant.skeleton.table.length = plant.skeleton.table.radius = {rock_.size / 6};
  return plant;
}

}  // namespace ramify
