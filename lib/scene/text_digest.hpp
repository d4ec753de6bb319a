// A hash of the JSON of a scene or a genome (one tree's parameters), as it is written. The records
// of golden (reference) images store it (golden/manifest.hpp), so it must give the same numbers in
// every release.
#pragma once

#include <cstdint>

#include "scene/json/document.hpp"

namespace ramify {

/// Returns a hash that ignores layout, comments and the order of JSON keys. It also ignores the
/// top-level keys "$schema", "description" and "metadata", which affect nothing, and "seed", which
/// a command line often sets and an output file records separately.
std::uint64_t text_digest_of(const JsonValue& document);

}  // namespace ramify
