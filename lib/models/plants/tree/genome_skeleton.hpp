// Builds the two halves of a tree's skeleton (skeleton.hpp) from its genome (its parameters, called
// genes): the topology list, which says what grows from what, from the genes that count things, and
// the geometry table from those that give sizes and angles. The two are separate so that the editor
// can change geometry without rebuilding the list.
#pragma once

#include "core/random.hpp"
#include "models/plants/skeleton.hpp"
#include "models/plants/tree/genome.hpp"

namespace ramify {

/// The number of random transforms made for stems (segments that continue a limb), and again for
/// branches. Oppenheimer found that fewer than a dozen are enough to look random.
inline constexpr int transforms_per_role = 11;

/// The JSON keys of the only genes that a topology list depends on.
inline constexpr std::array<std::string_view, 5> topological_genes{"branches", "segments", "bole",
                                                                   "onset", "symmetry"};

/// Returns the genome's topology list. `key` seeds its random choices.
TopologyList topology_list(const Genome& genome, RandomKey key);

/// Keeps the most recent topology list, and reuses it while only geometric genes change.
class TopologyCache {
 public:
  /// Returns topology_list(genome, key). The reference is valid until the next call.
  const TopologyList& of(const Genome& genome, RandomKey key);
  /// Returns the number of calls that had to build a list, for tests.
  [[nodiscard]] int lists_made() const { return lists_made_; }

 private:
  /// The values of the topological genes, and the random key, that `list_` was built from.
  std::vector<float> genes_;
  RandomKey key_;
  TopologyList list_;
  int lists_made_ = 0;
};

/// Returns the genome's geometry table. `key` seeds its random draws.
GeometryTable geometry_table(const Genome& genome, RandomKey key);

}  // namespace ramify
