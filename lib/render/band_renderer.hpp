// One thread's means of rendering bands, with the buffers that it reuses.
#pragma once

#include <cstdint>
#include <memory>

#include "raster/band.hpp"
#include "render/prepared_scene.hpp"
#include "shading/band_shader.hpp"

namespace ramify {

class BandRenderer {
 public:
  BandRenderer(const PreparedScene& prepared, int max_width, int max_height, bool wants_passes);

  /// The area must start on multiples of 8. The result is valid until the next call.
  const BandPixels& render(const PixelRect& area);

  /// Of the last band, if they were wanted.
  [[nodiscard]] const PassPixels* pass_pixels() const { return pass_pixels_.get(); }
  [[nodiscard]] std::int64_t primitive_count() const { return band_.primitive_count(); }

 private:
  /// Around the pixels that may show water.
  [[nodiscard]] PixelRect water_in(const PixelRect& area);

  const PreparedScene& prepared_;
  /// The scanlines that a reflection needs above and below its band.
  int overlap_;
  Band band_;
  BandShader shader_;
  BandPixels pixels_;
  BandPixels mirror_;
  std::unique_ptr<PassPixels> pass_pixels_;
};

}  // namespace ramify
