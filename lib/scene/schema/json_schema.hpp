// The JSON Schema of a scene, for editors and other programs.
#pragma once

#include <string>

#include "scene/genomes/species.hpp"
#include "scene/schema/parameter_spec.hpp"

namespace ramify {

/// A draft 2020-12 schema, as text. It knows words in lower case only, and no rule that spans two
/// parameters.
std::string json_schema(const ParameterSpec& root, SpeciesList species);

}  // namespace ramify
