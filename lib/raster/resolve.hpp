// The multisample resolve. It turns a drawn Band's samples into fragments, one for each opaque
// surface that is visible in a pixel, so that BandShader shades each surface once per pixel. The
// results are summed in a BandPixels. A band is the rectangle of the image that one thread draws.
// Its strokes (thin lines and flat shapes; see blended/stroke.hpp) are not sampled, but blended
// separately.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "raster/band.hpp"

namespace ramify {

/// One opaque surface in one pixel, not yet shaded.
struct Fragment {
  /// Where to shade: the most central of the pixel's samples that show the surface.
  ScreenPoint point;
  SurfaceId surface;
  /// The surface's contribution to the pixel, from 0 to 1: the fraction of the samples that show
  /// it, times the transmittance of the strokes in front of them.
  float weight;
  /// The pixel's index in a BandPixels.
  int pixel_index;
};

/// Indexed by SurfaceKind.
using FragmentsByKind = std::array<std::vector<Fragment>, surface_kind_count>;

/// A band's colours, in linear light and premultiplied by coverage, with one array per channel.
struct BandPixels {
  BandPixels(int max_width, int max_height);

  /// Returns the array index of the pixel at (x, y) in the whole image.
  [[nodiscard]] int index_of(int x, int y) const { return (y - area.top) * stride + x - area.left; }
  [[nodiscard]] Color color_at(int index) const { return {red[index], green[index], blue[index]}; }
  void add(int index, const Color& color) {
    red[index] += color.r;
    green[index] += color.g;
    blue[index] += color.b;
  }

  /// The pixels of the image that the arrays currently hold.
  PixelRect area;
  /// The number of array elements per row, which is padded to whole SIMD vectors.
  int stride;
  std::vector<float> red;
  std::vector<float> green;
  std::vector<float> blue;
  /// The fraction of each pixel through which the background shows, which is 1 - alpha.
  std::vector<float> uncovered;
};

/// Initializes row `y` of `pixels` with the band's blended strokes, sets its uncovered fractions,
/// and appends its opaque fragments. The caller must have drawn the strokes and set `pixels.area`.
void resolve_scanline(const Band& band, int y, BandPixels& pixels, FragmentsByKind& fragments);

}  // namespace ramify
