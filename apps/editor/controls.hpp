// What the page shows for a scene: each control with its declaration and its value.
#pragma once

#include <nlohmann/json.hpp>

#include "design/tree_document.hpp"
#include "render/camera/framing.hpp"

namespace ramify {

using Json = nlohmann::ordered_json;

/// In degrees: how steeply the view looks down.
float elevation_of(const View& view);

/// A Description, as page/api.js has it, but for the text and the warnings.
Json controls_of(const TreeDocument& draft, const Framing& framing);

}  // namespace ramify
