// Builds images for the image tests, and gives the sRGB curve in double precision as a reference.
#pragma once

#include <array>
#include <cmath>
#include <functional>
#include <vector>

#include "image/image.hpp"

namespace ramify {

/// Linear red, green and blue, premultiplied by the alpha that follows them.
using Rgba = std::array<float, 4>;
/// Returns the colour of the pixel at (x, y).
using Painter = std::function<Rgba(int x, int y)>;

inline double exact_srgb(double linear) {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}

inline float exact_linear(double encoded) {
  return static_cast<float>(encoded <= 0.04045 ? encoded / 12.92
                                               : std::pow((encoded + 0.055) / 1.055, 2.4));
}

/// Returns the linear pixel that a file should store as these 8-bit sRGB values and straight alpha.
inline Rgba from_srgb8(int red, int green, int blue, int alpha = 255) {
  const float opacity = static_cast<float>(alpha) / 255;
  return {exact_linear(red / 255.0) * opacity, exact_linear(green / 255.0) * opacity,
          exact_linear(blue / 255.0) * opacity, opacity};
}

/// Stores `count` pixels from `painter`, starting at (x, y) and going right.
inline void store_run(Image& image, int x, int y, int count, const Painter& painter) {
  std::array<std::vector<float>, 4> planes;
  for (int i = 0; i < count; ++i) {
    const Rgba color = painter(x + i, y);
    for (int channel = 0; channel < 4; ++channel) planes[channel].push_back(color[channel]);
  }
  image.store(
      {x, y, count, planes[0].data(), planes[1].data(), planes[2].data(), planes[3].data()});
}

/// Returns an image whose every pixel comes from `painter`.
inline Image paint(int width, int height, SampleType type, bool has_alpha, const Painter& painter) {
  Image image(width, height, type, has_alpha);
  for (int y = 0; y < height; ++y) store_run(image, 0, y, width, painter);
  return image;
}

/// Returns an image of one colour.
inline Image solid_image(int width, int height, SampleType type, bool has_alpha,
                         const Rgba& color) {
  return paint(width, height, type, has_alpha, [&color](int, int) { return color; });
}

/// Returns a smooth gradient of an odd size that differs in every channel and direction. With
/// alpha, it fades from opaque on the left to transparent on the right.
inline Image test_card(SampleType type, bool has_alpha) {
  return paint(51, 37, type, has_alpha, [has_alpha](int x, int y) {
    return from_srgb8(90 + 3 * x, 240 - 4 * y, 80 + x + 2 * y,
                      has_alpha ? 255 - 255 * x / 50 : 255);
  });
}

/// Returns a pixel's four channels as 8-bit values.
inline std::array<int, 4> rgba8_at(const Image& image, int x, int y) {
  std::array<int, 4> steps{};
  for (int channel = 0; channel < 4; ++channel) {
    steps[channel] = static_cast<int>(std::lround(image.sample(x, y, channel) * 255));
  }
  return steps;
}

}  // namespace ramify
