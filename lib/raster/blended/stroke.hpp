// A vector after clipping and projection.
#pragma once

#include <array>
#include <cstdint>

#include "geometry/primitives.hpp"
#include "geometry/view.hpp"

namespace ramify {

struct Stroke {
  ScreenPoint start{};
  ScreenPoint end{};
  /// In pixels.
  float start_radius = 0;
  float end_radius = 0;
  /// The vector's own until it is shaded, and then the colour to draw.
  Color color{};
  float start_shade = 1;
  /// The nearness by which it is sorted.
  float order = 0;
  // Bits, so that a stroke is one cache line.
  bool round_start : 1 = false;
  bool round_end : 1 = false;
  bool abuts : 1 = false;
  /// If not 0, it only stands for this one of its band's figures, counted from 1.
  std::uint32_t screen_shape : 29 = 0;
  const Material* material = nullptr;

  static constexpr std::uint32_t screen_shape_mask = (1U << 29U) - 1;

  /// Once its ends and its material are known.
  void set_order(const View& view) {
    const bool is_anchored = material != nullptr && material->anchor;
    order = is_anchored ? view.project(*material->anchor).inverse_depth : middle().inverse_depth;
  }

  [[nodiscard]] ScreenPoint middle() const {
    return {(start.x + end.x) / 2, (start.y + end.y) / 2,
            (start.inverse_depth + end.inverse_depth) / 2};
  }

  /// Quicker than `bounds`, and a little more generous. False if a coordinate is not a number.
  [[nodiscard]] bool may_touch(const PixelRect& area) const {
    const float reach = std::max(start_radius, end_radius) + 0.5F;
    return std::max(start.x, end.x) + reach >= to_float(area.left) &&
           std::min(start.x, end.x) - reach <= to_float(area.right) &&
           std::max(start.y, end.y) + reach >= to_float(area.top) &&
           std::min(start.y, end.y) - reach <= to_float(area.bottom);
  }

  /// A round cap's antialiasing reaches half a pixel past it.
  [[nodiscard]] float fringe() const { return round_start || round_end ? 0.5F : 0; }

  [[nodiscard]] PixelRect bounds() const {
    const float reach = std::max(start_radius, end_radius) + fringe();
    return {floor_to_int(std::min(start.x, end.x) - reach),
            floor_to_int(std::min(start.y, end.y) - reach),
            floor_to_int(std::max(start.x, end.x) + reach) + 1,
            floor_to_int(std::max(start.y, end.y) + reach) + 1};
  }

  /// The corners of its trapezoid, in order, as offsets from its start.
  [[nodiscard]] std::array<Vec2, 4> corners() const {
    const Vec2 run{end.x - start.x, end.y - start.y};
    const Vec2 side = Vec2{-run.y, run.x} * (1 / std::sqrt(glm::dot(run, run) + 1e-30F));
    return {side * start_radius, run + side * end_radius, run - side * end_radius,
            -side * start_radius};
  }
};

/// False if the view's clipping leaves nothing of the vector.
bool project(const Vector& vector, const Projector& projector, Stroke& stroke);

}  // namespace ramify
