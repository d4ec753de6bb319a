// Writes the scene reference, docs/scene-reference.md, from the parameters' declarations. The
// command `ramify schema --markdown` prints it.
#pragma once

#include <string>

#include "scene/schema/parameter_spec.hpp"

namespace ramify {

/// Returns a Markdown page that gives the range, default and help of every JSON key under `root`,
/// the description of a whole scene. Keys that occur in several places are described once;
/// reference_outline.hpp explains how.
std::string markdown_reference(const ParameterSpec& root);

}  // namespace ramify
