// The inner loops for opaque surfaces: scanline by scanline, with a sample in each SIMD lane.
#pragma once

#include <array>

#include "geometry/card_texture.hpp"
#include "raster/blended/stroke.hpp"
#include "raster/opaque/sample_buffer.hpp"

namespace ramify {

/// The part of every pixel whose samples may be filled. No two samples share a row or a column.
struct SampleWindow {
  float top = 0;
  float bottom = 1;
  float right = 1;

  [[nodiscard]] bool is_whole() const { return top == 0 && bottom == 1 && right == 1; }
};

/// A card, by the projections of its corners at (u, v) = (0, 0), (1, 0) and (0, 1).
struct ScreenCard {
  std::array<ScreenPoint, 3> corners{};
  /// Within the band.
  PixelRect bounds{};
  bool perspective = false;
  bool half = false;
  const CardTexture* card_texture = nullptr;
  SampleWindow window{};
};

inline constexpr int splats_per_batch = 32;

/// The fills return whether the surface is now the nearest at any sample.
struct ScanKernels {
  /// Triangles that share an edge leave no sample between them.
  bool (*fill_triangle)(SampleBuffer& buffer, std::array<ScreenPoint, 3> corners, SurfaceId id);
  bool (*fill_card)(SampleBuffer& buffer, const ScreenCard& card, SurfaceId id);
  /// Moves those that won a sample to the front, and returns their number. Their ids count up from
  /// `first_id`. It takes up to a batch.
  int (*fill_splats)(SampleBuffer& buffer, const View& view, std::span<Splat> splats,
                     SurfaceId first_id);
  /// As its two triangles would, and quicker for a small one. It leaves no id.
  void (*fill_sliver)(SampleBuffer& buffer, const Stroke& stroke);
  /// The least of some rows of floats or, as soon as one is found, any value not above `give_up`.
  float (*min_of_block)(const float* first, int count, int rows, int stride, float give_up);
};

/// Those of the current SIMD target.
ScanKernels scan_kernels();

/// Twice the area. It is negative if the corners run anticlockwise as the picture shows them.
inline float signed_area(const ScreenPoint& a, const ScreenPoint& b, const ScreenPoint& c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

}  // namespace ramify
