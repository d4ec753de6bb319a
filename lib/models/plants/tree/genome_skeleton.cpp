#include "models/plants/tree/genome_skeleton.hpp"

#include <utility>

namespace ramify {
namespace {

/// The list holds so many limbs of each order, and every branch refers to one of them.
constexpr int limbs_per_order = 24;
/// An endless limb has so many branching nodes of its own before it runs on into the next limb.
constexpr int own_nodes = 8;

float clamped(float value, Range range) {
  return std::clamp(value, to_float(range.min), to_float(range.max));
}

int draw_count(const Gene& gene, Range range, RandomKey key) {
  return key.named("rounding").round(clamped(gene.at(key.normal()), range));
}

/// Where one limb lies in the list.
struct LimbNodes {
  RandomKey key;
  int first = 0;
  int bare = 0;
  /// After the bare nodes, so many bear branches of less than the full size.
  int young = 0;
  int count = 0;

  /// Where another limb may join this one: at a stem node that bears full branches.
  [[nodiscard]] int entry() const { return first + std::max(bare + young, 1); }
};

using Limbs = std::array<LimbNodes, limbs_per_order>;
using LimbsByOrder = std::array<Limbs, order_count>;

LimbsByOrder lay_out_limbs(const Genome& genome, RandomKey key) {
  LimbsByOrder limbs;
  int next_node = 0;
  for (int order = 0; order < order_count; ++order) {
    const Limb genes = genome.limb(order);
    for (int index = 0; index < limbs_per_order; ++index) {
      LimbNodes& limb = limbs[order][index];
      limb.key = key.child(order).child(index);
      limb.first = next_node;
      if (order == 0) {
        limb.bare = draw_count(genome.bole, {0, segments_range.max}, limb.key.named("bole"));
      }
      limb.young = genes.onset - 1;
      limb.count = limb.entry() - limb.first + own_nodes;
      if (genes.segments) {
        limb.count = draw_count(*genes.segments, segments_range, limb.key.named("segments"));
        limb.bare = std::min(limb.bare, limb.count - 1);  // A palm keeps its crown.
      }
      next_node += limb.count;
    }
  }
  return limbs;
}

/// Which limbs of the next order one segment bears.
std::vector<int> choose_branches(const Limb& genes, RandomKey key) {
  const bool are_alike = key.named("symmetry").uniform() < genes.symmetry;
  std::vector<int> branches(draw_count(genes.branches, branches_range, key.named("count")));
  for (int index = 0; int& branch : branches) {
    branch = key.child(are_alike ? 0 : index++).below(limbs_per_order);
  }
  return branches;
}

/// Appends a copy of each limb's first node for each age before the onset, which differs only in
/// its smaller transform.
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
      : gene_(gene), deviations_(standard_draws(key, transforms_per_role)) {}

  float operator[](int index) const { return gene_.at(deviations_[index]); }

 private:
  Gene gene_;
  std::vector<float> deviations_;
};

/// The genes of one role. It turns about the parent's axis, bends across it, and rolls.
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

/// After the transforms of full branches come those for each age before the onset.
std::vector<Transform> with_young_branches(const std::vector<Transform>& full, int onset) {
  if (onset == 1) return full;
  std::vector<Transform> transforms;
  for (int age = 0; age < onset; ++age) {
    const float share = age == 0 ? 1 : to_float(age) / to_float(onset);
    for (int i = 0; i < transforms_per_role; ++i) {
      Transform& transform = transforms.emplace_back(full[i % full.size()]);
      transform.length_ratio *= share;
      transform.radius_ratio *= std::sqrt(share);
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
    const Limb genes = genome.limb(order);
    for (int index = 0; index < limbs_per_order; ++index) {
      const LimbNodes& limb = limbs[order][index];
      const int sequel =
          genes.segments ? no_node : limbs[order][(index + 1) % limbs_per_order].entry();
      if (order == 0) list.roots.push_back(limb.first);
      for (int place = 0; place < limb.count; ++place) {
        const RandomKey node_key = limb.key.child(place);
        TopologyNode node{.role = place == 0 && order > 0 ? Role::branch : Role::stem,
                          .order = order,
                          .transform = node_key.below(transforms_per_role),
                          .stem = place + 1 < limb.count ? limb.first + place + 1 : sequel};
        // In turn, so that a tree uses every transform about equally.
        if (node.role == Role::branch) node.transform = index % transforms_per_role;
        const int since_bole = place - limb.bare;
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
  std::vector<float> genes{genome.bole.mean, genome.bole.sd};
  for (int order = 0; order < order_count; ++order) {
    const Limb limb = genome.limb(order);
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
  table.last_taper = 0.7F;
  // Every order has the same deviations, so naming one order leaves the others as they were.
  const RandomKey stems = key.named("stems");
  const RandomKey branches = key.named("branches");
  for (int order = 0; order < genome.distinct_orders(); ++order) {
    const Limb limb = genome.limb(order);
    const RoleGenes branch_genes{limb.branch_turn, limb.branch_angle, limb.branch_roll,
                                 limb.branch_ratio, limb.branch_taper};
    table.orders.push_back(
        {.stems =
             role_transforms({limb.twist, limb.stem_bend, {}, limb.stem_ratio, limb.taper}, stems),
         .branches = with_young_branches(role_transforms(branch_genes, branches), limb.onset),
         .arrangement = limb.arrangement,
         .branch_span = limb.branch_span});
  }
  return table;
}

}  // namespace ramify
