// Reads the tags (metadata) of a file that ramify wrote, without decoding its pixels or loading
// OpenImageIO. This must be fast, because --resume checks thousands of existing files.
#pragma once

#include <filesystem>

#include "image/files/format.hpp"
#include "image/tags.hpp"

namespace ramify {

/// Returns the file's tags; for an animation, those of its first frame. The result is empty if the
/// file is unreadable, has no tags or is truncated. Truncation goes undetected only in a TGA.
Tags read_tags(const std::filesystem::path& file, FileType type);

}  // namespace ramify
