#include "vegetation/growth/growth_blend.hpp"

#include <map>

namespace ramify {
namespace {

using Node = GrowthTable::Node;

/// One table has under a thousand nodes, but two whose cycles are out of step give many more pairs.
/// Over this limit, further paths follow only the table that the blend is nearer to.
constexpr std::size_t max_pairs = 400'000;

/// Builds the blended table, breadth first, from pairs of nodes.
class Blender {
 public:
  Blender(const GrowthTable& from, const GrowthTable& to, float amount)
      : from_(from), to_(to), amount_(amount) {}

  GrowthTable blended() && {
    for (std::size_t index = 0; index < from_.roots.size(); ++index) {
      table_.roots.push_back(node_for(from_.roots[index], to_.roots[index % to_.roots.size()]));
    }
    // Adding a node appends its children's pairs to the list.
    while (table_.nodes.size() < pairs_.size()) add_node(pairs_[table_.nodes.size()]);
    return std::move(table_);
  }

 private:
  /// A node of each table. Either may be no_node.
  using Pair = std::pair<int, int>;

  /// Returns the result's node index for a pair, and queues the pair if it has not been seen.
  int node_for(int from, int to) {
    if (from == no_node && to == no_node) return no_node;
    if (pairs_.size() > max_pairs && from != no_node && to != no_node &&
        !node_of_pair_.contains({from, to})) {
      (amount_ < 0.5F ? to : from) = no_node;
    }
    const auto [entry, is_new] =
        node_of_pair_.try_emplace({from, to}, static_cast<int>(pairs_.size()));
    if (is_new) pairs_.emplace_back(from, to);
    return entry->second;
  }

  GrowthTable::Link link_between(const GrowthTable::Link& from, const GrowthTable::Link& to,
                                 float amount) {
    const auto length_of = [](const GrowthTable::Link& link) {
      return link.node == no_node ? 0 : link.length_ratio;
    };
    return {.rotation = blend(from.rotation, to.rotation, amount),
            .length_ratio = blend(length_of(from), length_of(to), amount),
            .radius_ratio = blend(from.radius_ratio, to.radius_ratio, amount),
            .along = blend(from.along, to.along, amount),
            .node = node_for(from.node, to.node)};
  }

  void add_node(Pair pair) {
    // Where only one table continues, its values are used unblended.
    const float amount = pair.first == no_node ? 1 : pair.second == no_node ? 0 : amount_;
    const Node from = pair.first == no_node ? Node{} : from_.nodes[pair.first];
    const Node to = pair.second == no_node ? Node{} : to_.nodes[pair.second];
    const Node node{.stem = link_between(from.stem, to.stem, amount),
                    .first_branch = static_cast<int>(table_.branches.size()),
                    .branch_count = std::max(from.branch_count, to.branch_count),
                    .order = std::max(from.order, to.order),
                    .angularity = blend(from.angularity, to.angularity, amount),
                    .forking = blend(from.forking, to.forking, amount),
                    .taper_delay = blend(from.taper_delay, to.taper_delay, amount)};
    for (int index = 0; index < node.branch_count; ++index) {
      const auto branch_of = [index](const GrowthTable& table, const Node& parent) {
        return index < parent.branch_count ? &table.branches[parent.first_branch + index] : nullptr;
      };
      const GrowthTable::Link* first = branch_of(from_, from);
      const GrowthTable::Link* second = branch_of(to_, to);
      table_.branches.push_back(link_between(first != nullptr ? *first : stump_of(*second),
                                             second != nullptr ? *second : stump_of(*first),
                                             amount));
    }
    table_.nodes.push_back(node);
  }

  /// Returns a zero-size copy of a branch, to blend with where the other table has no such branch.
  static GrowthTable::Link stump_of(GrowthTable::Link branch) {
    branch.node = no_node;
    branch.radius_ratio = 0;
    return branch;
  }

  const GrowthTable& from_;
  const GrowthTable& to_;
  float amount_;
  GrowthTable table_;
  /// Indexed by node of the result.
  std::vector<Pair> pairs_;
  std::map<Pair, int> node_of_pair_;
};

}  // namespace

GrowthTable blend_tables(const GrowthTable& from, const GrowthTable& to, float amount) {
  return Blender(from, to, amount).blended();
}

}  // namespace ramify
