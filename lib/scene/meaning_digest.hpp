// A hash of the values that the parameters of one frame end up with, whether written, inherited or
// default. Those values are called the frame's "meaning". An output file records it, so that a
// later run can tell whether the file is stale. Unlike the hash in text_digest.hpp, it ignores how
// the values were written, and it is only comparable within one revision of ramify.
#pragma once

#include <cstdint>

#include "scene/scene.hpp"
#include "scene/schema/resolved_value.hpp"

namespace ramify {

/// Returns the hash of `values`, which read_document (schema/reader.hpp) recorded while it filled
/// `scene`. The seed is left out, since an output file records it separately. So is the animation,
/// which Shot::animation_meaning_digest (animation/shot.hpp) covers.
std::uint64_t meaning_digest_of(const Scene& scene, ResolvedValue values);

}  // namespace ramify
