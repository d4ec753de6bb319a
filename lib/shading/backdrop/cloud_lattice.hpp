// Clouds are costly and soft, so they are marched only at a lattice of pixels, and only beside a
// pixel through which the sky shows.
#pragma once

#include <array>
#include <vector>

#include "lighting/environment.hpp"
#include "raster/resolve.hpp"

namespace ramify {

class CloudLattice {
 public:
  /// The environment must have clouds.
  CloudLattice(const Environment& environment, int max_width);

  void march(const View& view, const BandPixels& pixels);

  /// Then these are the two rows of the lattice around a scanline, spread to every pixel.
  struct Rows {
    const CloudRays& upper;
    const CloudRays& lower;
    /// The scanline's place, from 0 to 1.
    float between;
  };
  Rows rows_around(int y);

 private:
  void mark_needed(const BandPixels& pixels);
  void list_needed();
  const CloudRays& spread(int row);

  const Environment& environment_;
  int step_;
  PixelRect area_;
  /// The band's part of the lattice, counted in steps.
  PixelRect points_;
  /// For each of those, the index of its ray; or a negative number.
  std::vector<int> ray_at_;
  std::vector<float> xs_;
  std::vector<float> ys_;
  CloudRays rays_{0};
  /// The last two rows spread, and which they are.
  std::array<CloudRays, 2> rows_;
  std::array<int, 2> row_numbers_{};
};

}  // namespace ramify
