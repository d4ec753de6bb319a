#include "models/plants/tree/genome_skeleton.hpp"

#include <utility>

namespace ramify {
namespace {

/// The list holds this many limbs of each order, and every branch refers to one of them.
constexpr int limbs_per_order = 24;
/// A limb without a fixed number of segments has this many nodes with full-size branches, and then
/// continues into the nodes of the next limb of its order.
constexpr int nodes_per_open_limb = 8;

float clamped(float value, Range range) {
  return std::clamp(value, to_float(range.min), to_float(range.max));
}

/// Draws a whole number from `gene`, clamped to `range` and rounded up or down at random.
int draw_count(const Gene& gene, Range range, RandomKey key) {
  return key.named("rounding").stochastic_round(clamped(gene.at(key.normal()), range));
}

/// The range of nodes that one limb occupies in the topology list.
struct LimbNodes {
  RandomKey key;
  int first = 0;
  /// The number of nodes at the start that bear no branches.
  int bare = 0;
  /// The number of nodes, after the bare ones, that bear branches of less than full size.
  int young = 0;
  int count = 0;

  /// Returns the node at which another limb may continue into this one: the first stem node that
  /// bears full-size branches.
  [[nodiscard]] int entry() const { return first + std::max(bare + young, 1); }
};

using Limbs = std::array<LimbNodes, limbs_per_order>;
using LimbsByOrder = std::array<Limbs, order_count>;

LimbsByOrder lay_out_limbs(const Genome& genome, RandomKey key) {
  LimbsByOrder limbs;
  int next_node = 0;
  for (int order = 0; order < order_count; ++order) {
    const ResolvedLimbGenes genes = genome.limb(order);
    for (int index = 0; index < limbs_per_order; ++index) {
      LimbNodes& limb = limbs[order][index];
      limb.key = key.child(order).child(index);
      limb.first = next_node;
      if (order == 0) {
        limb.bare =
            draw_count(genome.stripped_segments(), {0, segments_range.max}, limb.key.named("bole"));
      }
      limb.young = genes.onset - 1;
      limb.count = limb.entry() - limb.first + nodes_per_open_limb;
      if (genes.segments) {
        limb.count = draw_count(*genes.segments, segments_range, limb.key.named("segments"));
        limb.bare = std::min(limb.bare, limb.count - 1);  // The last segment always branches.
      }
      next_node += limb.count;
    }
  }
  return limbs;
}

/// Returns the branches of one segment, as indices among the limbs of the next order.
std::vector<int> choose_branches(const ResolvedLimbGenes& genes, RandomKey key) {
  const bool are_alike = key.named("symmetry").uniform() < genes.symmetry;
  std::vector<int> branches(draw_count(genes.branches, branches_range, key.named("count")));
  for (int index = 0; int& branch : branches) {
    branch = key.child(are_alike ? 0 : index++).index_below(limbs_per_order);
  }
  return branches;
}

/// Appends a copy of each limb's first node for each age before the onset. A copy differs only in
/// using a smaller transform.
void add_young_branches(const Limbs& limbs, int onset, TopologyList& list) {
  for (int age = 1; age < onset; ++age) {
    for (const LimbNodes& limb : limbs) {
      TopologyNode young = list.nodes[limb.first];
      young.transform += age * transforms_per_role;
      list.nodes.push_back(std::move(young));
    }
  }
}

/// Draws one gene for each transform of a role.
class GeneDraws {
 public:
  GeneDraws(const Gene& gene, RandomKey key)
      : gene_(gene), deviations_(stratified_normals(key, transforms_per_role)) {}

  float operator[](int index) const { return gene_.at(deviations_[index]); }

 private:
  Gene gene_;
  std::vector<float> deviations_;
};

/// The genes of one role. A child is rotated about its parent's axis (`turn`), bent away from that
/// axis (`bend`), and rotated about its own axis (`roll`). `ratio` scales its length, and `taper`
/// its radius.
struct RoleGenes {
  Gene turn;
  Gene bend;
  Gene roll;
  Gene ratio;
  std::optional<Gene> taper;

