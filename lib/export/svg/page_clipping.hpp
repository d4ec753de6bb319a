// Cutting lines and outlines at the edges of a page. A viewer would hide what lies beyond them, but
// a plotter or a laser follows a path wherever it goes.
#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/math.hpp"

namespace ramify {

/// The corners of a closed outline.
using Outline = std::vector<Vec2>;

/// From (0, 0) to `size`.
struct Page {
  Vec2 size{};

  /// Whether all that is within `margin` of the point is on it.
  [[nodiscard]] bool holds(Vec2 point, float margin = 0) const;

  /// The shares of the way from `start` to `end` at which a line enters and leaves it.
  [[nodiscard]] std::optional<std::pair<float, float>> span_of(Vec2 start, Vec2 end) const;
  /// Nothing outside it, even by rounding.
  [[nodiscard]] Vec2 clamped(Vec2 point) const { return glm::clamp(point, Vec2{0}, size); }

  /// The part of an outline that is on it, turning the same way; empty if there is none.
  [[nodiscard]] Outline cut(std::span<const Vec2> outline) const;
};

/// Appends points along an arc from `center + radial`, for so many turns, to within a twentieth of
/// a pixel.
void append_arc(Vec2 center, Vec2 radial, float turns, Outline& outline);

}  // namespace ramify
