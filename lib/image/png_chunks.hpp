// The chunks of a PNG, and what ramify notes in them: tags, and a region's place in the picture.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "image/image.hpp"

namespace ramify {

bool is_png(std::string_view file);

/// Four bytes for each.
std::string big_endian(std::initializer_list<std::int64_t> numbers);
std::string png_chunk(std::string_view type, std::string_view data);

/// All that comes before the pixels of an 8-bit file. Tags are tEXt chunks. A region gets the
/// standard oFFs chunk and ImageMagick's caNv, which holds the size of the whole as well.
std::string png_start(const Window& window, bool has_alpha, const Tags& tags);
/// A copy of a PNG that another codec has made, with the same notes.
Buffer<std::byte> with_png_notes(std::span<const std::byte> file, const Image& image);

struct PngNotes {
  Window window;
  Tags tags;
};

/// Nothing if the file is cut short, a checksum is wrong, or the size is past any window's.
std::optional<PngNotes> read_png_notes(std::string_view file);

}  // namespace ramify
