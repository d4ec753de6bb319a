// A rectangle of whole pixels, such as a band (the part of the picture that one thread draws) or a
// crop region. X runs right and Y runs down from the picture's top left corner.
#pragma once

#include <algorithm>
#include <cstdint>

namespace ramify {

/// The pixels from (left, top) up to, but not including, (right, bottom).
struct PixelRect {
  int left = 0;
  int top = 0;
  int right = 0;
  int bottom = 0;

  [[nodiscard]] int width() const { return right - left; }
  [[nodiscard]] int height() const { return bottom - top; }
  [[nodiscard]] bool empty() const { return right <= left || bottom <= top; }
  /// The width and the height must not be negative.
  [[nodiscard]] std::int64_t pixel_count() const { return std::int64_t{width()} * height(); }

  /// Returns the rectangle with `margin` more pixels on each side.
  [[nodiscard]] PixelRect widened(int margin) const {
    return {left - margin, top - margin, right + margin, bottom + margin};
  }

  bool operator==(const PixelRect&) const = default;
};

/// Returns the overlap of two rectangles. If they are disjoint the result is empty(), and its width
/// or height may be negative.
inline PixelRect intersection(const PixelRect& a, const PixelRect& b) {
  return {std::max(a.left, b.left), std::max(a.top, b.top), std::min(a.right, b.right),
          std::min(a.bottom, b.bottom)};
}

}  // namespace ramify
