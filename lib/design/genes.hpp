// A genome as a flat list of its genes, taken from its declaration. Sliders and breeding both work
// on this, so a new gene needs a line in neither.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/plants/tree/genome.hpp"
#include "scene/json/document.hpp"
#include "scene/schema/parameter_spec.hpp"

namespace ramify {

struct GeneEntry {
  /// Dotted, from the genome's root. A group that can be switched is an entry too, before its own.
  std::string path;
  /// Its declaration, which lasts for ever.
  const ParameterSpec* spec = nullptr;
  /// Nothing if the genome leaves it unsaid.
  std::optional<JsonValue> value{};
  /// It is in no group that is switched off or left unsaid.
  bool is_expressed = true;
};

/// The same entries, in the same order, for every genome.
using GeneList = std::vector<GeneEntry>;

GeneList genes_of(const Genome& genome);

/// A genome object that extends nothing, and says all in which the genes are not neutral.
JsonValue genome_document(const GeneList& genes);

const ParameterSpec& genome_spec();

}  // namespace ramify
