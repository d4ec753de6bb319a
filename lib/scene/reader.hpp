// Checks a document against a declaration, and fills the declared fields from it.
#pragma once

#include "core/parameters.hpp"
#include "scene/document.hpp"
#include "scene/faults.hpp"
#include "scene/genome_files.hpp"
#include "scene/setting.hpp"
#include "scene/species.hpp"

namespace ramify {

struct DocumentReading {
  Setting settings{};
  GenomeFiles genome_files{};
};

/// Goes on past every fault. A field whose value is at fault keeps the one that it had.
DocumentReading read_document(const JsonValue& document, const Declaration& declaration,
                              SpeciesList species, Faults& faults);

}  // namespace ramify
