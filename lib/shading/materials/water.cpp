#include "shading/materials/water.hpp"

namespace ramify {
namespace {

/// The typical displacement at a ripple of 1, as a fraction of the image's height.
constexpr float full_shift = 0.007F;
/// The maximum displacement, as a multiple of the typical one.
constexpr float max_shifts = 3;

Color sample_column(const BandPixels& reflected_pixels, int x, float y) {
  const int above = floor_to_int(y);
  return blend(reflected_pixels.color_at(reflected_pixels.index_of(x, above)),
               reflected_pixels.color_at(reflected_pixels.index_of(x, above + 1)),
               y - to_float(above));
}

}  // namespace

WaterSurface::WaterSurface(const Water& water, RandomKey key, int image_height)
    : waves_(key.named("waves"), {.levels = 7, .first_level = 4, .roughness = 0.75F}),
      ripple_pixels_(water.ripple * full_shift * to_float(image_height)),
      margin_rows_((ceil_to_int(max_shifts * ripple_pixels_) + band_grid_pixels) /
                   band_grid_pixels * band_grid_pixels) {}

Color WaterSurface::color_at(const View& view, const ScreenPoint& point, const Color& body,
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
  Color reflection{0};
  for (int tap = 0; tap < taps; ++tap) {
    const float offset = (shift + blur * (2 * to_float(tap) / (taps - 1) - 1)) * gust;
    reflection += sample_column(reflected_pixels, x,
                                y + std::clamp(offset, -max_shifts, max_shifts) * ripple_pixels_);
  }

  // An exaggerated Fresnel curve: pictures look better with more reflection than real water gives.
  const float reflectance = 0.2F + 0.75F * square(1 - steepness) * (1 - steepness);
  return blend(body, reflection / to_float(taps), reflectance);
}

}  // namespace ramify
