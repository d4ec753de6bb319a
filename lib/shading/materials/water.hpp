// Still water. The scene is drawn again through the mirror of its surface, and ripples only slide
// that image up and down, which is what they do at a low angle.
#pragma once

#include "models/environment/land_settings.hpp"
#include "models/environment/midpoint_displacement.hpp"
#include "raster/resolve.hpp"

namespace ramify {

class WaterSurface {
 public:
  WaterSurface(const Water& water, RandomKey key, int image_height);

  /// Ripples reach so many scanlines above and below a pixel; a multiple of 8.
  [[nodiscard]] int reach() const { return reach_; }

  /// The finished colour of a fragment, given the lit colour of the water's body.
  [[nodiscard]] Color color_at(const View& view, const ScreenPoint& point, const Color& body,
                               const BandPixels& mirror) const;

 private:
  MidpointField waves_;
  float ripple_pixels_;
  int reach_;
};

}  // namespace ramify
