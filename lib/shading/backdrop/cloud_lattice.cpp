#include "shading/backdrop/cloud_lattice.hpp"

#include "core/simd/targets.hpp"

namespace ramify {
namespace {

/// The marks that `ray_at_` holds for a lattice point until `list_needed` gives it a ray.
constexpr int unneeded = -1;
constexpr int awaiting_ray = -2;
/// The row number of an empty entry in the cache of rows.
constexpr int no_row = -1;

int floor_divide(int number, int divisor) {
  return (number >= 0 ? number : number - divisor + 1) / divisor;
}

}  // namespace

CloudLattice::CloudLattice(const Environment& environment, int max_width)
    : environment_(environment),
      step_(environment.cloud_ray_spacing),
      rows_{CloudRays(max_width), CloudRays(max_width)} {}

void CloudLattice::march(const View& view, const BandPixels& pixels) {
  area_ = pixels.area;
  // A reflection's band may start above the image, at a negative y.
  points_ = {area_.left / step_, floor_divide(area_.top, step_), (area_.right - 1) / step_ + 2,
             floor_divide(area_.bottom - 1, step_) + 2};
  row_numbers_.fill(no_row);
  mark_needed(pixels);
  list_needed();
  if (rays_.transmittance.size() < xs_.size())
    rays_ = CloudRays(padded_to_lanes(static_cast<int>(ray_at_.size())));
  march_clouds(*environment_.clouds, environment_.atmosphere, view, xs_, ys_, rays_);
}

void CloudLattice::mark_needed(const BandPixels& pixels) {
  const int columns = points_.width();
  ray_at_.assign(points_.pixel_count(), unneeded);
  std::vector<float> max_uncovered(area_.width());
  for (int row = 0; row + 1 < points_.height(); ++row) {
    const int top = (points_.top + row) * step_;
    std::ranges::fill(max_uncovered, 0.0F);
    for (int y = std::max(top, area_.top); y < std::min(top + step_, area_.bottom); ++y) {
      const float* uncovered = &pixels.uncovered[pixels.index_of(area_.left, y)];
      for (float& maximum : max_uncovered) maximum = std::max(maximum, *uncovered++);
    }
    for (int x = area_.left; x < area_.right; ++x) {
      if (max_uncovered[x - area_.left] == 0) continue;
      int* corner = &ray_at_[row * columns + x / step_ - points_.left];
      corner[0] = corner[1] = corner[columns] = corner[columns + 1] = awaiting_ray;
    }
  }
}

// Rays are listed in small squares, because the rays of one SIMD vector all wait for the slowest,
// and neighbours take about equally long.
void CloudLattice::list_needed() {
  constexpr int side = 4;
  xs_.clear();
  ys_.clear();
  for (int top = 0; top < points_.height(); top += side) {
    for (int column = 0; column < points_.width(); ++column) {
      for (int row = top; row < std::min(top + side, points_.height()); ++row) {
        int& ray = ray_at_[row * points_.width() + column];
        if (ray == unneeded) continue;
        ray = static_cast<int>(xs_.size());
        xs_.push_back(to_float((points_.left + column) * step_));
        ys_.push_back(to_float((points_.top + row) * step_));
      }
    }
  }
  while (xs_.size() % max_lanes != 0) {
    xs_.push_back(xs_.back());
    ys_.push_back(ys_.back());
  }
}

CloudLattice::Rows CloudLattice::rows_around(int y) {
  const int row = floor_divide(y, step_);
  return {interpolated_row(row - points_.top), interpolated_row(row + 1 - points_.top),
          to_float(y - row * step_) / to_float(step_)};
}

const CloudRays& CloudLattice::interpolated_row(int row) {
  CloudRays& interpolated_row = rows_[row % 2];
  if (row_numbers_[row % 2] == row) return interpolated_row;
  row_numbers_[row % 2] = row;
  for (int column = 0; column + 1 < points_.width(); ++column) {
    const int left = ray_at_[row * points_.width() + column];
    const int right = ray_at_[row * points_.width() + column + 1];
    if (left == unneeded || right == unneeded) continue;
    const int first = (points_.left + column) * step_;
    for (int x = std::max(first, area_.left); x < std::min(first + step_, area_.right); ++x) {
      const float between = to_float(x - first) / to_float(step_);
      for (const auto plane :
           {&CloudRays::red, &CloudRays::green, &CloudRays::blue, &CloudRays::transmittance}) {
        (interpolated_row.*plane)[x - area_.left] =
            blend((rays_.*plane)[left], (rays_.*plane)[right], between);
      }
    }
  }
  return interpolated_row;
}

}  // namespace ramify
