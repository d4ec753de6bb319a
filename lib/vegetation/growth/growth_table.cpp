#include "vegetation/growth/growth_table.hpp"

#include <span>

#include "vegetation/growth/growth_blend.hpp"

namespace ramify {
namespace {

/// The position of one branch on its parent segment.
struct Slot {
  float degrees_around;
  /// The branch's level along the segment, counted back from the end, out of `levels` levels.
  int level;
  int levels;
};

/// Returns the position of branch `index` out of `count`.
Slot slot_of(Arrangement arrangement, int index, int count) {
  const int pair = index / 2;
  const float side = 180 * to_float(index % 2);
  switch (arrangement) {
    case Arrangement::alternate:
      return {360 * golden_angle * to_float(index), index, count};
    case Arrangement::opposite:
      return {side + 90 * to_float(pair), pair, (count + 1) / 2};
    case Arrangement::flat:
      return {side, index, count};
    case Arrangement::free:
      return {0, 0, 1};
    default:
      return {360 * to_float(index) / to_float(count), index, count};
  }
}

/// Rescales the radii of a node's children to obey the pipe model: raised to `exponent`, they sum
/// to the parent's radius raised to it.
void apply_pipe_model(GrowthTable::Link& stem, std::span<GrowthTable::Link> branches,
                      float exponent) {
  float sum = stem.node == no_node ? 0 : portable::pow(stem.radius_ratio, exponent);
  for (const auto& branch : branches) sum += portable::pow(branch.radius_ratio, exponent);
  if (sum == 0) return;
  const float scale = portable::pow(sum, -1 / exponent);
  if (stem.node != no_node) stem.radius_ratio *= scale;
  for (auto& branch : branches) branch.radius_ratio *= scale;
}

/// Computes Node::reach for a table with cycles, by fixed-point iteration. It starts from an
/// overestimate and only lowers it, so stopping early is safe.
void solve_reaches(GrowthTable& table) {
  // Exceeds the sum of a geometric series with a length ratio of 0.99.
  constexpr float initial_reach = 101.0F;
  constexpr int sweeps = 12;
  for (auto& node : table.nodes) node.reach = std::max(initial_reach, to_float(table.nodes.size()));
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (auto node = table.nodes.rbegin(); node != table.nodes.rend(); ++node) {
      const auto reach_through = [&table](const GrowthTable::Link& link) {
        return link.node == no_node ? 1 : 1 + link.length_ratio * table.nodes[link.node].reach;
      };
      float reach = reach_through(node->stem);
      for (int i = 0; i < node->branch_count; ++i) {
        reach = std::max(reach, reach_through(table.branches[node->first_branch + i]));
      }
      node->reach = reach;
    }
  }
}

/// Fills in GrowthTable::short_reaches, from the shortest shoots up.
void measure_short_reaches(GrowthTable& table) {
  // These keep the logarithm finite, and make its rounding errors conservative.
  constexpr float min_ratio = 1e-6F;
  constexpr float round_down = 0.999F;
  constexpr int steps = GrowthTable::reach_steps;
  struct Shrink {
    std::size_t parent;
    const GrowthTable::Link& link;
    /// How many steps shorter the child is than its parent, rounded down.
    int steps_shorter;
  };
  std::vector<Shrink> shrinks;
  for (std::size_t parent = 0; parent < table.nodes.size(); ++parent) {
    const GrowthTable::Node& node = table.nodes[parent];
    for (int child = -1; child < node.branch_count; ++child) {
      const GrowthTable::Link& link =
          child < 0 ? node.stem : table.branches[node.first_branch + child];
      const float octaves =
          -portable::log(std::max(link.length_ratio, min_ratio)) / std::numbers::ln2_v<float>;
      if (link.node != no_node)
        shrinks.push_back(
            {parent, link, floor_to_int(round_down * octaves * GrowthTable::steps_per_octave)});
    }
  }
  // At step 0 a shoot is a tip, so its reach is its own length.
  std::vector<float>& reaches = table.short_reaches;
  reaches.assign(table.nodes.size() * steps, 1);
  for (int step = 1; step < steps; ++step) {
    for (const auto& [parent, link, steps_shorter] : shrinks) {
      const float onward = steps_shorter > 0
                               ? reaches[link.node * steps + std::max(step - steps_shorter, 0)]
                               : table.nodes[link.node].reach;
      float& own = reaches[parent * steps + step];
      own = std::max(own, 1 + link.length_ratio * onward);
    }
  }
}

/// Computes the bounds of a table without cycles, in one backward pass. Children come after their
/// parents, and may be longer or thicker than them, or detached from them.
void measure_subtrees(GrowthTable& table, float paint_width) {
  // In multiples of their lengths: how far a wide leaf's corner and a curved segment extend.
  constexpr float organ_reach = 1.5F;
  constexpr float curve_reach = 1.1F;
  const float segment_reach = curve_reach + paint_width;
  for (auto node = table.nodes.rbegin(); node != table.nodes.rend(); ++node) {
    const int own_segments = node->part == Part::wood ? 1 : 0;
    node->reach = node->part == Part::wood ? segment_reach : organ_reach;
    node->segments_to_tip = own_segments;
    const auto include = [&](const GrowthTable::Link& link) {
      if (link.node == no_node) return;
      const GrowthTable::Node& child = table.nodes[link.node];
      node->reach = std::max(node->reach,
                             glm::length(world_up + link.offset) + link.length_ratio * child.reach);
      if (child.segments_to_tip > 0)
        node->max_radius_ratio =
            std::max(node->max_radius_ratio, link.radius_ratio * child.max_radius_ratio);
      node->segments_to_tip = std::max(node->segments_to_tip, own_segments + child.segments_to_tip);
    };
    include(node->stem);
    for (int i = 0; i < node->branch_count; ++i) include(table.branches[node->first_branch + i]);
  }
  table.max_length_ratio = std::max(table.max_length_ratio, 1.0F);
}

/// Makes a limb that ends in a fork or a corner taper only to its thickest branch, unlike a tip.
void taper_to_branches(GrowthTable::Link& end, std::span<const GrowthTable::Link> branches,
                       const TopologyList& topology) {
  float thickest = 0;
  for (const GrowthTable::Link& branch : branches) {
    if (topology.nodes[branch.node].part != Part::wood || branch.offset != Vec3{0}) continue;
    thickest = std::max(thickest, branch.radius_ratio);
  }
  if (thickest > 0) end.radius_ratio = std::min(thickest, 1.0F);
}

/// Makes a node's limb turn away from its first branch, which is the one at the segment's end.
void add_zigzag(GrowthTable::Node& node, std::span<const GrowthTable::Link> branches,
                float degrees) {
  constexpr float max_angularity = 0.8F;
  constexpr float fully_angular_degrees = 12;
  node.angularity = max_angularity * saturate(degrees / fully_angular_degrees);
  if (branches.empty()) return;
  const Vec3 side = perpendicular_toward(world_up, y_axis(branches.front().rotation));
  node.stem.rotation =
      small_rotation(glm::cross(side, world_up) * radians(degrees)) * node.stem.rotation;
}

/// Returns the total length of the next segments of a limb, in multiples of the first.
float length_ahead(const GrowthTable& table, const GrowthTable::Node& from, int segments_ahead) {
  float length = 1;
  float total = 1;
  const GrowthTable::Node* node = &from;
  for (int step = 1; step < segments_ahead && node->stem.node != no_node; ++step) {
    length *= node->stem.length_ratio;
    total += length;
    node = &table.nodes[node->stem.node];
  }
  return total;
}

float fork_radius_ratio_of(const GrowthTable& table, const GrowthTable::Node& node) {
  float thickest = 0;
  for (const auto& link : std::span(table.branches).subspan(node.first_branch, node.branch_count)) {
    if (!table.nodes[link.node].is_limb()) continue;
    thickest = std::max(thickest, link.radius_ratio * link.closeness_to_end());
  }
  return thickest;
}

/// Returns a skeleton's nodes, links and roots, without the bounds.
GrowthTable table_of(const Skeleton& skeleton) {
  using Link = GrowthTable::Link;
  const TopologyList& topology = skeleton.topology;
  const GeometryTable& geometry = skeleton.table;
  std::vector<GrowthTable::Node> nodes;
  std::vector<Link> branches;
  nodes.reserve(topology.nodes.size());
  for (const TopologyNode& source : topology.nodes) {
    const OrderGeometry& order = geometry.at_order(source.order);
    const auto link_to = [&](int child) -> Link {
      const Transform& transform = order.transform_of(topology.nodes[child]);
      return {transform.rotation, transform.length_ratio, transform.radius_ratio, 1, child,
              transform.offset};
    };
    GrowthTable::Node node{.stem = source.stem == no_node ? Link{.radius_ratio = geometry.tip_taper}
                                                          : link_to(source.stem),
                           .first_branch = static_cast<int>(branches.size()),
                           .branch_count = static_cast<int>(source.branches.size()),
                           .order = std::min(source.order, order_count - 1),
                           .forking = source.branches.empty() ? 0.0F : 1.0F,
                           .part = source.part,
                           .color = source.color,
                           .is_knob = source.is_knob};
    for (int index = 0; index < node.branch_count; ++index) {
      const Slot slot = slot_of(order.arrangement, index, node.branch_count);
      Link& link = branches.emplace_back(link_to(source.branches[index]));
      link.rotation = about_y(slot.degrees_around) * link.rotation;
      link.along = 1 - order.branch_span * to_float(slot.level) / to_float(slot.levels);
    }
    if (order.arrangement == Arrangement::free && source.stem == no_node) {
      taper_to_branches(node.stem, std::span(branches).subspan(node.first_branch), topology);
    }
    if (order.zigzag > 0)
      add_zigzag(node, std::span(branches).subspan(node.first_branch), order.zigzag);
    if (geometry.pipe_exponent > 0) {
      node.taper_delay = node.forking;
      apply_pipe_model(node.stem, std::span(branches).subspan(node.first_branch),
                       geometry.pipe_exponent);
    }
    nodes.push_back(node);
  }
  return {std::move(nodes), std::move(branches), topology.roots};
}

}  // namespace

