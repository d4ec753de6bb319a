// Small scenes made from the declarations, so that every key of every model gets its turn.
#pragma once

#include <string>
#include <string_view>

namespace ramify {

/// Each value is within its range, and often at an end of it. A rule between two may still fail.
std::string random_scene(std::string_view bytes);

}  // namespace ramify
