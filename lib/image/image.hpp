// A finished image in memory, in the sample format that its file will hold. The renderer fills it
// through Image::store, and the encoders write it out. An image may be only a region of the
// "picture", which is the full frame that the scene describes.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>

#include "core/buffer.hpp"
#include "image/tags.hpp"
#include "image/window.hpp"

namespace ramify {

/// How one channel of one pixel is stored.
enum class SampleType {
  uint8,    ///< sRGB with straight (not premultiplied) alpha, dithered by under half a step
  uint16,   ///< sRGB with straight alpha
  float32,  ///< linear with premultiplied alpha
};

/// A horizontal run of `count` pixels from the renderer, starting at (x, y) in the whole picture.
/// Each channel is a separate array of linear values, premultiplied by alpha.
struct PixelRun {
  int x = 0;
  int y = 0;
  int count = 0;
  const float* red = nullptr;
  const float* green = nullptr;
  const float* blue = nullptr;
  const float* alpha = nullptr;
};

/// A camera in OpenEXR's conventions. A matrix is stored row by row, and multiplies a row vector on
/// its left.
struct CameraMatrices {
  using Matrix = std::array<float, 16>;
  /// To a left-handed space with X to the right, Y up and Z ahead.
  Matrix world_to_camera{};
  /// To normalised device coordinates, which run from (0, 0) at the whole picture's top left corner
  /// to (1, 1) at its bottom right.
  Matrix world_to_ndc{};
};

/// RGB or RGBA pixels, with optional render passes (extra channels, such as depth) and tags (text
/// metadata). Coordinates are relative to the image's own top left corner, except in `store`.
class Image {
 public:
  /// Allocates a whole picture. The pixels are uninitialised until they are stored.
  Image(int width, int height, SampleType type, bool has_alpha);
  /// Allocates the region `window.area` of a larger picture.
  Image(const ImageWindow& window, SampleType type, bool has_alpha);

  /// Converts a run to the sample type and stores it. The run must lie inside the image's window.
  /// Threads may store different pixels concurrently. NaN becomes 0, and values are clamped to what
  /// a file can hold. With straight alpha, a pixel whose alpha rounds to 0 is stored as black. An
  /// image without alpha does not read `run.alpha`.
  void store(const PixelRun& run);

  /// Copies `part` into this image with its top left corner at (left, top). It must fit, and have
  /// the same sample type, channels and passes.
  void paste(const Image& part, int left, int top);

  /// Moves the window's top left corner within the whole picture, so that the memory can be reused
  /// for another region of the same size. The pixels are unchanged.
  void move_to(int left, int top) { window_.area = {left, top, left + width(), top + height()}; }

  /// Allocates an entry in `passes`. Its values are uninitialised until they are written.
  void add_pass(const std::string& name);

  [[nodiscard]] const ImageWindow& window() const { return window_; }
  [[nodiscard]] int width() const { return window_.area.width(); }
  [[nodiscard]] int height() const { return window_.area.height(); }
  /// Returns a pixel's row-major index, which is also its index in each pass.
  [[nodiscard]] std::size_t index_of(int x, int y) const {
    return static_cast<std::size_t>(y) * width() + x;
  }
  [[nodiscard]] SampleType type() const { return type_; }
  [[nodiscard]] int channels() const { return channels_; }
  [[nodiscard]] bool has_alpha() const { return channels_ == 4; }
  /// Returns the size of one pixel in bytes, not counting passes.
  [[nodiscard]] std::size_t pixel_bytes() const;
  /// Returns the pixels as interleaved RGB or RGBA, top row first, with no padding.
  [[nodiscard]] std::span<const std::byte> bytes() const { return bytes_; }
  [[nodiscard]] std::span<std::byte> bytes() { return bytes_; }
  [[nodiscard]] std::span<const std::byte> pixel(int x, int y) const;
  /// Returns one stored value, scaled so that 1 is full scale, with no colour conversion. Channel 3
  /// (alpha) of an image without alpha is 1.
  [[nodiscard]] float sample(int x, int y, int channel) const;

  /// Render passes (AOVs) such as depth: extra channels of one float per pixel, keyed by their EXR
  /// channel names. Only EXR files can hold them.
  std::map<std::string, Buffer<float>> passes;
  Tags tags;
  /// The camera that took the picture. Only EXR files can hold it.
  std::optional<CameraMatrices> camera;
  /// True if the integer colours are premultiplied by alpha, because they were read from a file
  /// that stores them that way, as a TIFF may.
  bool has_associated_alpha = false;

 private:
  ImageWindow window_;
  SampleType type_;
  int channels_;
  Buffer<std::byte> bytes_;
};

/// Returns a hash of an image's size, pixels and passes, in hexadecimal.
std::string pixel_digest(const Image& image);

/// Computes pixel_digest incrementally, for an image that arrives a few rows at a time.
class PixelDigest {
 public:
  PixelDigest(int width, int height, int channels);

  /// Hashes the next bytes of the image, in the order of Image::bytes.
  void add(std::span<const std::byte> bytes);
  /// Returns the hash so far, in hexadecimal.
  [[nodiscard]] std::string text() const;

 private:
  std::uint64_t hash_ = 0;
};

}  // namespace ramify
