// Renders the clouds of one band (a rectangle of the image) at reduced resolution, for the
// Backdrop. Clouds are costly and soft, so rays are marched only on a lattice with a point every
// Environment::cloud_ray_spacing pixels, and only next to pixels where the sky is visible. The
// other pixels are interpolated.
#pragma once

#include <array>
#include <vector>

#include "lighting/environment.hpp"
#include "raster/resolve.hpp"

namespace ramify {

/// For each band, call `march` and then `rows_around` for each scanline.
class CloudLattice {
 public:
  /// `environment` must have clouds. `max_width` is the width of the widest band, in pixels.
  CloudLattice(const Environment& environment, int max_width);

  /// Marches the rays that are needed where the sky shows in `pixels` (BandPixels::uncovered).
  /// `view` must be a perspective view.
  void march(const View& view, const BandPixels& pixels);

  /// The lattice rows above and below a scanline, interpolated horizontally to every pixel. They
  /// are indexed from the band's left edge, and are valid only where the sky is visible.
  struct Rows {
    const CloudRays& upper;
    const CloudRays& lower;
    /// The scanline's position between the rows, from 0 at `upper` to 1 at `lower`.
    float between;
  };
  /// Returns the rows for scanline `y` of the image. They are valid until the next call.
  Rows rows_around(int y);

 private:
  /// Marks the corners of every lattice cell that has an uncovered pixel.
  void mark_needed(const BandPixels& pixels);
  /// Gives each marked point a ray, and appends its position to `xs_` and `ys_`.
  void list_needed();
  /// Returns a row of the band's lattice, interpolated to every pixel.
  const CloudRays& interpolated_row(int row);

  const Environment& environment_;
  /// The lattice's spacing, in pixels.
  int step_;
  /// The band, in pixels.
  PixelRect area_;
  /// The lattice points around the band, in units of `step_`.
  PixelRect points_;
  /// The index of each lattice point's ray, row by row, or one of the negative constants `unneeded`
  /// and `awaiting_ray` (cloud_lattice.cpp).
  std::vector<int> ray_at_;
  /// The image position of each ray.
  std::vector<float> xs_;
  std::vector<float> ys_;
  CloudRays rays_{0};
  /// A cache of the last two interpolated rows, and their row numbers.
  std::array<CloudRays, 2> rows_;
  std::array<int, 2> row_numbers_{};
};

}  // namespace ramify
