// Describes a scene to the editor's page, as JSON: each control (slider, menu or checkbox) with its
// range, help and current value. EditorApi sends this description after every edit.
#pragma once

#include <nlohmann/json.hpp>

#include "design/tree_document.hpp"
#include "render/camera/framing.hpp"

namespace ramify {

using Json = nlohmann::ordered_json;

/// Returns how steeply the view looks down, in degrees; it is negative if the view looks up.
float camera_elevation(const View& view);

/// Returns the controls for the tree's genes (its parameters; see design/genes.hpp), the season,
/// the light and the camera, and the frame numbers at which the tree has keyframes. `framing` is
/// the camera after any automatic placement. The result has the shape of `Description` in
/// page/api.js; the caller adds that type's `text` (the scene's source) and `warnings`.
Json controls_of(const TreeDocument& document, const Framing& framing);

}  // namespace ramify
