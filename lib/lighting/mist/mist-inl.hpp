// Looks through a MistVolume, for the surface lighting and backdrop kernels, with one ray in each
// SIMD lane.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_LIGHTING_MIST_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_LIGHTING_MIST_INL
#undef RAMIFY_LIGHTING_MIST_INL
#else
#define RAMIFY_LIGHTING_MIST_INL
#endif

#include "lighting/environment.hpp"
#include "lighting/sky/atmosphere-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// Returns the mist's mean extinction coefficient at a height, per metre.
HWY_INLINE Floats mist_extinction(const MistVolume& mist, Floats height) {
  return (mist.extinction * MistVolume::deepest_gain) *
         exp_neg((height - mist.level) * (1 / mist.scale_height) + MistVolume::deepest);
}

/// Returns the optical depth of even mist along a ray from the eye that is `distance` metres long,
/// and ends `rise` metres higher than it starts.
HWY_INLINE Floats mist_optical_depth(const MistVolume& mist, const View& view, Floats rise,
                                     Floats distance) {
  // The mist is densest at the lower end of a ray. A level ray is given a slight climb.
  const auto mean_thinning = [&mist](Floats height) HWY_ATTR {
    const Floats climb = max(height * (1 / mist.scale_height), 0.02F);
    return (1.0F - exp_neg(climb)) / climb;
  };
  if (view.eye.y >= view.floor)
    return mist_extinction(mist, view.eye.y + min(rise, 0.0F)) * mean_thinning(abs(rise)) *
           distance;
  // A reflected view's eye is under the water. Its rays stand for ones that come down to the water
  // from as far above it, and then climb again.
  const float descent = view.floor - view.eye.y;
  const Floats ascent = max(rise - descent, 0.0F);
  return mist_extinction(mist, view.floor) * distance *
         blend(mean_thinning(descent), mean_thinning(ascent), ascent / (ascent + descent));
}

/// Interpolates MistVolume::ratios at an image position and a distance from the eye.
HWY_INLINE Vec3s mist_ratios(const MistVolume& mist, Floats pixel_x, Floats pixel_y,
                             Floats distance) {
  constexpr float index_guard = 0.001F;
  constexpr int bits = MistVolume::ratio_bits;
  constexpr std::uint32_t mask = (1U << bits) - 1;
  const Floats x =
      clamp(pixel_x * (1 / mist.spacing), 0.0F, to_float(mist.columns - 1) - index_guard);
  const Floats y = clamp(pixel_y * (1 / mist.spacing), 0.0F, to_float(mist.rows - 1) - index_guard);
  // The slice before is read, because the one that holds a surface also runs on behind it.
  const Floats slice = clamp(rough_log2(1.0F + distance * (1 / MistVolume::first_distance)) *
                                     MistVolume::slices_per_octave -
                                 2.0F,
                             0.0F, MistVolume::slices - 1 - index_guard);
  const auto columns = static_cast<std::uint32_t>(mist.columns);
  const Ints first = (truncate(y) * MistVolume::slices + truncate(slice)) * columns + truncate(x);
  const auto at = [&](std::uint32_t offset) HWY_ATTR {
    const Ints word = gather(mist.ratios.data(), first + offset);
    return Vec3s{to_floats(word & mask), to_floats((word >> bits) & mask),
                 to_floats(word >> 2 * bits)};
  };
  const auto in_row = [&](std::uint32_t offset) HWY_ATTR {
    return blend(blend(at(offset), at(offset + 1), x - floor(x)),
                 blend(at(offset + columns), at(offset + columns + 1), x - floor(x)),
                 slice - floor(slice));
  };
  return blend(in_row(0), in_row(MistVolume::slices * columns), y - floor(y)) *
         (1 / MistVolume::codes_per_ratio);
}

/// Returns the radiance `light` as it reaches the eye through the mist, at an image position.
HWY_INLINE Vec3s through_mist(const Environment& environment, const View& view, Floats pixel_x,
                              Floats pixel_y, const ViewRay& view_ray, const Vec3s& light) {
  // Droplets scatter strongly forward. The broad lobe stands for light that they scatter again.
  constexpr PhaseLobe forward{0.3F, 0.7F};
  constexpr PhaseLobe broad{0.7F, 0.1F};
  const MistVolume& mist = view.is_mirrored() ? environment.mirrored_mist : environment.mist;
  if (mist.extinction == 0) return light;
  const Floats distance = max(view_ray.distance, 0.0F);
  const Vec3s ratios = mist_ratios(mist, pixel_x, pixel_y, distance);
  const Floats depth =
      mist_optical_depth(mist, view, -view_ray.to_eye.y * distance, distance) * ratios.x;
  const Floats cosine = -dot(view_ray.to_eye, environment.atmosphere.to_sun);
  const AmbientLight& open = environment.light_grid.open_ambient();
  // Most of the ambient light is scattered on from the sky, rather than back from the ground.
  constexpr float share_from_sky = 0.8F;
  const Color in_the_open = ramify::blend(open.from_below, open.from_above, share_from_sky);
  // Inside a wood, much of it has come off the plants, whose hue is about that of the ground.
  constexpr float share_from_plants = 0.6F;
  const Color in_a_wood = ramify::blend(
      in_the_open,
      open.from_below * (luminance(in_the_open) / std::max(luminance(open.from_below), 1e-20F)),
      share_from_plants);
  const Vec3s glow = Vec3s(environment.atmosphere.sunlight / 4.0F) *
                         ((phase_of(forward, cosine) + phase_of(broad, cosine)) * ratios.y) +
                     blend(Vec3s(in_a_wood), in_the_open, saturate(ratios.z)) * ratios.z;
  return blend(glow, light, exp_neg(depth));
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
