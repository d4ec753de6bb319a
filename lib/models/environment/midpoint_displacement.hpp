// Fractal noise by midpoint displacement: a coarse grid of random heights is repeatedly doubled in
// resolution, with smaller random offsets added each time. It shapes the ground, clouds and
// ripples.
//
// The 1D version is algorithm 2 of Shin, "Generating landscape art with deconstructed fractals",
// and the 2D version follows section 2.2 of Burns, "Recursion in Nature, Mathematics and Art". Both
// are periodic, and their grid points are normalised to a mean of 0 and a standard deviation of 1.
#pragma once

#include <span>
#include <vector>

#include "core/buffer.hpp"
#include "core/math.hpp"
#include "core/random.hpp"

namespace ramify {

/// The resolution and the roughness of a MidpointLine or a MidpointField.
struct MidpointRule {
  /// The final grid has 2^levels points per side.
  int levels = 8;
  /// The initial grid has 2^first_level points per side, which sets the size of the largest
  /// features.
  int first_level = 2;
  /// The ratio of each level's displacement to the previous level's. Higher values are more jagged.
  float roughness = 0.5F;
};

/// A random periodic function of one variable.
class MidpointLine {
 public:
  MidpointLine(RandomKey key, const MidpointRule& rule);

  /// Returns the height at `position`, interpolated linearly. The line repeats with period 1.
  [[nodiscard]] float at(float position) const;
  /// Returns the heights of the evenly spaced grid points of one period.
  [[nodiscard]] std::span<const float> heights() const { return heights_; }

 private:
  std::vector<float> heights_;
};

/// A random periodic function of two variables.
class MidpointField {
 public:
  MidpointField(RandomKey key, const MidpointRule& rule);

  /// Returns the height at `position`, smoothed by a cubic B-spline over the grid points. The field
  /// repeats with period 1 in both directions.
  [[nodiscard]] float at(Vec2 position) const;
  /// Returns the number of grid points per side.
  [[nodiscard]] int side() const { return side_; }
  /// Returns the heights of one row of grid points. `index` is from 0 to side() - 1.
  [[nodiscard]] std::span<const float> row(int index) const;
  /// Returns the distance in memory from one row to the next. Any four neighbours in a row are
  /// contiguous, because it is followed by a copy of its first few points.
  [[nodiscard]] std::uint32_t row_stride() const;

 private:
  int side_;
  /// The grid in row-major order.
  Buffer<float> heights_;
};

}  // namespace ramify
