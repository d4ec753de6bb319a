// Inserts bytes into an encoded file. It adds ramify's tags (text metadata; see image/tags.hpp) to
// the formats for which the library stb_image_write writes no metadata.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string_view>

#include "core/buffer.hpp"

namespace ramify {

/// Returns a copy of `file` with `insertion` inserted before byte `offset`.
inline Buffer<std::byte> spliced(std::span<const std::byte> file, std::size_t offset,
                                 std::string_view insertion) {
  Buffer<std::byte> result(file.size() + insertion.size());
  std::byte* end = result.data();
  for (const auto part :
       {file.first(offset), std::as_bytes(std::span(insertion)), file.subspan(offset)}) {
    end = std::copy(part.begin(), part.end(), end);
  }
  return result;
}

}  // namespace ramify
