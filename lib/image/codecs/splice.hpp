// Putting a note into a file that an encoder has finished.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string_view>

#include "core/buffer.hpp"

namespace ramify {

/// A copy of `file` with `note` at this offset.
inline Buffer<std::byte> spliced(std::span<const std::byte> file, std::size_t offset,
                                 std::string_view note) {
  Buffer<std::byte> result(file.size() + note.size());
  std::byte* end = result.data();
  for (const auto part :
       {file.first(offset), std::as_bytes(std::span(note)), file.subspan(offset)}) {
    end = std::copy(part.begin(), part.end(), end);
  }
  return result;
}

}  // namespace ramify