  [[nodiscard]] bool varies() const {
    return turn.sd + bend.sd + roll.sd + ratio.sd + taper.value_or(Gene{}).sd > 0;
  }
};

std::vector<Transform> role_transforms(const RoleGenes& genes, RandomKey key) {
  const GeneDraws turn(genes.turn, key.named("turn"));
  const GeneDraws bend(genes.bend, key.named("bend"));
  const GeneDraws roll(genes.roll, key.named("roll"));
  const GeneDraws ratio(genes.ratio, key.named("ratio"));
  const GeneDraws taper = genes.taper ? GeneDraws(*genes.taper, key.named("taper")) : ratio;
  std::vector<Transform> transforms;
  transforms.reserve(transforms_per_role);
  for (int i = 0; i < (genes.varies() ? transforms_per_role : 1); ++i) {
    transforms.push_back({.rotation = about_y(turn[i]) * about_z(bend[i]) * about_y(roll[i]),
                          .length_ratio = clamped(ratio[i], ratio_range),
                          .radius_ratio = clamped(taper[i], taper_range)});
  }
  return transforms;
}

/// Returns the transforms of full-size branches, followed by smaller copies for each age before the
/// onset.
std::vector<Transform> with_young_branches(const std::vector<Transform>& full, int onset) {
  if (onset == 1) return full;
  std::vector<Transform> transforms;
  for (int age = 0; age < onset; ++age) {
    const float fraction = age == 0 ? 1 : to_float(age) / to_float(onset);
    for (int i = 0; i < transforms_per_role; ++i) {
      Transform& transform = transforms.emplace_back(full[i % full.size()]);
      transform.length_ratio *= fraction;
      transform.radius_ratio *= std::sqrt(fraction);
    }
  }
  return transforms;
}

}  // namespace

TopologyList topology_list(const Genome& genome, RandomKey key) {
  const LimbsByOrder limbs = lay_out_limbs(genome, key.named("topology"));
  const auto finer_than = [&limbs](int order) -> const Limbs& {
    return limbs[std::min(order + 1, order_count - 1)];
  };
  TopologyList list;
  int first_young = limbs.back().back().first + limbs.back().back().count;
  for (int order = 0; order < order_count; ++order) {
    const ResolvedLimbGenes genes = genome.limb(order);
    for (int index = 0; index < limbs_per_order; ++index) {
      const LimbNodes& limb = limbs[order][index];
      const int continuation =
          genes.segments ? no_node : limbs[order][(index + 1) % limbs_per_order].entry();
      if (order == 0) list.roots.push_back(limb.first);
      for (int position = 0; position < limb.count; ++position) {
        const RandomKey node_key = limb.key.child(position);
        TopologyNode node{
            .role = position == 0 && order > 0 ? Role::branch : Role::stem,
            .order = order,
            .transform = node_key.index_below(transforms_per_role),
            .stem = position + 1 < limb.count ? limb.first + position + 1 : continuation};
        // Branches take the transforms in rotation, so that a tree uses each about equally often.
        if (node.role == Role::branch) node.transform = index % transforms_per_role;
        const int since_bole = position - limb.bare;
        if (since_bole >= 0) node.branches = choose_branches(genes, node_key);
        for (int& branch : node.branches) {
          branch = since_bole < limb.young ? first_young + since_bole * limbs_per_order + branch
                                           : finer_than(order)[branch].first;
        }
        list.nodes.push_back(std::move(node));
      }
    }
    first_young += (genes.onset - 1) * limbs_per_order;
  }
  for (int order = 0; order < order_count; ++order) {
    add_young_branches(finer_than(order), genome.limb(order).onset, list);
  }
  return list;
}

const TopologyList& TopologyCache::of(const Genome& genome, RandomKey key) {
  std::vector<float> genes{genome.stripped_segments().mean, genome.stripped_segments().sd};
  for (int order = 0; order < order_count; ++order) {
    const ResolvedLimbGenes limb = genome.limb(order);
    const Gene segments = limb.segments.value_or(Gene{});
    genes.insert(genes.end(), {limb.branches.mean, limb.branches.sd, segments.mean, segments.sd,
                               to_float(limb.onset), limb.symmetry});
  }
  if (genes != genes_ || key.bits() != key_.bits()) {
    list_ = topology_list(genome, key);
    genes_ = std::move(genes);
    key_ = key;
    ++lists_made_;
  }
  return list_;
}

GeometryTable geometry_table(const Genome& genome, RandomKey key) {
  GeometryTable table;
  table.length = genome.length;
  table.radius = genome.first_radius();
  table.pipe_exponent = genome.pipe_exponent;
  constexpr float limb_end_taper = 0.7F;
  table.tip_taper = limb_end_taper;
  // Every order uses the same random deviations, so that overriding the genes of one order leaves
  // the other orders unchanged.
  const RandomKey stems = key.named("stems");
  const RandomKey branches = key.named("branches");
  for (int order = 0; order < genome.distinct_orders(); ++order) {
    const ResolvedLimbGenes limb = genome.limb(order);
    const RoleGenes branch_genes{limb.branch_turn, limb.branch_angle, limb.branch_roll,
                                 limb.branch_ratio, limb.branch_taper};
    table.orders.push_back(
        {.stems =
             role_transforms({limb.twist, limb.stem_bend, {}, limb.stem_ratio, limb.taper}, stems),
         .branches = with_young_branches(role_transforms(branch_genes, branches), limb.onset),
         .arrangement = limb.arrangement,
         .branch_span = limb.branch_span,
         .zigzag = limb.zigzag});
  }
  return table;
}

}  // namespace ramify
