#include "raster/opaque/sample_buffer.hpp"

#include <bit>
#include <tuple>

#include "core/simd/targets.hpp"
#include "raster/opaque/scan.hpp"

namespace ramify {
namespace {

constexpr int block_height = 8;

/// A rank-1 lattice: one sample in each row and each column of a fine grid, spread evenly.
std::vector<Vec2> sample_pattern(int count) {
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
      inset_(0.45F / to_float(samples)),
      // The extra vector keeps scanlines from all falling in the same sets of the cache.
      stride_(padded_to_lanes(max_width * samples) + max_lanes),
      block_width_(std::max(8, max_lanes / samples)),
      blocks_per_row_(max_width / block_width_ + 1),
      pattern_(sample_pattern(samples)),
      inverse_depth_(static_cast<std::size_t>(stride_) * (max_height + spare_rows)),
      surfaces_(inverse_depth_.size()),
      sample_x_(stride_),
      sample_y_(stride_),
      block_floor_(static_cast<std::size_t>(blocks_per_row_) * (max_height / block_height + 1)),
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
  std::ranges::fill(block_floor_, -infinity);
  for (int index = 0; index < stride_; ++index) {
    const int column = pixels_.left + index / samples_;
    sample_x_[index] = to_float(column) + pattern_[index % samples_].x;
    sample_y_[index] = pattern_[index % samples_].y;
  }
}

bool SampleBuffer::hides(Vec2 low, Vec2 high, float inverse_depth) {
  const Vec2 origin{pixels_.left, pixels_.top};
  low = glm::max(low - origin, 0.0F);
  high = glm::min(high - origin, Vec2{pixels_.width(), pixels_.height()} - 0.01F);
  if (low.x > high.x || low.y > high.y) return true;
  if (untouched_ || !(low.x <= high.x && low.y <= high.y)) return false;
  const int column_bits = std::countr_zero(static_cast<unsigned>(block_width_));
  const int first_column = static_cast<int>(low.x) >> column_bits;
  const int last_column = static_cast<int>(high.x) >> column_bits;
  const int last_row = static_cast<int>(high.y) / block_height;
  for (int row = static_cast<int>(low.y) / block_height; row <= last_row; ++row) {
    const int top = row * block_height;
    for (int column = first_column; column <= last_column; ++column) {
      float& known = block_floor_[row * blocks_per_row_ + column];
      if (known > inverse_depth) continue;
      const int count = block_width_ * samples_;
      const float least =
          min_of_block_(&inverse_depth_[top * stride_ + column * count], count,
                        std::min(block_height, pixels_.height() - top), stride_, inverse_depth);
      if (least <= inverse_depth) return false;
      known = least;
    }
  }
  return true;
}

}  // namespace ramify
