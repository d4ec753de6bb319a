// Generates small scenes from the parameter declarations, so that the "render" fuzz target
// exercises the keys of every model.
#pragma once

#include <string>
#include <string_view>

namespace ramify {

/// Returns the JSON of a scene, using `bytes` as its source of random choices. Each value is within
/// its range, and often at one end of it. A constraint between two values may still be violated.
std::string random_scene(std::string_view bytes);

}  // namespace ramify
