// Which ramify this is. The definitions are written by cmake/revision.cmake.
#pragma once

#include <string_view>

namespace ramify {

/// Such as "0.1.0".
std::string_view release_version();

/// The version and a hash of the libraries' sources, such as "0.1.0+3fa9c2d1". Two programs of one
/// revision draw the same pixels, however they were built.
std::string_view source_revision();

}  // namespace ramify
