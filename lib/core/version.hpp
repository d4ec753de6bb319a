// The version of this build. cmake/revision.cmake generates the definitions.
#pragma once

#include <string_view>

namespace ramify {

/// Returns the release number, such as "0.1.0".
std::string_view release_version();

/// Returns the release number and a hash of the libraries' sources, such as "0.1.0+3fa9c2d1". Two
/// programs with the same revision draw the same pixels, however they were built.
std::string_view source_revision();

}  // namespace ramify
