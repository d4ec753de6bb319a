// The scene with which `ramify new` and the editor start a new file.
#pragma once

#include <string>
#include <string_view>

namespace ramify {

/// Returns the text of a small scene that has one tree of a built-in species.
std::string starter_scene(std::string_view species);

}  // namespace ramify
