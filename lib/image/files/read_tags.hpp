// Reading the tags of a file that ramify wrote, without decoding it or loading OpenImageIO. A run
// that resumes reads those of thousands of files.
#pragma once

#include <filesystem>

#include "image/files/format.hpp"
#include "image/tags.hpp"

namespace ramify {

/// Empty if the file cannot be read, has none, or is cut short; only in a TGA does that go
/// unnoticed. Of an animation, those of its first frame.
Tags read_tags(const std::filesystem::path& file, FileType type);

}  // namespace ramify
