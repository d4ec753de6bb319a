// Checks a document against a declaration, and fills the declared fields from it.
#pragma once

#include <cstdint>

#include "core/parameters.hpp"
#include "scene/document.hpp"
#include "scene/faults.hpp"
#include "scene/species.hpp"

namespace ramify {

/// Goes on past every fault. A field whose value is at fault keeps the one that it had. Returns a
/// digest of the genome files that it read.
std::uint64_t read_document(const JsonValue& document, const Declaration& declaration,
                            SpeciesList species, Faults& faults);

}  // namespace ramify
