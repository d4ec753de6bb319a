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

  /// What the water reflects at one point.
  struct Mirrored {
    /// The rippled reflection, which is opaque.
    PixelValue value;
    /// The fraction of it that reaches the eye. The rest of the light comes from the water itself.
    float reflectance;
  };
  /// `reflected_pixels` is the band as drawn through the mirrored view.
  [[nodiscard]] Mirrored mirrored_at(const View& view, const ScreenPoint& point,
                                     const BandPixels& reflected_pixels) const;

 private:
  MidpointField waves_;
  /// The typical vertical displacement of the reflection, in pixels.
  float ripple_pixels_;
  /// The typical slope of the ripples that face the eye.
  float ripple_slope_;
  int margin_rows_;
};

}  // namespace ramify
