// Describes a scene's parameters to the editor's page, as JSON: each one's kind, range, help and
// current value, from which the page makes a control. All of it comes from the declarations.
#pragma once

#include "design/scene_document.hpp"
#include "json.hpp"

namespace ramify {

/// Returns the part of a `Control` (page/api.js) that is the same in every scene.
Json declaration_json(const ParameterSpec& spec);

/// Returns a `Control` for each parameter of the thing at this path (see outline.hpp), the main
/// ones first. The list is empty if there is no such thing.
Json controls_of(const SceneDocument& document, std::string_view thing);

/// Returns the controls, of all the things, that match every word of `query`, the best first.
Json controls_matching(const SceneDocument& document, std::string_view query);

}  // namespace ramify
