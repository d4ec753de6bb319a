// Writes the JSON Schema of a scene, which `ramify schema` prints. Text editors and other programs
// use it to complete and check scenes.
#pragma once

#include <string>

#include "scene/genomes/species.hpp"
#include "scene/schema/parameter_spec.hpp"

namespace ramify {

/// Returns the text of a JSON Schema (draft 2020-12) for documents that `root` describes. The names
/// in `species` are offered as completions for a tree's "genome". Unlike read_document
/// (reader.hpp), the schema accepts words (choices among fixed strings) only in lower case, and it
/// does not check rules that involve two parameters.
std::string json_schema(const ParameterSpec& root, SpeciesList species);

}  // namespace ramify
