// The chunks of a PNG, and what ramify notes in them: tags, and a region's place in the picture.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "image/image.hpp"

namespace ramify {

bool is_png(std::string_view file);

/// Four bytes for each.
std::string big_endian(std::initializer_list<std::int64_t> numbers);
std::string png_chunk(std::string_view type, std::string_view data);

/// All that comes before the pixels. It says that they are sRGB. Tags are tEXt chunks. A region
/// gets the standard oFFs chunk and ImageMagick's caNv, which holds the size of the whole as well.
std::string png_start(const ImageWindow& window, SampleType type, bool has_alpha, const Tags& tags);

/// The tags that come before the pixels, from as much of a PNG's start as is at hand.
Tags read_png_tags(std::string_view file_start);

struct PngNotes {
  ImageWindow window;
  Tags tags;
};

/// Nothing if the file is cut short, a checksum is wrong, or the size is past any window's.
std::optional<PngNotes> read_png_notes(std::string_view file);

}  // namespace ramify
