#include "support/true_coverage.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <stdexcept>

#include "core/system/parallel.hpp"
#include "support/pixel_view.hpp"
#include "support/segments.hpp"

namespace ramify {
namespace {

constexpr int block_pixels = 4;
constexpr int samples_per_pixel_side = 16;
/// The number of samples along a block's side. One word holds a row of them, one bit each.
constexpr int block_side = block_pixels * samples_per_pixel_side;
using SampleRow = std::uint64_t;
static_assert(block_side == std::numeric_limits<SampleRow>::digits);

struct Interval {
  double low = 0;
  double high = 0;
};

/// The whole numbers from `first` up to, but not including, `end`.
struct Indices {
  int first = 0;
  int end = 0;
};

int blocks_along(int pixels) {
  if (pixels % block_pixels != 0) throw std::invalid_argument("a side is not a multiple of 4");
  return pixels / block_pixels;
}

/// Returns which of `count` samples along one axis lie in an interval of pixels.
Indices samples_in(Interval pixels, int count) {
  const auto first_from = [count](double position) {
    return static_cast<int>(
        std::clamp<double>(std::ceil(position * samples_per_pixel_side - 0.5), 0, count));
  };
  return {first_from(pixels.low), first_from(pixels.high)};
}

/// Returns the part of `x` in which slope * x + offset lies within `allowed`.
Interval narrowed(Interval x, double slope, double offset, Interval allowed) {
  if (slope == 0) return allowed.low <= offset && offset < allowed.high ? x : Interval{};
  const double a = (allowed.low - offset) / slope;
  const double b = (allowed.high - offset) / slope;
  return {std::max(x.low, std::min(a, b)), std::min(x.high, std::max(a, b))};
}

/// Returns the interval of x in which the horizontal line at `y` is inside the stroke.
Interval crossing(const ButtStroke& stroke, double y) {
  const double run = stroke.end_x - stroke.start_x;
  const double rise = stroke.end_y - stroke.start_y;
  const double length = std::sqrt(run * run + rise * rise);
  const double below = y - stroke.start_y;
  const double half_area = length * stroke.width / 2;
  Interval x{-infinity, infinity};
  x = narrowed(x, run, below * rise, {0, length * length});
  x = narrowed(x, rise, -below * run, {-half_area, half_area});
  return {stroke.start_x + x.low, stroke.start_x + x.high};
}

Indices sample_rows_near(const ButtStroke& stroke, int count) {
  return samples_in({std::min(stroke.start_y, stroke.end_y) - stroke.width / 2,
                     std::max(stroke.start_y, stroke.end_y) + stroke.width / 2},
                    count);
}

void set_samples(SampleRow* words, Indices columns) {
  for (int column = columns.first; column < columns.end;) {
    const int bit = column % block_side;
    const int count = std::min(block_side - bit, columns.end - column);
    words[column / block_side] |= (~SampleRow{0} >> (block_side - count)) << bit;
    column += count;
  }
}

}  // namespace

std::vector<ButtStroke> strokes_of(const Scene& scene) {
  const PixelView view(scene);
  std::vector<ButtStroke> strokes;
  for_each_segment(scene, [&](const Segment& segment) {
    const Vec3 start = view.point(segment.start);
    const Vec3 end = view.point(segment.end);
    strokes.push_back({start.x, start.y, end.x, end.y, view.length(2 * segment.start_radius)});
  });
  return strokes;
}

BlockCoverage true_coverage(const std::vector<ButtStroke>& strokes, int width, int height) {
  const int blocks_across = blocks_along(width);
  const int blocks_down = blocks_along(height);
  const int sample_rows = blocks_down * block_side;

  std::vector<std::vector<const ButtStroke*>> strokes_by_block_row(blocks_down);
  for (const ButtStroke& stroke : strokes) {
    const Indices rows = sample_rows_near(stroke, sample_rows);
    for (int row = rows.first / block_side; row * block_side < rows.end; ++row) {
      strokes_by_block_row[row].push_back(&stroke);
    }
  }

  BlockCoverage coverage(blocks_across * blocks_down);
  parallel_for(blocks_down, [&](int block_row) {
    const int top = block_row * block_side;
    std::vector<SampleRow> samples(block_side * blocks_across);
    for (const ButtStroke* stroke : strokes_by_block_row[block_row]) {
      const Indices rows = sample_rows_near(*stroke, sample_rows);
      for (int row = std::max(rows.first, top); row < std::min(rows.end, top + block_side); ++row) {
        const Interval inside = crossing(*stroke, (row + 0.5) / samples_per_pixel_side);
        set_samples(&samples[(row - top) * blocks_across],
                    samples_in(inside, blocks_across * block_side));
      }
    }
    for (std::size_t word = 0; word < samples.size(); ++word) {
      coverage[block_row * blocks_across + word % blocks_across] +=
          std::popcount(samples[word]) / double{block_side * block_side};
    }
  });
  return coverage;
}

BlockCoverage drawn_coverage(const Image& image) {
  const int blocks_across = blocks_along(image.width());
  BlockCoverage coverage(blocks_across * blocks_along(image.height()));
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      coverage[y / block_pixels * blocks_across + x / block_pixels] +=
          image.sample(x, y, 3) / double{block_pixels * block_pixels};
    }
  }
  return coverage;
}

Accuracy accuracy(const BlockCoverage& drawn, const BlockCoverage& truth) {
  if (drawn.size() != truth.size()) throw std::invalid_argument("the pictures differ in size");
  double squared_error = 0;
  double drawn_ink = 0;
  double true_ink = 0;
  for (std::size_t block = 0; block < truth.size(); ++block) {
    squared_error += (drawn[block] - truth[block]) * (drawn[block] - truth[block]);
    drawn_ink += drawn[block];
    true_ink += truth[block];
  }
  return {std::sqrt(squared_error / static_cast<double>(truth.size())), drawn_ink / true_ink};
}

}  // namespace ramify
