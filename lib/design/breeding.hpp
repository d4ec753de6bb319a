// Finding a tree by choosing among mutants, as Oppenheimer proposes in "Fractals, Computers and
// DNA".
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "design/genes.hpp"
#include "design/tree_document.hpp"

namespace ramify {

struct Breeding {
  /// From 0 to 1.
  float strength = 0.5F;
  int seed = 0;
  /// Each keeps the first parent's value: a gene's path, a group's, or a gene's name in any group.
  std::vector<std::string> locked{};
  std::optional<Genome> mate{};
};

class Breeder {
 public:
  /// The parent must outlive it. Throws InputError for a lock that names nothing, or a parent that
  /// is past the limits.
  Breeder(const TreeDocument& parent, const Breeding& breeding);

  /// The parent's scene with another genome, which is valid, within the limits, and no more than a
  /// few times as large or as small as its parents. It depends on no other child.
  [[nodiscard]] TreeDocument child(int index) const;

 private:
  [[nodiscard]] GeneList genes_for(RandomKey key, float boldness) const;
  [[nodiscard]] bool thrives(const TreeDocument& child) const;

  const TreeDocument& parent_;
  float strength_;
  RandomKey key_;
  GeneList genes_;
  GeneList mate_genes_;
  std::vector<bool> is_locked_;
  /// Of segments and foliage together.
  float fewest_pieces_ = 0;
  float max_pieces_ = 0;
};

/// A species, or a file that holds a genome or a scene with a tree. Throws InputError.
Genome mate_named(const std::string& name);

}  // namespace ramify
