// The image file formats that ramify writes, their limits, and how a file's name selects one.
#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

#include "image/image.hpp"

namespace ramify {

enum class FileType { png, jpeg, tga, bmp, exr, tiff, webp, gif };

/// A file type together with a bit depth.
struct ImageFormat {
  FileType file_type = FileType::png;
  /// The sample type in which to render an image for this file.
  SampleType sample_type = SampleType::uint8;
};

/// Returns the format that the file's extension names, ignoring case; "-" (standard output) is PNG.
/// `bits` is the depth per channel: 8 by default, or optionally 16 for PNG and TIFF; EXR always has
/// 16. Throws InputError for an unknown extension or an unsupported depth.
ImageFormat image_format(const std::filesystem::path& file, std::optional<int> bits = {});

/// Returns the file type as image_format finds it, or nullopt if the extension is unknown.
std::optional<FileType> file_type_named_by(const std::filesystem::path& file);

/// Returns the type's usual extension, without the dot.
std::string_view extension_of(FileType type);

/// True if the file type can be written from this sample type.
bool is_valid(ImageFormat format);

/// True if the optional OpenImageIO module (image/codecs/oiio_module.hpp) is needed to encode this
/// format.
bool needs_oiio(ImageFormat format);

/// Throws InputError unless the format can hold a picture of this size. Each format's limits are in
/// format.cpp.
void check_image_size(ImageFormat format, int width, int height);

}  // namespace ramify
