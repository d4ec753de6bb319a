#include "models/plants/binary_tree/binary_tree.hpp"

namespace ramify {

void BinaryTree::declare_plant(Parameters& p) {
  p.number({"length", "The length of the trunk, which is the first segment."}, length_,
           positive_length);
  p.number({"width", "The width of the trunk. Without it, a tenth of length."}, width_,
           positive_length);
  p.number({"ratio", "The length of each branch, as a fraction of its parent's."}, ratio_,
           {0.01, 1});
  p.number(
      {"width_ratio",
       "The width of each branch, as a fraction of its parent's. Without it, the value of ratio."},
      width_ratio_, {0.01, 1});
  p.number({"angle",
            "The angle between each branch and its parent. The two branches of a fork are twice "
            "this far apart."},
           angle_, {0, 180, "degrees"});
  p.integer(
      {"depth", "The number of levels, including the trunk. The tree has 2^depth - 1 segments."},
      depth_, {1, 60});
  p.choice({"cap",
            "The shape of each segment's ends: cut off at the end point (butt), or extended past "
            "it by a half disk (round) or a half square (square)."},
           cap_, {"butt", "round", "square"});
  p.color({"color", "The colour of the whole tree, which is drawn exactly, without lighting."},
          color_);
}

Plant BinaryTree::make_plant(const ModelContext& context) const {
  Plant plant{
      .source = context.path, .size_advice = "lower depth", .style = Style::flat, .cap = cap_};
  plant.bark.color = color_;

  // There is one node per level, which both branches of the level before refer to.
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
  constexpr float default_length_in_widths = 10;
  table.radius = {width_.value_or(length_ / default_length_in_widths) / 2};
  table.orders.emplace_back().branches = {{about_z(angle_), ratio_, width_ratio_.value_or(ratio_)}};
  return plant;
}

}  // namespace ramify
