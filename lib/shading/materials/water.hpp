// What shows in water: a planar reflection, and the bed. The renderer draws each band (a rectangle
// of the image) a second time through the view mirrored in the water, and BandShader looks that
// image up here. Waves only shift the lookup vertically, which is what they do when seen at a low
// angle.
#pragma once

#include "lighting/environment.hpp"
#include "raster/resolve.hpp"
#include "shading/materials/waves.hpp"

namespace ramify {

/// A scene's water at one moment. One surface is shared by all threads.
class WaterSurface {
 public:
  /// The waves' displacement of the reflection is proportional to `image_height`, in pixels.
  WaterSurface(const Water& water, const Waves& waves, int image_height);

  [[nodiscard]] const Waves& waves() const { return waves_; }
  /// Returns how many scanlines the mirrored band must extend above and below the water's pixels,
  /// for the lookups. It is a multiple of band_grid_pixels (raster/band.hpp).
  [[nodiscard]] int margin_rows() const { return margin_rows_; }

  /// Returns the reflection at a point, which is opaque. `reflected_pixels` is the band as drawn
  /// through the mirrored view, and the last two are as in WavePoints.
  [[nodiscard]] PixelValue mirrored_at(const ScreenPoint& point, const BandPixels& reflected_pixels,
                                       float shift, float blur) const;

  /// Sets the albedo of points on the water to that of the bed, as it shows through. The x of their
  /// texture is the depth. `bed` is scratch space.
  void look_through(const Environment& environment, const View& view, const WavePoints& waves,
                    ShadingPoints& points, ShadingPoints& bed) const;

 private:
  Water water_;
  Waves waves_;
  /// The typical vertical displacement of the reflection, in pixels.
  float ripple_pixels_;
  int margin_rows_;
};

}  // namespace ramify
