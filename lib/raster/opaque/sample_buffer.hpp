// The multisampled depth and visibility buffer of one band (a rectangle of the image). Each sample
// holds the id and the inverse depth of the nearest opaque surface; a greater inverse depth is
// nearer. A rasterizer (RasterSink) owns the buffer, the kernels of scan.hpp fill it, and
// raster/resolve.hpp reads it.
#pragma once

#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

#include "core/buffer.hpp"
#include "geometry/view.hpp"

namespace ramify {

/// Identifies an opaque surface within one band. The rasterizer that draws the surface chooses the
/// id.
using SurfaceId = std::uint32_t;
inline constexpr SurfaceId no_surface = ~SurfaceId{0};

/// Subtracted from the exclusive end of a range of pixels or texels, so that it truncates to the
/// last one in the range.
inline constexpr float range_end_inset = 0.01F;

/// Calls `work` with the number of samples per pixel as a compile-time constant, so that loops over
/// the samples unroll.
template <class Work>
[[gnu::always_inline]] inline auto with_sample_count(int samples, const Work& work) {
  if (samples == 8) return work(std::integral_constant<int, 8>());
  if (samples == 16) return work(std::integral_constant<int, 16>());
  if (samples == 2) return work(std::integral_constant<int, 2>());
  return work(std::integral_constant<int, 1>());
}

/// Stores each scanline as one flat run of samples, pixel after pixel, so that a SIMD vector of any
/// width can fill it. Pixel coordinates are those of the whole image.
class SampleBuffer {
 public:
  /// The number of rows below the band that a kernel may overrun. The depth test always fails
  /// there.
  static constexpr int spare_rows = 2;

  /// Allocates for bands up to this size, with 1, 2, 8 or 16 samples per pixel.
  SampleBuffer(int max_width, int max_height, int samples);

  /// Starts an empty band. Its memory is not cleared until `touch`, so empty bands cost little.
  void begin(const PixelRect& pixels);
  /// Clears the samples on the first call after `begin`. Call this before writing any sample.
  void touch() {
    if (untouched_) clear();
  }

  /// True if nothing has been drawn in this band. The arrays then hold stale data.
  [[nodiscard]] bool untouched() const { return untouched_; }
  [[nodiscard]] const PixelRect& pixels() const { return pixels_; }
  /// Returns the number of samples per pixel.
  [[nodiscard]] int samples() const { return samples_; }
  /// Returns each sample's offset from its pixel's top left corner, the most central sample first.
  [[nodiscard]] std::span<const Vec2> pattern() const { return pattern_; }

  /// Returns slightly less than the minimum distance from a pixel's edge to a sample, in pixels.
  [[nodiscard]] float inset() const { return inset_; }
  /// Returns the band's pixels that may have a sample in the rectangle from `low` to `high`.
  [[nodiscard]] PixelRect pixels_sampling(Vec2 low, Vec2 high) const {
    return intersection(pixels_,
                        {ceil_to_int(low.x + inset_) - 1, ceil_to_int(low.y + inset_) - 1,
                         floor_to_int(high.x - inset_) + 1, floor_to_int(high.y - inset_) + 1});
  }

  /// Returns the index of a pixel's first sample in `inverse_depth()` and `surfaces()`.
  [[nodiscard]] int index_of(int x, int y) const {
    return (y - pixels_.top) * stride_ + (x - pixels_.left) * samples_;
  }
  /// Returns the number of array elements per scanline, including padding.
  [[nodiscard]] int stride() const { return stride_; }
  /// Returns the length of the arrays.
  [[nodiscard]] std::size_t capacity() const { return inverse_depth_.size(); }
  // Samples that no surface covers hold -infinity and `no_surface`.
  [[nodiscard]] float* inverse_depth() { return inverse_depth_.data(); }
  [[nodiscard]] const float* inverse_depth() const { return inverse_depth_.data(); }
  [[nodiscard]] SurfaceId* surfaces() { return surfaces_.data(); }
  [[nodiscard]] const SurfaceId* surfaces() const { return surfaces_.data(); }

  // Indexed by a sample's position along a scanline: its x in the image, and its y measured from
  // the top of the scanline.
  [[nodiscard]] const float* sample_x() const { return sample_x_.data(); }
  [[nodiscard]] const float* sample_y() const { return sample_y_.data(); }

  /// The occlusion test. True only if every sample of the band in the rectangle from `low` to
  /// `high` is nearer than `inverse_depth`. It tests whole blocks of pixels, so it may return false
  /// for a rectangle that is in fact hidden.
  [[nodiscard]] bool hides(Vec2 low, Vec2 high, float inverse_depth);

 private:
  void clear();

  int samples_;
  float inset_;
  int stride_;
  /// The width in pixels of the blocks that `hides` tests. It is a power of two.
  int block_width_;
  int blocks_per_row_;
  std::vector<Vec2> pattern_;
  PixelRect pixels_;
  bool untouched_ = true;
  Buffer<float> inverse_depth_;
  Buffer<SurfaceId> surfaces_;
  std::vector<float> sample_x_;
  std::vector<float> sample_y_;
  /// A cached lower bound on the inverse depth of the samples in each block.
  std::vector<float> block_min_inverse_depth_;
  /// ScanKernels::min_of_block (scan.hpp) for the instruction set in use.
  float (*min_of_block_)(const float* first, int count, int rows, int stride, float cutoff);
};

}  // namespace ramify
