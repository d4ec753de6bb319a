// Builds and parses the chunks of a PNG file, including the metadata that ramify stores in them:
// tags (named text; see image/tags.hpp), and the position of an image that is only a region of the
// whole picture. PngEncoder and the image readers use it. Binary data is passed as strings.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "image/image.hpp"

namespace ramify {

/// True if `file`, a file's contents or their first bytes, starts with the PNG signature.
bool is_png(std::string_view file);

/// Returns the numbers as consecutive 32-bit big-endian integers.
std::string big_endian(std::initializer_list<std::int64_t> numbers);
/// Returns a complete chunk: the length, the four-letter `type`, `data` and the CRC.
std::string png_chunk(std::string_view type, std::string_view data);

/// Returns the signature and every chunk that precedes the pixel data. The pixels are declared to
/// be sRGB, and tags become tEXt chunks. A region of a larger picture also gets the standard oFFs
/// chunk, and ImageMagick's caNv chunk, which holds the whole picture's size as well.
std::string png_start(const ImageWindow& window, SampleType type, bool has_alpha, const Tags& tags);

/// Returns the tags that precede the pixel data. `file_start` may be only the first part of a file,
/// but must satisfy is_png.
Tags read_png_tags(std::string_view file_start);

/// The size, position and tags of a PNG image.
struct PngMetadata {
  ImageWindow window;
  Tags tags;
};

/// Checks every chunk of `file`, which must satisfy is_png, and returns its metadata. Returns
/// nullopt if the file is truncated, a CRC is wrong, or window_within (image/window.hpp) rejects
/// the image's size.
std::optional<PngMetadata> read_png_metadata(std::string_view file);

}  // namespace ramify
