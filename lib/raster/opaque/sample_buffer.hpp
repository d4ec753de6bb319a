// The opaque surfaces of one band: at each sample of each pixel, the nearest one and its nearness.
#pragma once

#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

#include "core/buffer.hpp"
#include "geometry/view.hpp"

namespace ramify {

/// Names a surface drawn in this band.
using SurfaceId = std::uint32_t;
inline constexpr SurfaceId no_surface = ~SurfaceId{0};

/// Calls `work` with a buffer's samples a pixel as a constant, so that loops over them unroll.
template <class Work>
[[gnu::always_inline]] inline auto for_samples(int samples, const Work& work) {
  if (samples == 8) return work(std::integral_constant<int, 8>());
  if (samples == 16) return work(std::integral_constant<int, 16>());
  if (samples == 2) return work(std::integral_constant<int, 2>());
  return work(std::integral_constant<int, 1>());
}

/// A scanline is one flat run of samples, pixel after pixel, so that SIMD lanes fill it whatever
/// their number.
class SampleBuffer {
 public:
  /// So many rows past a band's last may be filled too. No surface can win a sample there.
  static constexpr int spare_rows = 2;

  /// For bands up to this size, with 1, 2, 8 or 16 samples a pixel.
  SampleBuffer(int max_width, int max_height, int samples);

  /// Starts a band. Its memory is cleared only once something is drawn.
  void begin(const PixelRect& pixels);
  void touch() {
    if (untouched_) clear();
  }

  [[nodiscard]] bool untouched() const { return untouched_; }
  [[nodiscard]] const PixelRect& pixels() const { return pixels_; }
  [[nodiscard]] int samples() const { return samples_; }
  /// Where each sample lies in its pixel, the most central first.
  [[nodiscard]] std::span<const Vec2> pattern() const { return pattern_; }

  /// A little less than the gap between a pixel's edge and any sample.
  [[nodiscard]] float inset() const { return inset_; }
  /// The band's pixels that may have a sample between these corners.
  [[nodiscard]] PixelRect pixels_sampling(Vec2 low, Vec2 high) const {
    return intersection(pixels_,
                        {ceil_to_int(low.x + inset_) - 1, ceil_to_int(low.y + inset_) - 1,
                         floor_to_int(high.x - inset_) + 1, floor_to_int(high.y - inset_) + 1});
  }

  /// Of a pixel's first sample, in the arrays below. Coordinates are those of the whole image.
  [[nodiscard]] int index_of(int x, int y) const {
    return (y - pixels_.top) * stride_ + (x - pixels_.left) * samples_;
  }
  [[nodiscard]] int stride() const { return stride_; }
  [[nodiscard]] std::size_t capacity() const { return inverse_depth_.size(); }
  [[nodiscard]] float* inverse_depth() { return inverse_depth_.data(); }
  [[nodiscard]] const float* inverse_depth() const { return inverse_depth_.data(); }
  [[nodiscard]] SurfaceId* surfaces() { return surfaces_.data(); }
  [[nodiscard]] const SurfaceId* surfaces() const { return surfaces_.data(); }

  /// For each sample of a scanline: its x in the image, and its y within the scanline.
  [[nodiscard]] const float* sample_x() const { return sample_x_.data(); }
  [[nodiscard]] const float* sample_y() const { return sample_y_.data(); }

  /// True only if every sample between these corners is already nearer than this.
  [[nodiscard]] bool hides(Vec2 low, Vec2 high, float inverse_depth);

 private:
  void clear();

  int samples_;
  float inset_;
  int stride_;
  int block_width_;
  int blocks_per_row_;
  std::vector<Vec2> pattern_;
  PixelRect pixels_;
  bool untouched_ = true;
  Buffer<float> inverse_depth_;
  Buffer<SurfaceId> surfaces_;
  std::vector<float> sample_x_;
  std::vector<float> sample_y_;
  /// For each block of pixels, a nearness that all its samples are known to have reached.
  std::vector<float> block_floor_;
  float (*min_of_block_)(const float* first, int count, int rows, int stride, float give_up);
};

}  // namespace ramify
