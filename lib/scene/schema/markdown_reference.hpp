// The scene reference, docs/scene-reference.md, made from the declarations.
#pragma once

#include <string>

#include "scene/schema/parameter_spec.hpp"

namespace ramify {

/// A table for each group. Groups of the same shape share one.
std::string markdown_reference(const ParameterSpec& root);

}  // namespace ramify
