#include "shading/backdrop/backdrop.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/backdrop/backdrop.cpp"
#include <hwy/foreach_target.h>

#include "lighting/sky/atmosphere-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

HWY_INLINE Vec3s sun_disk(const Atmosphere& atmosphere, const Vec3s& direction) {
  constexpr float radius = radians(0.42F);
  return Vec3s(atmosphere.sunlight) *
         (14.0F * smoothstep(1.25F * radius, 0.8F * radius, length(direction - atmosphere.to_sun)));
}

}  // namespace

void sky_scanline(const Environment& environment, const View& view, int y,
                  const std::optional<CloudLattice::Rows>& clouds, BandPixels& pixels) {
  // The sky is treated as this many metres away, which is beyond all the mist.
  constexpr float through_all_mist = 2e4F;
  const Atmosphere& atmosphere = environment.atmosphere;
  const int row = pixels.index_of(pixels.area.left, y);
  for (int i = 0; i < pixels.area.width(); i += lane_count) {
    const Floats uncovered = load(&pixels.uncovered[row + i]);
    if (!any(uncovered > 0.0F)) continue;
    const Vec3s direction =
        ray_through(view, counting_from(pixels.area.left + i) + 0.5F, to_float(y) + 0.5F);
    Vec3s light = sky_radiance(atmosphere, direction) + aureole(atmosphere, direction);
    Vec3s sun = sun_disk(atmosphere, direction);
    if (clouds) {
      const auto& [upper, lower, between] = *clouds;
      const Floats transmittance =
          blend(load(&upper.transmittance[i]), load(&lower.transmittance[i]), between);
      const Vec3s above{load(&upper.red[i]), load(&upper.green[i]), load(&upper.blue[i])};
      const Vec3s below{load(&lower.red[i]), load(&lower.green[i]), load(&lower.blue[i])};
      light = light * transmittance + blend(above, below, between);
      sun = sun * square(square(transmittance));
    }
    light = light + sun;
    if (atmosphere.mist > 0) {
      const Floats rise = max(direction.y, 0.0F) * through_all_mist;
      light = blend(mist_radiance(atmosphere, direction), light,
                    exp_neg(mist_optical_depth(atmosphere, view, rise, through_all_mist)));
    }
    const Vec3s color = tone_map(environment.tone, light) * uncovered;
    store(load(&pixels.red[row + i]) + color.x, &pixels.red[row + i]);
    store(load(&pixels.green[row + i]) + color.y, &pixels.green[row + i]);
    store(load(&pixels.blue[row + i]) + color.z, &pixels.blue[row + i]);
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(sky_scanline);

namespace {

/// Returns a perspective version of a view, since parallel rays would all see one point of the sky.
View sky_view(View view) {
  if (!view.perspective) view.scale = 1.45F * to_float(view.height);
  view.perspective = true;
  return view;
}

}  // namespace

Backdrop::Backdrop(const Environment& environment, int max_width) : environment_(environment) {
  if (environment.clouds) clouds_.emplace(environment, max_width);
}

void Backdrop::draw(const View& view, BandPixels& pixels) {
  const int count = pixels.stride * pixels.area.height();
  if (environment_.has_sky) {
    draw_sky(sky_view(view), pixels);
  } else if (environment_.background) {
    const Color color = *environment_.background;
    for (int i = 0; i < count; ++i) pixels.add(i, color * pixels.uncovered[i]);
  } else {
    return;
  }
  std::fill_n(pixels.uncovered.begin(), count, 0.0F);
}

void Backdrop::draw_sky(const View& view, BandPixels& pixels) {
  if (clouds_) clouds_->march(view, pixels);
  for (int y = pixels.area.top; y < pixels.area.bottom; ++y) {
    const auto rows = clouds_ ? std::optional(clouds_->rows_around(y)) : std::nullopt;
    HWY_DYNAMIC_DISPATCH(sky_scanline)(environment_, view, y, rows, pixels);
  }
}

}  // namespace ramify
#endif
