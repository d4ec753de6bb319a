// A genome (the set of parameters that describe a tree) as a flat list of its genes (those
// parameters), and that list as JSON. The list is derived from Genome::declare, so the editor's
// sliders, breeding and `ramify species NAME`, which all work on it, need no code for any
// particular gene.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/plants/tree/genome.hpp"
#include "scene/json/document.hpp"
#include "scene/schema/parameter_spec.hpp"

namespace ramify {

/// One gene of a genome, or the on/off switch of a group of genes such as "crown".
struct GeneEntry {
  /// The dotted path from the top of the genome, such as "bark.color".
  std::string path;
  /// The gene's declaration (kind, range and help). It is valid for the life of the program.
  const ParameterSpec* spec = nullptr;
  /// The value as a scene would write it: true or false for a switch, and std::nullopt if the gene
  /// is unset.
  std::optional<JsonValue> value{};
  /// True if the gene is in effect; false if a group that contains it is switched off or unset.
  bool is_expressed = true;
};

/// Every genome gives the same entries in the same order, so two lists can be compared index by
/// index. A group's switch comes before the genes of that group.
using GeneList = std::vector<GeneEntry>;

GeneList genes_of(const Genome& genome);

/// Fills in the unset genes that have an implied value, so that their sliders start at that value.
Genome with_implied_genes(Genome genome);

/// Returns a JSON genome that has no "extends" key (so inherits from no other genome) and sets only
/// the expressed genes whose values differ from those of a default Genome.
JsonValue genome_document(const GeneList& genes);

/// Returns a JSON genome that has no "extends" key and sets every expressed gene that has a value,
/// even the default one. Numbers read back exactly; colours are rounded to "#rrggbb".
JsonValue whole_genome_document(const GeneList& genes);

/// Returns the declaration of a tree's "genome" group, which is a part of scene_spec()
/// (scene/load.hpp).
const ParameterSpec& genome_spec();

}  // namespace ramify
