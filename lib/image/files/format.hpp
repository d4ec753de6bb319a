// The kinds of image file that ramify writes, and how a file's name chooses one.
#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

#include "image/image.hpp"

namespace ramify {

enum class FileType { png, jpeg, tga, bmp, exr, tiff, webp, gif };

struct ImageFormat {
  FileType file_type = FileType::png;
  /// What to render for this file.
  SampleType sample_type = SampleType::uint8;
};

/// The format that a file's extension names, in any case; "-", standard output, is PNG. Bits are
/// for each channel: 8 by default, or 16 for PNG and TIFF; EXR always has 16. Throws InputError
/// for an unknown extension or a depth that the format lacks.
ImageFormat image_format(const std::filesystem::path& file, std::optional<int> bits = {});

/// Nothing if the extension is unknown.
std::optional<FileType> file_type_named_by(const std::filesystem::path& file);

/// The usual extension, without its dot.
std::string_view extension_of(FileType type);

/// Whether image_format gives this pair for some name and depth.
bool is_valid(ImageFormat format);

/// Whether the OpenImageIO module encodes this format.
bool needs_oiio(ImageFormat format);

/// Throws InputError unless the format can hold a picture of this size.
void check_image_size(ImageFormat format, int width, int height);

}  // namespace ramify
