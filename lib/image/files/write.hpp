// From an Image to a file. A command goes in this order, so that a bad name costs no rendering:
//
//   const ImageFormat format = image_format(file, bits);
//   prepare_image_output(file, format, width, height);
//   ... render with format.sample_type ...
//   write_image(file, image);
#pragma once

#include <cstddef>
#include <filesystem>

#include "image/files/format.hpp"
#include "image/files/output_file.hpp"
#include "image/image.hpp"

namespace ramify {

/// Throws InputError if the format cannot hold this size, or needs the OpenImageIO module and that
/// cannot be loaded.
void check_image_output(ImageFormat format, int width, int height);
/// Does that, and then prepare_output.
void prepare_image_output(const std::filesystem::path& file, ImageFormat format, int width,
                          int height);

/// A file's bytes. The image must have a sample type that image_format gives for this file type.
/// Uses the threads of the enclosing with_threads; their number does not change a byte.
Buffer<std::byte> encode(const Image& image, FileType type);

/// Encodes as the extension says and writes as write_file does. Returns the size in bytes.
std::size_t write_image(const std::filesystem::path& file, const Image& image);

}  // namespace ramify
