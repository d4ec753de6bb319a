// Reads an image file into an Image, for comparing and stitching.
#pragma once

#include <filesystem>

#include "image/image.hpp"

namespace ramify {

/// Returns the file's samples without colour conversion, along with its render passes, its position
/// in the whole picture and ramify's tags. Grey and palette images become RGB. Every format except
/// PNG needs the OpenImageIO module; "-" is a PNG on standard input. Throws InputError if the file
/// is missing, damaged, animated or not an image.
Image read_image(const std::filesystem::path& file);

}  // namespace ramify
