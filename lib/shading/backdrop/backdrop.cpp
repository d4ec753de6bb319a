#include "shading/backdrop/backdrop.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/backdrop/backdrop.cpp"
#include <hwy/foreach_target.h>

#include "lighting/mist/mist-inl.hpp"
#include "shading/twig_contrast-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

HWY_INLINE Vec3s sun_disk(const Atmosphere& atmosphere, const View& view, const Vec3s& direction) {
  // The edge is at least a pixel wide, so that a small sun does not flicker.
  const float half_edge = std::max(0.15F * sun_disk_radius, 0.7F / view.scale);
  const float radius = std::max(sun_disk_radius, half_edge);
  return Vec3s(atmosphere.sunlight * (sun_disk_gain * ramify::square(sun_disk_radius / radius))) *
         smoothstep(radius + half_edge, radius - half_edge, length(direction - atmosphere.to_sun));
}

/// Returns the exposed radiance of the sky, for one SIMD vector of a scanline from column `i` on.
HWY_INLINE Vec3s backdrop_radiance(const Environment& environment, const View& view, Floats x,
                                   float y, const std::optional<CloudLattice::Rows>& clouds,
                                   int i) {
  // The sky is treated as this many metres away, which is beyond all the mist.
  constexpr float through_all_mist = 2e4F;
  const Vec3s direction = ray_through(view, x, y);
  Vec3s light = sky_radiance(environment.atmosphere, direction);
  Vec3s sun = sun_disk(environment.atmosphere, view, direction);
  if (clouds) {
    const auto& [upper, lower, between] = *clouds;
    const Floats transmittance =
        blend(load(&upper.transmittance[i]), load(&lower.transmittance[i]), between);
    const Vec3s above{load(&upper.red[i]), load(&upper.green[i]), load(&upper.blue[i])};
    const Vec3s below{load(&lower.red[i]), load(&lower.green[i]), load(&lower.blue[i])};
    light = light * transmittance + blend(above, below, between);
    sun = sun * square(square(transmittance));
  }
  const ViewRay ray{{-direction.x, -max(direction.y, 0.0F), -direction.z}, through_all_mist, 0};
  return through_mist(environment, view, x, y, ray, light + sun) * environment.exposure;
}

}  // namespace

void sky_scanline(const Environment& environment, const View& view, int y,
                  const std::optional<CloudLattice::Rows>& clouds, const BandTarget& target) {
  BandPixels& pixels = *target.pixels;
  // A sky that is out of focus is held back later, when the film composites its layer.
  const bool keeps_twigs =
      target.keeps_twigs &&
      (target.layers == nullptr || target.layers->lens().radius_at(0) > -FocusLayers::sharp_radius);
  const int row = pixels.index_of(pixels.area.left, y);
  for (int i = 0; i < pixels.area.width(); i += lane_count) {
    const Floats uncovered = load(&pixels.uncovered[row + i]);
    if (!any(uncovered > 0.0F)) continue;
    const Vec3s sky =
        backdrop_radiance(environment, view, counting_from(pixels.area.left + i) + 0.5F,
                          to_float(y) + 0.5F, clouds, i);
    Vec3s added = sky * uncovered;
    if (keeps_twigs) {
      // Only the excess over what is in front is held back, or a hazy ridge would get a dark
      // outline.
      const Floats per_covered = 1.0F / max(1.0F - uncovered, 1e-6F);
      const Vec3s shared{min(load(&pixels.radiance[0][row + i]) * per_covered, sky.x),
                         min(load(&pixels.radiance[1][row + i]) * per_covered, sky.y),
                         min(load(&pixels.radiance[2][row + i]) * per_covered, sky.z)};
      added = added - (sky - shared) * (uncovered * (1.0F - backlight_gain(sky, 1.0F - uncovered)));
    }
    std::array<std::array<float, lane_count>, 3> lanes{};
    store(added.x, lanes[0].data());
    store(added.y, lanes[1].data());
    store(added.z, lanes[2].data());
    for (int channel = 0; channel < 3; ++channel) {
      float* sums = &pixels.radiance[channel][row + i];
      store(load(sums) + load(lanes[channel].data()), sums);
    }
    store(load(&pixels.lit_coverage[row + i]) + uncovered, &pixels.lit_coverage[row + i]);
    if (target.layers == nullptr) continue;
    for (int lane = 0; lane < std::min(lane_count, pixels.area.width() - i); ++lane) {
      const float weight = pixels.uncovered[row + i + lane];
      if (weight == 0) continue;
      target.layers->add(pixels.area.left + i + lane, y, 0,
                         {{lanes[0][lane], lanes[1][lane], lanes[2][lane]}, weight}, weight);
    }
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

void Backdrop::draw(const View& view, const BandTarget& target) {
  if (environment_.has_sky) {
    draw_sky(sky_view(view), target);
  } else {
    draw_background(target);
    if (!environment_.background) return;
  }
  BandPixels& pixels = *target.pixels;
  std::fill_n(pixels.uncovered.begin(), pixels.stride * pixels.area.height(), 0.0F);
}

void Backdrop::draw_sky(const View& view, const BandTarget& target) {
  const BandPixels& pixels = *target.pixels;
  if (clouds_) clouds_->march(view, pixels);
  for (int y = pixels.area.top; y < pixels.area.bottom; ++y) {
    const auto rows = clouds_ ? std::optional(clouds_->rows_around(y)) : std::nullopt;
    HWY_DYNAMIC_DISPATCH(sky_scanline)(environment_, view, y, rows, target);
  }
}

void Backdrop::draw_background(const BandTarget& target) const {
  BandPixels& pixels = *target.pixels;
  const std::optional<Color> color = environment_.background;
  for (int i = 0; color && i < pixels.stride * pixels.area.height(); ++i)
    pixels.add_color(i, *color * pixels.uncovered[i]);
  for (int y = pixels.area.top; target.layers != nullptr && y < pixels.area.bottom; ++y) {
    for (int x = pixels.area.left; x < pixels.area.right; ++x) {
      const float weight = pixels.uncovered[pixels.index_of(x, y)];
      if (weight == 0) continue;
      target.layers->add(
          x, y, 0, color ? PixelValue::unlit(*color, weight) : PixelValue{.uncovered = weight},
          weight);
    }
  }
}

}  // namespace ramify
#endif
