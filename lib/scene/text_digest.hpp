// A hash of the JSON of a scene or a genome, as it is written. The manifests of golden images store
// it, so it must give the same numbers in every release.
#pragma once

#include <cstdint>

#include "scene/json/document.hpp"

namespace ramify {

/// Returns a hash that ignores layout, comments and the order of keys. It also ignores the
/// top-level keys "$schema", "description" and "metadata", which affect nothing, and "seed", which
/// a command line often sets and an output file records separately.
std::uint64_t text_digest_of(const JsonValue& document);

}  // namespace ramify
