// A Stroke is a Vector (a tapered, antialiased line) after clipping and projection to the screen. A
// Band (the rasterizer of one rectangle of the image) queues strokes and its StrokeLayer blends
// them; the SVG exporter writes them as paths.
#pragma once

#include <array>
#include <cstdint>

#include "geometry/primitives.hpp"
#include "geometry/view.hpp"

namespace ramify {

/// A trapezoid on the screen, with optional round ends. Positions and radii are in pixels. A stroke
/// can also be the placeholder for a disk, polygon or sprite (a round particle; see
/// screen_shape.hpp), so that all are sorted together.
struct Stroke {
  static constexpr unsigned screen_shape_bits = 28;
  static constexpr std::uint32_t screen_shape_mask = (1U << screen_shape_bits) - 1;
  static constexpr std::uint32_t no_screen_shape = 0;

  ScreenPoint start{};
  ScreenPoint end{};
  float start_radius = 0;
  float end_radius = 0;
  /// The vector's albedo until the stroke is shaded in place, and then the colour to draw.
  Color color{};
  /// The brightness at the start, as a multiple of the brightness at the end.
  float start_shade = 1;
  /// The inverse depth by which strokes are sorted for blending; greater values are in front.
  float sort_key = 0;
  // These are bit fields so that a stroke fits in one cache line.
  bool round_start : 1 = false;
  bool round_end : 1 = false;
  /// True if the stroke meets its neighbours without overlap, so that their coverages add up.
  bool abuts : 1 = false;
  /// True once lighting has made `color` a radiance. Otherwise it is a display colour.
  bool is_lit : 1 = false;
  /// For a placeholder, the number of its shape in the band's ScreenShapes, counting from 1.
  /// Otherwise `no_screen_shape`.
  std::uint32_t screen_shape : screen_shape_bits = no_screen_shape;
  const Material* material = nullptr;

  /// Sets the sort key from Material::anchor (one point shared by all the marks of a flat drawing)
  /// if it is set, or else from the stroke's middle. The ends and the material must be set first.
  void set_sort_key(const View& view) {
    const bool is_anchored = material != nullptr && material->anchor;
    sort_key = is_anchored ? view.project(*material->anchor).inverse_depth : middle().inverse_depth;
  }

  [[nodiscard]] ScreenPoint middle() const {
    return {(start.x + end.x) / 2, (start.y + end.y) / 2,
            (start.inverse_depth + end.inverse_depth) / 2};
  }

  /// True if the stroke may overlap `area`; false if a coordinate is NaN. This is faster than
  /// `bounds`, and slightly more conservative.
  [[nodiscard]] bool may_touch(const PixelRect& area) const {
    const float reach = std::max(start_radius, end_radius) + 0.5F;
    return std::max(start.x, end.x) + reach >= to_float(area.left) &&
           std::min(start.x, end.x) - reach <= to_float(area.right) &&
           std::max(start.y, end.y) + reach >= to_float(area.top) &&
           std::min(start.y, end.y) - reach <= to_float(area.bottom);
  }

  /// Returns how far antialiasing extends past the outline: half a pixel for a round cap.
  [[nodiscard]] float fringe() const { return round_start || round_end ? 0.5F : 0; }

  /// Returns the pixels that the stroke may touch, not clipped to any band.
  [[nodiscard]] PixelRect bounds() const {
    const float reach = std::max(start_radius, end_radius) + fringe();
    return {floor_to_int(std::min(start.x, end.x) - reach),
            floor_to_int(std::min(start.y, end.y) - reach),
            floor_to_int(std::max(start.x, end.x) + reach) + 1,
            floor_to_int(std::max(start.y, end.y) + reach) + 1};
  }

  /// Returns the trapezoid's corners as offsets from `start`, in order around it. The first and the
  /// last are at the start.
  [[nodiscard]] std::array<Vec2, 4> corners() const {
    const Vec2 run{end.x - start.x, end.y - start.y};
    const Vec2 side = Vec2{-run.y, run.x} * (1 / std::sqrt(glm::dot(run, run) + 1e-30F));
    return {side * start_radius, run + side * end_radius, run - side * end_radius,
            -side * start_radius};
  }
};

/// Clips a vector to the view's near plane and to View::floor (the water level, in a reflection),
/// and projects it into `stroke`. Returns false if nothing is left.
bool project(const Vector& vector, const Projector& projector, Stroke& stroke);

}  // namespace ramify
