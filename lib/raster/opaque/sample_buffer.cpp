#include "raster/opaque/sample_buffer.hpp"

#include <bit>
#include <tuple>

#include "core/simd/targets.hpp"
#include "raster/opaque/scan.hpp"

namespace ramify {
namespace {

/// The size in pixels of the blocks that the occlusion test works on. A block is wider if it would
/// otherwise not fill a SIMD vector.
constexpr int block_height = 4;
constexpr int min_block_width = 4;

/// Slightly less than the half cell between a pixel's edge and the outermost sample of the lattice.
constexpr float inset_lattice_cells = 0.45F;

/// Returns a rank-1 lattice, which spreads the samples evenly with one in each row and each column
/// of a `count` by `count` grid. They are sorted by distance from the pixel's centre.
std::vector<Vec2> sample_pattern(int count) {
  // The step is coprime to the count, so that every row is used once.
  const int step = count == 16 ? 7 : 3;
  std::vector<Vec2> pattern;
  pattern.reserve(count);
  for (int i = 0; i < count; ++i) {
    pattern.push_back((Vec2{i, (i * step + count / 4 + 1) % count} + 0.5F) / to_float(count));
  }
  std::ranges::sort(pattern, {}, [](const Vec2& sample) {
    return std::tuple(glm::dot(sample - 0.5F, sample - 0.5F), sample.x);
  });
  return pattern;
}

}  // namespace

SampleBuffer::SampleBuffer(int max_width, int max_height, int samples)
    : samples_(samples),
      inset_(inset_lattice_cells / to_float(samples)),
      // The extra vector of padding keeps the scanlines from all mapping to the same cache sets.
      stride_(padded_to_lanes(max_width * samples) + max_lanes),
      block_width_(std::max(min_block_width, max_lanes / samples)),
      blocks_per_row_(max_width / block_width_ + 1),
      pattern_(sample_pattern(samples)),
      inverse_depth_(static_cast<std::size_t>(stride_) * (max_height + spare_rows)),
      surfaces_(inverse_depth_.size()),
      sample_x_(stride_),
      sample_y_(stride_),
      block_min_inverse_depth_(static_cast<std::size_t>(blocks_per_row_) *
                               (max_height / block_height + 1)),
      min_of_block_(scan_kernels().min_of_block) {}

void SampleBuffer::begin(const PixelRect& pixels) {
  pixels_ = pixels;
  untouched_ = true;
}

void SampleBuffer::clear() {
  untouched_ = false;
  std::fill_n(inverse_depth_.data(), stride_ * pixels_.height(), -infinity);
  std::fill_n(&inverse_depth_[stride_ * pixels_.height()], stride_ * spare_rows, infinity);
  std::fill_n(surfaces_.data(), stride_ * (pixels_.height() + spare_rows), no_surface);
  std::ranges::fill(block_min_inverse_depth_, -infinity);
  for (int index = 0; index < stride_; ++index) {
    const int column = pixels_.left + index / samples_;
    sample_x_[index] = to_float(column) + pattern_[index % samples_].x;
    sample_y_[index] = pattern_[index % samples_].y;
  }
}

bool SampleBuffer::hides(Vec2 low, Vec2 high, float inverse_depth) {
  const Vec2 origin{pixels_.left, pixels_.top};
  low = glm::max(low - origin, 0.0F);
  high = glm::min(high - origin, Vec2{pixels_.width(), pixels_.height()} - range_end_inset);
  if (low.x > high.x || low.y > high.y) return true;
  if (untouched_ || !(low.x <= high.x && low.y <= high.y)) return false;
  const int column_bits = std::countr_zero(static_cast<unsigned>(block_width_));
  const int first_column = static_cast<int>(low.x) >> column_bits;
  const int last_column = static_cast<int>(high.x) >> column_bits;
  const int last_row = static_cast<int>(high.y) / block_height;
  for (int row = static_cast<int>(low.y) / block_height; row <= last_row; ++row) {
    const int top = row * block_height;
    for (int column = first_column; column <= last_column; ++column) {
      float& cached_min = block_min_inverse_depth_[row * blocks_per_row_ + column];
      if (cached_min > inverse_depth) continue;
      const int count = block_width_ * samples_;
      const float minimum =
          min_of_block_(&inverse_depth_[top * stride_ + column * count], count,
                        std::min(block_height, pixels_.height() - top), stride_, inverse_depth);
      if (minimum <= inverse_depth) return false;
      cached_min = minimum;
    }
  }
  return true;
}

}  // namespace ramify
