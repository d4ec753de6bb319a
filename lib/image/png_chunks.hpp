// The chunks of a PNG that its codecs leave alone: tags, and a region's place in the whole picture.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "image/image.hpp"

namespace ramify {

bool is_png(std::string_view file);

/// A copy of an encoded PNG, with the image's tags as tEXt chunks. A region gets the standard oFFs
/// chunk and ImageMagick's caNv, which holds the size of the whole as well.
Buffer<std::byte> with_png_notes(std::span<const std::byte> file, const Image& image);

struct PngNotes {
  Window window;
  Tags tags;
};

/// Nothing if the file is cut short, a checksum is wrong, or the size is past any window's.
std::optional<PngNotes> read_png_notes(std::string_view file);

}  // namespace ramify