GrowthTable growth_table(const Plant& plant) {
  GrowthTable table = table_of(plant.skeleton);
  if (plant.morph)
    table = blend_tables(table, table_of(plant.morph->skeleton), plant.morph->amount);
  const auto note_shrink = [&table](const GrowthTable::Link& link) {
    if (link.node != no_node)
      table.max_length_ratio = std::max(table.max_length_ratio, link.length_ratio);
  };
  std::ranges::for_each(table.nodes, note_shrink, &GrowthTable::Node::stem);
  std::ranges::for_each(table.branches, note_shrink);
  if (plant.habit.min_length.mean > 0) {
    solve_reaches(table);
    // A sprouting plant has no hard cut-off.
    if (!plant.habit.sprouting.enabled.value_or(false)) measure_short_reaches(table);
  } else {
    measure_subtrees(table, plant.paint ? plant.paint->width : 0);
  }
  // Pruning looks a few segments ahead. A limb's far segments are too short to count.
  constexpr int pruning_segments = 5;
  constexpr int limb_segments = 32;
  for (GrowthTable::Node& node : table.nodes) {
    node.lookahead = length_ahead(table, node, pruning_segments);
    if (plant.habit.min_length.mean > 0) node.limb_span = length_ahead(table, node, limb_segments);
    node.taper_delay *= 1 - plant.habit.steady_taper;
    node.fork_radius_ratio = fork_radius_ratio_of(table, node);
  }
  if (plant.habit.min_length.mean > 0) {
    table.bole_node = static_cast<int>(table.nodes.size());
    table.nodes.emplace_back();
  }
  return table;
}

}  // namespace ramify
