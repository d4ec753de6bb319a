// Checks a document against a declaration, and fills the declared fields from it.
#pragma once

#include "core/parameters.hpp"
#include "scene/genomes/genome_files.hpp"
#include "scene/genomes/species.hpp"
#include "scene/json/document.hpp"
#include "scene/json/error_list.hpp"
#include "scene/schema/resolved_value.hpp"

namespace ramify {

struct DocumentReading {
  ResolvedValue settings{};
  GenomeFiles genome_files{};
};

/// Goes on past every fault. A field whose value is at fault keeps the one that it had.
DocumentReading read_document(const JsonValue& document, const Declaration& declaration,
                              SpeciesList species, ErrorList& errors);

}  // namespace ramify
