// The position of an image within the whole picture, for renders of a single tile or region.
#pragma once

#include <cstdint>
#include <optional>

#include "core/pixel_rect.hpp"

namespace ramify {

/// Corresponds to OpenEXR's data window (`area`) and display window (the whole picture).
struct ImageWindow {
  /// The pixels that the image holds, in the whole picture's coordinates.
  PixelRect area;
  /// The size of the whole picture, in pixels.
  int whole_width = 0;
  int whole_height = 0;

  [[nodiscard]] PixelRect whole() const { return {0, 0, whole_width, whole_height}; }
  /// True if the image covers the whole picture.
  [[nodiscard]] bool is_whole() const { return area == whole(); }

  bool operator==(const ImageWindow&) const = default;
};

/// The longest side, in pixels, that a file may claim for a picture. It guards against damaged
/// files, and is twice the longest side that a scene may ask for (docs/limits.md).
inline constexpr std::int64_t max_window_side = 65536;

/// Builds a window from untrusted numbers, such as a file's. Returns nullopt if the area is empty
/// or extends outside the whole picture, or if a side of the picture is over max_window_side.
inline std::optional<ImageWindow> window_within(std::int64_t whole_width, std::int64_t whole_height,
                                                std::int64_t left, std::int64_t top,
                                                std::int64_t width, std::int64_t height) {
  if (left < 0 || top < 0 || width < 1 || height < 1 || left + width > whole_width ||
      top + height > whole_height || std::max(whole_width, whole_height) > max_window_side) {
    return std::nullopt;
  }
  const auto narrow = [](std::int64_t number) { return static_cast<int>(number); };
  return ImageWindow{{narrow(left), narrow(top), narrow(left + width), narrow(top + height)},
                     narrow(whole_width),
                     narrow(whole_height)};
}

}  // namespace ramify
