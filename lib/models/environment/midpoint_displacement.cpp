#include "models/environment/midpoint_displacement.hpp"

#include <array>
#include <cstring>

#include "core/simd/float4.hpp"
#include "core/system/parallel.hpp"

namespace ramify {
namespace {

/// Shifts and scales the heights to a mean of 0 and a standard deviation of 1.
void standardize(std::span<float> heights) {
  double sum = 0;
  double sum_of_squares = 0;
  for (const double height : heights) {
    sum += height;
    sum_of_squares += height * height;
  }
  const auto count = static_cast<double>(heights.size());
  const float mean = to_float(sum / count);
  const float scale = to_float(1 / std::sqrt(sum_of_squares / count - square(mean)));
  for (float& height : heights) height = (height - mean) * scale;
}

/// Each row of a finished field ends with a copy of this many of its first points. Any four
/// neighbours are then contiguous in memory, and rows do not all map to the same cache sets.
constexpr int row_padding = 3;

std::size_t padded_size(int side) { return static_cast<std::size_t>(side) * (side + row_padding); }

/// Doubles the resolution of a periodic grid by cubic B-spline subdivision, which also moves the
/// existing points toward their neighbours. Plain averaging of two neighbours would leave a crease
/// along every line of the coarse grid. Neither grid's rows are padded yet.
Buffer<float> doubled(const Buffer<float>& grid, int side) {
  const auto eased = [](float before, float here, float after) {
    return (before + 6 * here + after) / 8;
  };
  const int wide = 2 * side;
  const auto widen = [&](int row, std::vector<float>& widened) {
    const float* from = &grid[(row & (side - 1)) * side];
    for (int column = 0; column < side; ++column) {
      const float after = from[(column + 1) & (side - 1)];
      widened[2 * column] = eased(from[(column - 1) & (side - 1)], from[column], after);
      widened[2 * column + 1] = (from[column] + after) / 2;
    }
  };
  Buffer<float> result(padded_size(wide));
  std::array<std::vector<float>, 3> rows;
  rows.fill(std::vector<float>(wide));
  widen(-1, rows[1]);
  widen(0, rows[2]);
  for (int row = 0; row < side; ++row) {
    std::rotate(rows.begin(), rows.begin() + 1, rows.end());
    widen(row + 1, rows[2]);
    float* to = &result[2 * row * wide];
    for (int column = 0; column < wide; ++column) {
      to[column] = eased(rows[0][column], rows[1][column], rows[2][column]);
      to[wide + column] = (rows[1][column] + rows[2][column]) / 2;
    }
  }
  return result;
}

/// Returns the weights of four consecutive points, at the fraction `t` between the middle two.
Float4 b_spline_weights(float t) {
  constexpr float sixth = 1 / 6.0F;
  return (Float4{-sixth, 0.5F, -0.5F, sixth} * t + Float4{0.5F, -1, 0.5F, 0}) * (t * t) +
         (Float4{-0.5F, 0, 0.5F, 0} * t + Float4{sixth, 4 * sixth, sixth, 0});
}

}  // namespace

MidpointLine::MidpointLine(RandomKey key, const MidpointRule& rule) : heights_(1U << rule.levels) {
  const int count = 1 << rule.levels;
  const int first_step = count >> rule.first_level;
  for (int i = 0; i < count; i += first_step) heights_[i] = key.child(i).normal();
  float displacement = rule.roughness;
  for (int step = first_step; step > 1; step /= 2) {
    for (int left = 0; left < count; left += step) {
      const int middle = left + step / 2;
      const float average = (heights_[left] + heights_[(left + step) % count]) / 2;
      heights_[middle] = average + displacement * key.child(middle).normal();
    }
    displacement *= rule.roughness;
  }
  standardize(heights_);
}

float MidpointLine::at(float position) const {
  const int count = static_cast<int>(heights_.size());
  const float scaled = position * to_float(count);
  const int left = floor_to_int(scaled);
  return blend(heights_[left & (count - 1)], heights_[(left + 1) & (count - 1)],
               scaled - to_float(left));
}

MidpointField::MidpointField(RandomKey key, const MidpointRule& rule)
    : side_(1 << rule.first_level), heights_(padded_size(side_)) {
  std::ranges::fill(heights_, 0.0F);
  constexpr int rows_per_job = 128;
  float displacement = 1;
  for (int level = rule.first_level;; ++level) {
    // Every point is displaced, not only the added ones, or the coarse points would stand out as
    // pits.
    const RandomKey level_key = key.child(level);
    parallel_for((side_ + rows_per_job - 1) / rows_per_job, [&](int job) {
      const int end = std::min((job + 1) * rows_per_job, side_) * side_;
      for (int index = job * rows_per_job * side_; index < end; ++index) {
        heights_[index] += displacement * level_key.child(index).normal();
      }
    });
    if (level == rule.levels) break;
    heights_ = doubled(heights_, side_);
    side_ *= 2;
    displacement *= rule.roughness;
  }
  standardize(std::span(heights_).first(side_ * side_));
  // Spreads the rows out to make room for their padding, last row first so that none is
  // overwritten.
  for (int index = side_ - 1; index >= 0; --index) {
    float* padded = &heights_[index * (side_ + row_padding)];
    std::memmove(padded, &heights_[index * side_], side_ * sizeof(float));
    for (int i = 0; i < row_padding; ++i) padded[side_ + i] = padded[i];
  }
}

std::span<const float> MidpointField::row(int index) const {
  return std::span(heights_).subspan(index * (side_ + row_padding), side_);
}

std::uint32_t MidpointField::row_stride() const { return side_ + row_padding; }

float MidpointField::at(Vec2 position) const {
  using Int4 = int __attribute__((vector_size(sizeof(Float4))));
  // Both coordinates are rounded down at once, as floor_to_int would.
  const Float4 limit = Float4{} + 1e9F;
  const Float4 scaled =
      max4(min4(Float4{position.x, position.y, 0, 0} * to_float(side_), limit), -limit);
  Int4 cell = __builtin_convertvector(scaled, Int4);
  cell += __builtin_convertvector(cell, Float4) > scaled;
  const Float4 within = scaled - __builtin_convertvector(cell, Float4);
  const Float4 down = b_spline_weights(within[1]);
  const int wrap = side_ - 1;
  const float* left = &heights_[(cell[0] - 1) & wrap];
  const auto weighted_row = [&](int step) {
    Float4 points;
    std::memcpy(&points, left + ((cell[1] + step - 1) & wrap) * (side_ + row_padding),
                sizeof points);
    return points * down[step];
  };
  const Float4 sum = (weighted_row(0) + weighted_row(1) + weighted_row(2) + weighted_row(3)) *
                     b_spline_weights(within[0]);
  return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

}  // namespace ramify
