// Clips lines and outlines to the page of an SVG. A viewer would hide what lies beyond the page,
// but a plotter or a laser follows a path wherever it goes.
#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/math.hpp"

namespace ramify {

/// The corners of a closed outline.
using PageOutline = std::vector<Vec2>;

/// The rectangle from (0, 0) to `size`, in pixels.
struct Page {
  Vec2 size{};

  /// True if everything within `margin` of the point is on the page.
  [[nodiscard]] bool contains(Vec2 point, float margin = 0) const;

  /// Returns where a line enters and leaves the page, as fractions of the way from `start` to
  /// `end`; nothing if it misses the page.
  [[nodiscard]] std::optional<std::pair<float, float>> span_of(Vec2 start, Vec2 end) const;
  /// Returns the nearest point on the page, to undo rounding errors at its edge.
  [[nodiscard]] Vec2 clamped(Vec2 point) const { return glm::clamp(point, Vec2{0}, size); }

  /// Returns the part of an outline that is on the page, with the same winding; empty if there is
  /// none.
  [[nodiscard]] PageOutline clipped(std::span<const Vec2> outline) const;
};

/// Appends points along an arc about `center` that starts at `center + radial` and runs for `turns`
/// of a full circle (1 is 360 degrees; a negative value runs the other way). The chords stay within
/// a twentieth of a pixel of the arc (`flatness` in page_clipping.cpp).
void append_arc(Vec2 center, Vec2 radial, float turns, PageOutline& outline);

}  // namespace ramify
