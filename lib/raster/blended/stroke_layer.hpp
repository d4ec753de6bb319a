// The vectors, disks and polygons of one band, blended front to back by their exact area in each
// pixel. Point samples would make a hairline sparkle, and 8-bit coverage would make it vanish.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "core/buffer.hpp"
#include "raster/blended/screen_shape.hpp"
#include "raster/blended/stroke.hpp"
#include "raster/opaque/sample_buffer.hpp"

namespace ramify {

/// Strokes are thin, so they are scanned four scanlines at a time, in squares: a square wastes far
/// fewer SIMD lanes on a slanting line than a run of 16 pixels does.
struct alignas(buffer_alignment) StrokeBlock {
  static constexpr int side = 4;
  static constexpr int area = side * side;
  using Plane = std::array<float, area>;

  /// The range of nearness of the opaque samples in each pixel.
  Plane nearest;
  Plane farthest;
  /// The light that gets through the strokes in front of all those samples.
  Plane transmittance;
  /// The mean of the samples' own further clearness. It is 1 until a stroke passes between them.
  Plane mean_sample_transmittance;
  Plane red;
  Plane green;
  Plane blue;
};

/// The share of one pixel that a stroke took.
struct StrokeFragment {
  const Stroke& stroke;
  int x;
  int y;
  float share;
  float inverse_depth;
  Color color;
};
using PassCallback = std::function<void(const StrokeFragment&)>;

/// Room is kept for so many in a band.
inline constexpr std::size_t reserved_strokes = 1U << 19U;

class StrokeLayer {
 public:
  StrokeLayer(int max_width, int max_height, const SampleBuffer& opaque);

  /// Blends shaded strokes over the opaque buffer's band, which must start on a multiple of 4. Of
  /// two at the same depth, the later is on top. A witness, if there is one, is told of each touch.
  void draw(std::span<const Stroke> strokes, const ScreenShapes& screen_shapes,
            PassCallback pass_callback);

  [[nodiscard]] const PassCallback& pass_callback() const { return pass_callback_; }

  [[nodiscard]] bool empty() const { return empty_; }
  [[nodiscard]] const PixelRect& pixels() const { return opaque_.pixels(); }

  [[nodiscard]] StrokeBlock& block_at(int x, int y) { return blocks_[block_index(x, y)]; }
  [[nodiscard]] const StrokeBlock& block_at(int x, int y) const {
    return blocks_[block_index(x, y)];
  }
  static int place_in_block(int x, int y) { return (y & 3) * StrokeBlock::side + (x & 3); }

  /// The samples' own clearness, indexed like the opaque buffer; only where
  /// mean_sample_transmittance is not 1.
  [[nodiscard]] const float* sample_transmittance() const { return sample_transmittance_.data(); }
  [[nodiscard]] float* sample_transmittance() { return sample_transmittance_.data(); }
  [[nodiscard]] const SampleBuffer& opaque() const { return opaque_; }

  /// The mean clearness of a pixel's samples, counting as 0 those that are nearer than this.
  [[nodiscard]] float transmittance_at(int x, int y, float inverse_depth) const;

 private:
  [[nodiscard]] int block_index(int x, int y) const {
    return ((y - pixels().top) >> 2) * blocks_per_row_ + ((x - pixels().left) >> 2);
  }
  void clear();
  void sort(std::span<const Stroke> strokes);

  const SampleBuffer& opaque_;
  int blocks_per_row_;
  bool empty_ = true;
  PassCallback pass_callback_;
  Buffer<StrokeBlock> blocks_;
  Buffer<float> sample_transmittance_;
  /// A depth key in the high half of each, and a stroke's index in the low half.
  LargeVector<std::uint64_t> order_;
  LargeVector<std::uint64_t> spare_;
};

/// Blends strokes in the order given by the low halves of `order`. A SIMD kernel.
void scan_strokes(StrokeLayer& layer, std::span<const Stroke> strokes,
                  const ScreenShapes& screen_shapes, std::span<const std::uint64_t> order);

}  // namespace ramify
