// Shades still water with a planar reflection. The renderer draws each band (a rectangle of the
// image) a second time through the view mirrored in the water, and BandShader looks that image up
// here. Ripples only shift the lookup vertically, which is what real ripples do when seen at a low
// angle.
#pragma once

#include "models/environment/land_settings.hpp"
#include "models/environment/midpoint_displacement.hpp"
#include "raster/resolve.hpp"

namespace ramify {

/// The ripples of a scene's water. One surface is shared by all threads.
class WaterSurface {
 public:
  /// The random key `key` seeds the waves. The ripples' displacement is proportional to
  /// `image_height`, in pixels.
  WaterSurface(const Water& water, RandomKey key, int image_height);

  /// Returns how many scanlines the mirrored band must extend above and below the water's pixels,
  /// for the ripples' lookups. It is a multiple of band_grid_pixels (raster/band.hpp).
  [[nodiscard]] int margin_rows() const { return margin_rows_; }

  /// Returns the finished colour of the water at `point`: a Fresnel blend of `body`, the lit colour
  /// of the water itself, and the rippled reflection from `reflected_pixels`, the band as drawn
  /// through the mirrored view.
  [[nodiscard]] Color color_at(const View& view, const ScreenPoint& point, const Color& body,
                               const BandPixels& reflected_pixels) const;

 private:
  MidpointField waves_;
  /// The typical vertical displacement of the reflection, in pixels.
  float ripple_pixels_;
  int margin_rows_;
};

}  // namespace ramify
