// Encodes an Image and writes it to a file. Call the functions in this order, so that a bad file
// name is reported before any time is spent on rendering:
//
//   const ImageFormat format = image_format(file, bits);
//   prepare_image_output(file, format, width, height);
//   ... render with format.sample_type ...
//   write_image(file, image);
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

#include "image/files/format.hpp"
#include "image/files/output_file.hpp"
#include "image/image.hpp"

namespace ramify {

/// Throws InputError if the format cannot hold an image of this size, or if it needs the
/// OpenImageIO module (image/codecs/oiio_module.hpp) and that cannot be loaded.
void check_image_output(ImageFormat format, int width, int height);
/// Calls check_image_output and then prepare_output (output_file.hpp). Also throws InputError if
/// the image would be written to a terminal through standard output.
void prepare_image_output(const std::filesystem::path& file, ImageFormat format, int width,
                          int height);

/// Returns the bytes of an image file. The image's sample type must be one that image_format gives
/// for this file type. Uses the threads of the enclosing with_threads call
/// (core/system/parallel.hpp); their number does not change the result.
Buffer<std::byte> encode(const Image& image, FileType type);
/// Returns the bytes of a PNG file as a string, to be embedded in another file or a response.
std::string png_bytes_of(const Image& image);

/// Encodes the image in the format that the extension names, and writes it atomically with
/// write_file. Returns the file's size in bytes.
std::size_t write_image(const std::filesystem::path& file, const Image& image);

}  // namespace ramify
