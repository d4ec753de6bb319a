// Makes mutated copies ("children") of a tree, for a person to choose among, as Oppenheimer
// proposes in "Fractals, Computers and DNA". `ramify breed` and the editor use it.
// A genome (Genome, in models/plants/tree/genome.hpp) is the set of parameters, or "genes", that
// describe a tree.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "design/genes.hpp"
#include "design/tree_document.hpp"

namespace ramify {

struct BreedingSettings {
  /// The size of the mutations, from 0 (none) to 1.
  float strength = 0.5F;
  /// Selects the mutations. It is unrelated to the scene's seed.
  Seed seed = 0;
  /// The genes that keep the first parent's value, that of the tree being bred. Each entry is a
  /// gene's path ("bark.color"), a group's path ("bark"), or a gene's name, which locks that gene
  /// in every group.
  std::vector<std::string> locked{};
  /// A second parent. Each child inherits about half of its unlocked genes from this one.
  std::optional<Genome> mate{};
};

/// Generates the children of one parent tree. The same parent and settings give the same children.
class Breeder {
 public:
  /// `parent` must outlive the breeder. Throws InputError if a locked name matches no gene, or if a
  /// parent is over the limits on size (docs/limits.md).
  Breeder(const TreeDocument& parent, const BreedingSettings& breeding);

  /// Returns child number `index`, which depends on no other child: the parent's scene with a
  /// different genome. That genome is valid, within the limits, and gives a tree within a factor of
  /// max_size_ratio of the parents' sizes. If max_attempts tries find no such genome, it returns
  /// the parent unchanged. Both constants are in breeding.cpp.
  [[nodiscard]] TreeDocument child(int index) const;

 private:
  /// Returns one candidate's genes. `step_scale`, from 0 to 1, scales both the mutations and the
  /// chance of taking a gene from the mate.
  [[nodiscard]] GeneList genes_for(RandomKey key, float step_scale) const;
  /// True if the candidate is a valid scene, and its tree's size is within max_size_ratio of the
  /// parents'.
  [[nodiscard]] bool is_viable(const TreeDocument& child) const;

  const TreeDocument& parent_;
  float strength_;
  /// The random key (a hash that serves as a generator; see core/random.hpp) from which all the
  /// children's random numbers derive. It is made from the seed and the parent's genes.
  RandomKey key_;
  /// The first parent's genes.
  GeneList genes_;
  /// The second parent's genes, of which there are none without a mate.
  GeneList mate_genes_;
  /// Indexed like `genes_`.
  std::vector<bool> is_locked_;
  // The sizes of the smaller and the larger parent, as estimated counts of limb segments plus
  // leaves, blossoms and berries.
  float smaller_parent_size_ = 0;
  float larger_parent_size_ = 0;
};

/// Returns the genome that `name` refers to: a built-in species, a genome file, or a scene file
/// (its first tree). Throws InputError if there is none.
/// A species is that of the scene format's `version`.
Genome load_mate(const std::string& name, int version);

}  // namespace ramify
