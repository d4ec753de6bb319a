// The SIMD kernel that adds glare to a band's radiance and applies the tone curve.
#include "film/develop.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "film/finish_pixels.cpp"
#include <hwy/foreach_target.h>

#include "core/simd/noise-inl.hpp"
#include "lighting/shading_points-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// The fraction of all light that the lens scatters into bloom, at an `image.glare` of 1.
constexpr float full_bloom = 0.24F;

/// The SIMD form of tone_mapped, for Tone::filmic.
HWY_INLINE Vec3s filmic(const Vec3s& radiance, float white_scale) {
  const auto leak = [](const Vec3s& of) HWY_ATTR {
    const Floats part = (of.x + of.y + of.z) * (FilmicCurve::crosstalk / 3);
    return Vec3s{part, part, part};
  };
  const auto curve = [white_scale](Floats light) HWY_ATTR {
    const Floats x = clamp(light, 0.0F, FilmicCurve::white);
    const Floats rise = FilmicCurve::gain * x * (x + FilmicCurve::toe_start);
    return white_scale * rise / sqrt(square(x + FilmicCurve::toe_end) + square(rise));
  };
  const Vec3s mixed = radiance * (1 - FilmicCurve::crosstalk) + leak(radiance);
  const Vec3s curved{curve(mixed.x), curve(mixed.y), curve(mixed.z)};
  const Vec3s shown = (curved - leak(curved)) * (1 / (1 - FilmicCurve::crosstalk));
  return {saturate(shown.x), saturate(shown.y), saturate(shown.z)};
}

/// Returns the veiling glare in a direction, per unit of sunlight and of `image.glare`. It falls
/// with the square of the angle from the sun, as in the eye (the Stiles-Holladay law), where it is
/// about five times as strong. Flaws in the lens draw part of it out into rays.
HWY_INLINE Floats sun_flare(const View& view, const Vec3& to_sun, const Vec3s& direction) {
  constexpr float at_one_degree = 5;
  constexpr float core_degrees = 0.6F;
  constexpr float ray_contrast = 0.8F;
  constexpr float ray_degrees = 14;
  const Vec3s offset = direction - to_sun;
  const Floats degrees = length(offset) * (180 / pi);
  const Vec3s around = normalize({dot(offset, view.right), dot(offset, view.up), 0});
  const Floats rays = noise(5.0F * around.x, 5.0F * around.y, 1).value +
                      0.6F * noise(17.0F * around.x, 17.0F * around.y, 2).value;
  const Floats ray_share = ray_contrast * exp_neg(degrees * (1 / ray_degrees));
  return at_one_degree * (1.0F + ray_share * (square(max(rays + 0.4F, 0.0F)) - 0.3F)) /
         (square(degrees) + ramify::square(core_degrees));
}

}  // namespace

void finish_kernel(const FilmResponse& response, const CellImage* bloom, BandPixels& pixels) {
  const float white_scale = FilmicCurve::white_scale();
  const Color flare = response.sunlight * response.glare;
  const PixelRect& area = pixels.area;
  for (int y = area.top; y < area.bottom; ++y) {
    for (int x = area.left; x < area.right; x += lane_count) {
      const int i = pixels.index_of(x, y);
      const Floats coverage = load(&pixels.lit_coverage[i]);
      if (!any(coverage > 0.0F)) continue;
      Vec3s light = Vec3s{load(&pixels.radiance[0][i]), load(&pixels.radiance[1][i]),
                          load(&pixels.radiance[2][i])} *
                    (1.0F / max(coverage, 1e-20F));
      if (bloom != nullptr) {
        // Dividing by the blurred coverage keeps the bloom within what is lit, so that a cut-out
        // has no fringe and a background keeps its colour.
        const Floats lit_around = load(bloom->at(3, x, y));
        const Vec3s around =
            Vec3s{load(bloom->at(0, x, y)), load(bloom->at(1, x, y)), load(bloom->at(2, x, y))} *
            (1.0F / max(lit_around, 1e-20F));
        light =
            blend(light, around, select(lit_around > 0.0F, full_bloom * response.glare, Floats(0)));
      }
      if (flare != Color{0}) {
        const Vec3s direction =
            ray_through(response.view, counting_from(x) + 0.5F, to_float(y) + 0.5F);
        light = light + Vec3s(flare) * sun_flare(response.view, response.to_sun, direction);
      }
      const Vec3s shown =
          (response.tone == Tone::filmic ? filmic(light, white_scale) : light) * coverage;
      store(load(&pixels.red[i]) + shown.x, &pixels.red[i]);
      store(load(&pixels.green[i]) + shown.y, &pixels.green[i]);
      store(load(&pixels.blue[i]) + shown.z, &pixels.blue[i]);
    }
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(finish_kernel);
void finish_pixels(const FilmResponse& response, const CellImage* bloom, BandPixels& pixels) {
  HWY_DYNAMIC_DISPATCH(finish_kernel)(response, bloom, pixels);
}

}  // namespace ramify
#endif
