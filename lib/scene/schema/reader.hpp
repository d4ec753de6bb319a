// Validates a JSON document against a declaration (see core/parameters.hpp), and fills the declared
// C++ fields from it. Shot (scene/animation/shot.hpp) uses it to read the animation and the Scene
// of each frame.
#pragma once

#include "core/parameters.hpp"
#include "scene/genomes/genome_files.hpp"
#include "scene/genomes/species.hpp"
#include "scene/json/document.hpp"
#include "scene/json/error_list.hpp"
#include "scene/schema/resolved_value.hpp"

namespace ramify {

/// What read_document returns, besides filling the declared fields.
struct DocumentReading {
  /// Hashes of the values that all the parameters ended up with.
  ResolvedValue values{};
  /// The files of genomes (trees' parameters) that were opened.
  GenomeFiles genome_files{};
};

/// Reads `document` into the fields that `declaration` names. Genomes may refer to any of the
/// built-in `species`. It adds every error to `errors` and carries on; a field whose value is
/// invalid is left unchanged.
DocumentReading read_document(const JsonValue& document, const Declaration& declaration,
                              SpeciesList species, ErrorList& errors);

}  // namespace ramify
