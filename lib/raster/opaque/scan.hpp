// The SIMD kernels that rasterize opaque primitives into a SampleBuffer, scanline by scanline with
// one sample in each lane. RasterSink calls them. The buffer covers one band (a rectangle of the
// image), and a greater inverse depth is nearer.
#pragma once

#include <array>

#include "geometry/card_texture.hpp"
#include "raster/blended/stroke.hpp"
#include "raster/opaque/sample_buffer.hpp"

namespace ramify {

/// Restricts drawing to the samples in one rectangle of every pixel: x from 0 to `right`, and y
/// from `top` to `bottom`, in fractions of a pixel. No two samples share a row or a column, so a
/// range of y selects a time for motion blur, and `right` gives screen-door transparency.
struct SampleWindow {
  float top = 0;
  float bottom = 1;
  float right = 1;

  [[nodiscard]] bool is_whole() const { return top == 0 && bottom == 1 && right == 1; }
};

/// A projected Card: a flat quad that a texture cuts to a leaf's or a petal's outline, with u from
/// 0 to 1 along it and v from -1 to 1 across.
struct ScreenCard {
  /// The projections of the points (u, v) = (0, 0), (1, 0) and (0, 1).
  std::array<ScreenPoint, 3> corners{};
  /// The pixels of the band that the card may cover.
  PixelRect bounds{};
  /// True if u and v need perspective correction.
  bool perspective = false;

  /// Supplies the mask that cuts out the card's outline.
  const CardTexture* card_texture = nullptr;
  SampleWindow window{};
};

/// Cuts a triangle to the outline of a card texture.
struct Cutout {
  const CardTexture* card_texture = nullptr;
  /// The texture's u and v at each corner.
  std::array<Vec2, 3> coordinates{};
  /// True if they need perspective correction.
  bool perspective = false;
};

/// The maximum number of splats (small squares that stand for distant foliage) in one call of
/// `fill_splats`.
inline constexpr int splats_per_batch = 32;

/// The kernels of one SIMD target (instruction set). Each `fill_` function writes its primitive's
/// inverse depth and id to the samples where it passes the depth test. Those that return a bool
/// return true if there were any such samples.
struct ScanKernels {
  /// Accepts either winding. Triangles that share an edge leave no uncovered sample between them.
  bool (*fill_triangle)(SampleBuffer& buffer, std::array<ScreenPoint, 3> corners, SurfaceId id);
  bool (*fill_cutout)(SampleBuffer& buffer, std::array<ScreenPoint, 3> corners,
                      const Cutout& cutout, SurfaceId id);
  bool (*fill_card)(SampleBuffer& buffer, const ScreenCard& card, SurfaceId id);
  /// Projects splats and draws each as a square. Moves those that passed the depth test to the
  /// front, with ids that count up from `first_id`, and returns their number.
  int (*fill_splats)(SampleBuffer& buffer, const View& view, std::span<Splat> splats,
                     SurfaceId first_id);
  /// Draws a stroke (a projected thin line) for a shadow map, with no meaningful id. This is faster
  /// than two triangles for a stroke narrower in x than `max_sliver_width` (depth_band.cpp).
  void (*fill_sliver)(SampleBuffer& buffer, const Stroke& stroke);
  /// Returns the minimum of `rows` rows of `count` floats, which start `stride` floats apart.
  /// Returns `cutoff` early if it finds a value that is no greater.
  float (*min_of_block)(const float* first, int count, int rows, int stride, float cutoff);
};

/// Returns the kernels of the SIMD target in use.
ScanKernels scan_kernels();

/// Returns twice a triangle's area, which is negative if its corners run anticlockwise in the
/// image.
inline float twice_signed_area(const ScreenPoint& a, const ScreenPoint& b, const ScreenPoint& c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

}  // namespace ramify
