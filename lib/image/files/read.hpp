// Reads an image file into an Image, for comparing and stitching.
#pragma once

#include <filesystem>

#include "image/image.hpp"

namespace ramify {

/// Returns the file's samples without colour conversion, along with its render passes (extra
/// channels, such as depth), its position if it is a region of a larger picture, and ramify's tags
/// (text metadata). Grey and palette images become RGB. Every format except PNG needs the
/// OpenImageIO module (image/codecs/oiio_module.hpp); "-" is a PNG on standard input. Throws
/// InputError if the file is missing, damaged, animated or not an image.
Image read_image(const std::filesystem::path& file);

}  // namespace ramify
