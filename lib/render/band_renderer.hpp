// One thread's means of rendering bands, with the buffers that it reuses.
#pragma once

#include <cstdint>
#include <memory>

#include "raster/band.hpp"
#include "render/stage.hpp"
#include "shading/band_shader.hpp"

namespace ramify {

class BandRenderer {
 public:
  BandRenderer(const Stage& stage, int max_width, int max_height, bool wants_sights);

  /// The area must start on multiples of 8. The result is valid until the next call.
  const Pixels& render(const PixelRect& area);

  /// Of the last band, if they were wanted.
  [[nodiscard]] const Sights* sights() const { return sights_.get(); }
  [[nodiscard]] std::int64_t primitive_count() const { return band_.primitive_count(); }

 private:
  /// Around the pixels that may show water.
  [[nodiscard]] PixelRect water_in(const PixelRect& area);

  const Stage& stage_;
  /// The scanlines that a reflection needs above and below its band.
  int overlap_;
  Band band_;
  BandShader shader_;
  Pixels pixels_;
  Pixels mirror_;
  std::unique_ptr<Sights> sights_;
};

}  // namespace ramify
