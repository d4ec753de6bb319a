// A hash of what a scene or a genome says. Golden manifests store it, so it must give the
// same numbers in every release.
#pragma once

#include <cstdint>

#include "scene/json/document.hpp"

namespace ramify {

/// Layout, comments and the order of keys do not count. Nor do the top keys that are never read, or
/// the seed, which a command line often gives and a file records apart.
std::uint64_t digest_of(const JsonValue& document);

}  // namespace ramify
