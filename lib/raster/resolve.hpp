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

/// What a pixel holds, or what one fragment adds to it. Colours are linear and premultiplied.
struct PixelValue {
  /// The exposed light of the lit surfaces and the sky, and the fraction of the pixel that they
  /// cover. The film applies the tone curve to it.
  Color radiance{};
  float lit_coverage = 0;
  /// The display colour of everything unlit, which bypasses the tone curve.
  Color color{};
  /// The fraction of the pixel through which the background shows, which is 1 - alpha.
  float uncovered = 0;

  static PixelValue lit(const Color& radiance, float weight) { return {radiance * weight, weight}; }
  static PixelValue unlit(const Color& color, float weight) { return {.color = color * weight}; }
};

/// The PixelValues of a band, with one array per channel. Developing the band (film/develop.hpp)
/// adds the toned radiance to `red`, `green` and `blue`, which are then the finished picture.
struct BandPixels {
  BandPixels(int max_width, int max_height);

  /// Returns the array index of the pixel at (x, y) in the whole image.
  [[nodiscard]] int index_of(int x, int y) const { return (y - area.top) * stride + x - area.left; }
  [[nodiscard]] Color color_at(int index) const { return {red[index], green[index], blue[index]}; }
  [[nodiscard]] Color radiance_at(int index) const {
    return {radiance[0][index], radiance[1][index], radiance[2][index]};
  }
  void add_color(int index, const Color& color) {
    red[index] += color.r;
    green[index] += color.g;
    blue[index] += color.b;
  }
  void add_radiance(int index, const Color& light, float coverage) {
    for (int channel = 0; channel < 3; ++channel) radiance[channel][index] += light[channel];
    lit_coverage[index] += coverage;
  }

  /// The number of channels, of which the first `lit_channels` hold the radiance and its coverage.
  static constexpr int channel_count = 8;
  static constexpr int lit_channels = 4;
  /// Returns the channels, in the order of the fields of PixelValue.
  [[nodiscard]] std::array<float*, channel_count> channels() {
    return {radiance[0].data(), radiance[1].data(), radiance[2].data(), lit_coverage.data(),
            red.data(),         green.data(),       blue.data(),        uncovered.data()};
  }

  /// The pixels of the image that the arrays currently hold.
  PixelRect area;
  /// The number of array elements per row, which is padded to whole SIMD vectors.
  int stride;
  std::vector<float> red;
  std::vector<float> green;
  std::vector<float> blue;
  std::vector<float> uncovered;
  std::array<std::vector<float>, 3> radiance;
  std::vector<float> lit_coverage;
};

/// Initializes row `y` of `pixels` with the band's blended strokes, sets its uncovered fractions,
/// and appends its opaque fragments. The caller must have drawn the strokes and set `pixels.area`.
void resolve_scanline(const Band& band, int y, BandPixels& pixels, FragmentsByKind& fragments);

}  // namespace ramify
