// Samples to fragments: each surface that shows in a pixel once, with its share of that pixel.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "raster/band.hpp"

namespace ramify {

struct Fragment {
  /// One of the samples that the surface won.
  ScreenPoint point;
  SurfaceId surface;
  float share;
  /// The pixel's index in a BandPixels.
  int pixel;
};

using FragmentsByKind = std::array<std::vector<Fragment>, surface_kind_count>;

/// A band's colours, linear and premultiplied. Rows are padded for SIMD.
struct BandPixels {
  BandPixels(int max_width, int max_height);

  [[nodiscard]] int index_of(int x, int y) const { return (y - area.top) * stride + x - area.left; }
  [[nodiscard]] Color color_at(int index) const { return {red[index], green[index], blue[index]}; }
  void add(int index, const Color& color) {
    red[index] += color.r;
    green[index] += color.g;
    blue[index] += color.b;
  }

  PixelRect area;
  int stride;
  std::vector<float> red;
  std::vector<float> green;
  std::vector<float> blue;
  /// The share of each pixel through which the background shows.
  std::vector<float> open;
};

/// Starts scanline `y` of `pixels` from the band's strokes, and appends its fragments.
void resolve_scanline(const Band& band, int y, BandPixels& pixels, FragmentsByKind& fragments);

}  // namespace ramify
