// A genome's two halves: the topology list from its counts, the geometry table from its measures.
#pragma once

#include "core/random.hpp"
#include "models/plants/skeleton.hpp"
#include "models/plants/tree/genome.hpp"

namespace ramify {

/// Oppenheimer found that under a dozen transforms give all the randomness that the eye needs.
inline constexpr int transforms_per_role = 11;

/// The only genes that a topology list depends on.
inline constexpr std::array<std::string_view, 5> topological_genes{"branches", "segments", "bole",
                                                                   "onset", "symmetry"};

TopologyList topology_list(const Genome& genome, RandomKey key);

/// Keeps the last topology list, for as long as only geometry changes.
class TopologyCache {
 public:
  const TopologyList& of(const Genome& genome, RandomKey key);
  [[nodiscard]] int lists_made() const { return lists_made_; }

 private:
  std::vector<float> genes_;
  RandomKey key_;
  TopologyList list_;
  int lists_made_ = 0;
};

GeometryTable geometry_table(const Genome& genome, RandomKey key);

}  // namespace ramify
