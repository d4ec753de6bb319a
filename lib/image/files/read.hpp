// From a file to an Image.
#pragma once

#include <filesystem>

#include "image/image.hpp"

namespace ramify {

/// The file's samples as they are, with its passes, its place and ramify's tags. Grey and palette
/// files become RGB. All but a PNG need the OpenImageIO module; "-" is a PNG on standard input.
/// Throws InputError if the file is missing, damaged, animated or not an image.
Image read_image(const std::filesystem::path& file);

}  // namespace ramify
