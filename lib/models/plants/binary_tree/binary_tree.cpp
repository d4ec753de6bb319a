#include "models/plants/binary_tree/binary_tree.hpp"

namespace ramify {

void BinaryTree::declare_plant(Parameters& p) {
  p.number({"length", "The length of the trunk."}, length_, positive_length);
  p.number({"width", "The width of the trunk. Without it, a tenth of its length."}, width_,
           positive_length);
  p.number({"ratio", "A branch's length over its parent's."}, ratio_, {0.01, 1});
  p.number({"width_ratio", "A branch's width over its parent's. Without it, the same as ratio."},
           width_ratio_, {0.01, 1});
  p.number({"angle", "Between each branch and its parent."}, angle_, {0, 180, "degrees"});
  p.integer({"depth", "Levels, the trunk included: 2^depth - 1 segments."}, depth_, {1, 60});
  p.choice({"cap", "The ends of each stroke."}, cap_, {"butt", "round", "square"});
  p.color({"color", "Drawn exactly, without light."}, color_);
}

Plant BinaryTree::make_plant(const ModelContext& context) const {
  Plant plant{
      .source = context.path, .size_advice = "lower depth", .style = Style::flat, .cap = cap_};
  plant.bark.color = color_;

  // One node a level, which both branches of the level above share.
  TopologyList& topology = plant.skeleton.topology;
  topology.roots = {0};
  for (int level = 0; level < depth_; ++level) {
    TopologyNode& node = topology.nodes.emplace_back();
    node.role = level == 0 ? Role::stem : Role::branch;
    node.order = level;
    if (level + 1 < depth_) node.branches = {level + 1, level + 1};
  }

  GeometryTable& table = plant.skeleton.table;
  table.length = {length_};
  table.radius = {width_.value_or(length_ / 10) / 2};
  table.orders.emplace_back().branches = {{about_z(angle_), ratio_, width_ratio_.value_or(ratio_)}};
  return plant;
}

}  // namespace ramify
