// A piece as a flat shape on a plane, and the points of a grid that it covers. It is the one
// rasterizer of the card baker, which measures silhouettes and paints textures with it.
#pragma once

#include "export/cards/pieces.hpp"

namespace ramify {

/// A plane with unit axes, of which `right`, `up` and `normal` are right-handed.
struct CardPlane {
  Vec3 origin{};
  Vec3 right{};
  Vec3 up{};
  Vec3 normal{};

  [[nodiscard]] Vec2 step_of(const Vec3& step) const {
    return {glm::dot(step, right), glm::dot(step, up)};
  }
};

/// A rectangle on a plane. It is empty at first.
struct PlaneRect {
  Vec2 min{infinity};
  Vec2 max{-infinity};

  [[nodiscard]] Vec2 size() const { return max - min; }
  [[nodiscard]] float area() const { return size().x * size().y; }
};

/// Its points are center + s * along + t * across, as a CardPiece's are.
struct CardFootprint {
  Vec2 center{};
  Vec2 along{};
  Vec2 across{};
  const CardPiece* piece = nullptr;
  /// For a twig, its length divided by that of its two round ends. At infinity they are square.
  float slenderness = infinity;

  /// True if the point (s, t), with each from -1 to 1, is inside the piece's outline.
  [[nodiscard]] bool covers(Vec2 point) const {
    if (piece->shape == CardPiece::Shape::twig) {
      const float into_end = 1 - (1 - std::abs(point.x)) * slenderness;
      return into_end <= 0 || square(into_end) + square(point.y) <= 1;
    }
    if (piece->shape == CardPiece::Shape::triangle) return point.x + point.y <= 0;
    return piece->material->card_texture->covers(
        static_cast<int>((point.x + 1) * (CardTexture::columns / 2.0F)),
        static_cast<int>(std::abs(point.y) * CardTexture::rows));
  }
};

/// Returns a piece as it is seen along a plane's normal.
CardFootprint projected(const CardPiece& piece, const CardPlane& plane);

/// Returns a piece turned to lie in a plane, so that it keeps its CardPiece::area. `growth` then
/// multiplies the area of a leaf or a globe.
CardFootprint laid_flat(const CardPiece& piece, const CardPlane& plane, float growth);

PlaneRect bounds_of(std::span<const CardFootprint> footprints);

/// A grid of sample points, at the centres of the cells of a rectangle. Row 0 is at the top.
struct SampleGrid {
  PlaneRect rect;
  int columns = 0;
  int rows = 0;

  /// Calls `visit` with the row-major index and the (s, t) of each sample in a footprint's
  /// parallelogram, which may be outside its outline.
  template <class Visit>
  void for_each_sample(const CardFootprint& footprint, const Visit& visit) const {
    const Vec2 scale = Vec2{columns, -rows} / rect.size();
    const Vec2 center = (footprint.center - Vec2{rect.min.x, rect.max.y}) * scale - 0.5F;
    const Vec2 along = footprint.along * scale;
    const Vec2 across = footprint.across * scale;
    const float determinant = along.x * across.y - along.y * across.x;
    constexpr float min_samples = 1e-9F;
    if (!(std::abs(determinant) > min_samples)) return;
    // The change in (s, t) from one column to the next, and from one row to the next.
    const Vec2 per_column = Vec2{across.y, -along.y} / determinant;
    const Vec2 per_row = Vec2{-across.x, along.x} / determinant;
    const Vec2 reach = glm::abs(along) + glm::abs(across);
    const int left = std::max(ceil_to_int(center.x - reach.x), 0);
    const int right = std::min(floor_to_int(center.x + reach.x), columns - 1);
    const int bottom = std::min(floor_to_int(center.y + reach.y), rows - 1);
    for (int y = std::max(ceil_to_int(center.y - reach.y), 0); y <= bottom; ++y) {
      const Vec2 middle = per_row * (to_float(y) - center.y);
      for (int x = left; x <= right; ++x) {
        const Vec2 point = middle + per_column * (to_float(x) - center.x);
        if (std::max(std::abs(point.x), std::abs(point.y)) < 1) visit(y * columns + x, point);
      }
    }
  }

  /// Returns 1 for each sample that any of the footprints covers, and 0 for the others.
  [[nodiscard]] std::vector<std::uint8_t> coverage(std::span<const CardFootprint> footprints) const;
};

/// Returns the area of the footprints' union, estimated from a grid of samples.
float covered_area(std::span<const CardFootprint> footprints);

}  // namespace ramify
