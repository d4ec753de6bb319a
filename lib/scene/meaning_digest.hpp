// A hash of what one frame of a scene means. A file records it, so that a later run can tell
// whether the file is stale. Unlike digest.hpp's, it is compared only within one revision of
// ramify.
#pragma once

#include <cstdint>

#include "scene/scene.hpp"
#include "scene/schema/resolved_value.hpp"

namespace ramify {

/// `settings` are those that were read into `scene`. The seed is left out, since a file records it
/// apart, and so is the animation, which Shot::animation_meaning covers.
std::uint64_t meaning_of(const Scene& scene, ResolvedValue settings);

}  // namespace ramify
