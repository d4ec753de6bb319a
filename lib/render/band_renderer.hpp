// Renders one band (a rectangle of the picture) at a time: it draws the prepared scene into the
// band's coverage samples, draws the reflection if the band shows water, and shades the result.
// Each thread has one BandRenderer, and reuses its buffers from band to band.
#pragma once

#include <cstdint>
#include <memory>

#include "raster/band.hpp"
#include "render/prepared_scene.hpp"
#include "shading/band_shader.hpp"

namespace ramify {

class BandRenderer {
 public:
  /// No band may be larger than `max_width` by `max_height` pixels. `prepared` must outlive this.
  BandRenderer(const PreparedScene& prepared, int max_width, int max_height);

  /// Exposes `area`, whose corner must lie on multiples of band_grid_pixels (8), into `target`.
  void render(const PixelRect& area, const BandTarget& target);

  /// The number of primitives drawn in all bands so far.
  [[nodiscard]] std::int64_t primitive_count() const { return band_.primitive_count(); }

 private:
  /// Returns a rectangle around the pixels of `area` that may show water; empty if there are none.
  [[nodiscard]] PixelRect water_in(const PixelRect& area);

  const PreparedScene& prepared_;
  /// The extra scanlines that a reflection needs above and below its band, because ripples shift
  /// it.
  int overlap_;
  Band band_;
  BandShader shader_;
  /// The scene's reflection in the water, for this band, and its depths if they are needed.
  BandPixels reflected_pixels_;
  PassPixels reflected_passes_;
};

}  // namespace ramify
