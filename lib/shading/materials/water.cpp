#include "shading/materials/water.hpp"

namespace ramify {
namespace {

/// The typical displacement at a ripple of 1, as a fraction of the image's height.
constexpr float full_shift = 0.007F;
/// The maximum displacement, as a multiple of the typical one.
constexpr float max_shifts = 3;

/// The slope of the ripples in a light breeze (Cox and Munk, "Measurement of the roughness of the
/// sea surface from photographs of the sun's glitter").
constexpr float full_slope = 0.1F;
/// The reflectance of water, whose refractive index is 1.33, at normal incidence.
constexpr float water_head_on = 0.02F;

/// Adds `weight` times the value at a fractional row of one column.
void add_from_column(const BandPixels& pixels, int x, float y, float weight, PixelValue& sum) {
  const int above = floor_to_int(y);
  const float amount = y - to_float(above);
  for (const int row : {above, above + 1}) {
    const int index = pixels.index_of(x, row);
    const float share = weight * (row == above ? 1 - amount : amount);
    sum.radiance += pixels.radiance_at(index) * share;
    sum.lit_coverage += pixels.lit_coverage[index] * share;
    sum.color += pixels.color_at(index) * share;
  }
}

}  // namespace

WaterSurface::WaterSurface(const Water& water, RandomKey key, int image_height)
    : waves_(key.named("waves"), {.levels = 7, .first_level = 4, .roughness = 0.75F}),
      ripple_pixels_(water.ripple * full_shift * to_float(image_height)),
      ripple_slope_(water.ripple * full_slope),
      margin_rows_((ceil_to_int(max_shifts * ripple_pixels_) + band_grid_pixels) /
                   band_grid_pixels * band_grid_pixels) {}

WaterSurface::Mirrored WaterSurface::mirrored_at(const View& view, const ScreenPoint& point,
                                                 const BandPixels& reflected_pixels) const {
  constexpr int taps = 5;
  const Vec2 wave_period{26, 9};
  const Vec2 gust_period{900, 330};
  const Vec3 position = view.unproject(point);
  const Vec2 ground_xz{position.x, position.z};
  const float steepness = std::abs(view.toward_eye(position).y);

  // Where a pixel spans several waves, they blur the reflection and no longer displace it.
  const float waves_per_pixel = 3 / (view.scale_at(position) * std::max(steepness, 1e-3F));
  const float resolved = saturate(1.3F - waves_per_pixel);
  const float gust = std::clamp(0.7F + 0.4F * waves_.at(ground_xz / gust_period), 0.25F, 1.2F);
  const float shift = std::clamp(waves_.at(ground_xz / wave_period), -1.8F, 1.8F) * resolved;
  const float blur = blend(1.6F, 0.45F, resolved);
  const int x = floor_to_int(point.x);
  const float y = std::floor(point.y);
  PixelValue reflection;
  for (int tap = 0; tap < taps; ++tap) {
    const float offset = (shift + blur * (2 * to_float(tap) / (taps - 1) - 1)) * gust;
    add_from_column(reflected_pixels, x,
                    y + std::clamp(offset, -max_shifts, max_shifts) * ripple_pixels_, 1.0F / taps,
                    reflection);
  }

  // Schlick's form of Fresnel's law. From a low angle, only the near sides of the ripples show.
  const float grazing = 1 - saturate(std::sqrt(square(steepness) + square(ripple_slope_ * gust)));
  return {reflection, blend(water_head_on, 1.0F, square(square(grazing)) * grazing)};
}

}  // namespace ramify
