// The answer of the route "edit", which describes one tree. The page uses "change" and "inspect"
// instead; this one is for other programs that were written against it.
#pragma once

#include "design/tree_document.hpp"
#include "json.hpp"
#include "render/camera/framing.hpp"

namespace ramify {

/// Returns the tree's name, species, seed and keys, and the controls for its genes, the season, the
/// light and the camera. `framing` is the camera after any automatic placement.
Json tree_description(const TreeDocument& document, const Framing& framing);

}  // namespace ramify
