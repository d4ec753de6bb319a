// A finished picture in the form that its file will hold.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>

#include "core/buffer.hpp"
#include "image/tags.hpp"
#include "image/window.hpp"

namespace ramify {

enum class SampleType {
  uint8,    ///< sRGB with straight alpha, dithered by less than half a step
  uint16,   ///< sRGB with straight alpha
  float32,  ///< linear with premultiplied alpha
};

/// A run of pixels from the renderer, at a place in the whole picture: linear light, premultiplied
/// by alpha.
struct PixelRun {
  int x = 0;
  int y = 0;
  int count = 0;
  const float* red = nullptr;
  const float* green = nullptr;
  const float* blue = nullptr;
  const float* alpha = nullptr;
};

class Image {
 public:
  /// The pixels are undefined until they are stored.
  Image(int width, int height, SampleType type, bool has_alpha);
  /// A region of a larger picture. Only `store` counts from that picture's corner.
  Image(const ImageWindow& window, SampleType type, bool has_alpha);

  /// Converts and keeps a run, which must lie inside the image. Threads may store different pixels
  /// at once. NaN becomes 0, and values are clamped to what a file holds. With straight alpha, a
  /// pixel whose alpha is stored as 0 has no colour. An image without alpha does not read the
  /// run's.
  void store(const PixelRun& run);

  /// Copies an image of the same channels, which must fit with its corner at this place.
  void paste(const Image& part, int left, int top);

  /// Makes it stand for another region of the same picture, with its corner here.
  void move_to(int left, int top) { window_.area = {left, top, left + width(), top + height()}; }

  /// Its values are undefined until they are written.
  void add_pass(const std::string& name);

  [[nodiscard]] const ImageWindow& window() const { return window_; }
  [[nodiscard]] int width() const { return window_.area.width(); }
  [[nodiscard]] int height() const { return window_.area.height(); }
  [[nodiscard]] std::size_t index_of(int x, int y) const {
    return static_cast<std::size_t>(y) * width() + x;
  }
  [[nodiscard]] SampleType type() const { return type_; }
  [[nodiscard]] int channels() const { return channels_; }
  [[nodiscard]] bool has_alpha() const { return channels_ == 4; }
  [[nodiscard]] std::size_t pixel_bytes() const;
  /// Interleaved RGB or RGBA, top row first, with no padding.
  [[nodiscard]] std::span<const std::byte> bytes() const { return bytes_; }
  [[nodiscard]] std::span<std::byte> bytes() { return bytes_; }
  [[nodiscard]] std::span<const std::byte> pixel(int x, int y) const;
  /// One stored number, where 1 is the full scale. Channel 3 of an image without alpha is 1.
  [[nodiscard]] float sample(int x, int y, int channel) const;

  /// Further channels, each a number a pixel, by their names in an EXR. No other file holds them.
  std::map<std::string, Buffer<float>> passes;
  Tags tags;
  /// Its integer colours were read from a file that stores them multiplied by alpha, as a TIFF may.
  bool has_associated_alpha = false;

 private:
  ImageWindow window_;
  SampleType type_;
  int channels_;
  Buffer<std::byte> bytes_;
};

/// A hash of an image's size, pixels and passes, in hexadecimal.
std::string pixel_digest(const Image& image);

/// The same, of an image that comes a few rows at a time.
class PixelDigest {
 public:
  PixelDigest(int width, int height, int channels);

  void add(std::span<const std::byte> bytes);
  [[nodiscard]] std::string text() const;

 private:
  std::uint64_t hash_ = 0;
};

}  // namespace ramify
