// Evaluates the sky, haze, mist and tone curve of atmosphere.hpp, with one ray in each SIMD lane.
// The surface lighting, backdrop and cloud kernels use these functions. They are tuned by eye, and
// are not a physical model. Directions are unit vectors in world space, pointing away from the eye.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_LIGHTING_ATMOSPHERE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_LIGHTING_ATMOSPHERE_INL
#undef RAMIFY_LIGHTING_ATMOSPHERE_INL
#else
#define RAMIFY_LIGHTING_ATMOSPHERE_INL
#endif

#include "lighting/shading_points-inl.hpp"
#include "lighting/sky/atmosphere.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// Applies the filmic curve to one channel, which maps radiance to the range from 0 to 1.
HWY_INLINE Floats filmic(Floats light) {
  const Floats t =
      ToneCurve::gain * light * (light + ToneCurve::toe_start) / (light + ToneCurve::toe_end);
  return t / sqrt(1.0F + t * t);
}

/// Applies the exposure, and then the filmic curve if it is enabled.
HWY_INLINE Vec3s tone_map(const ToneCurve& curve, const Vec3s& light) {
  const Vec3s exposed = light * curve.exposure;
  if (!curve.filmic) return exposed;
  return {filmic(exposed.x), filmic(exposed.y), filmic(exposed.z)};
}

/// Returns the clear sky's radiance in a direction, without the sun. Directions below the horizon
/// get the horizon's colour.
HWY_INLINE Vec3s sky_radiance(const Atmosphere& atmosphere, const Vec3s& direction) {
  const Floats height = max(direction.y, 0.0F);
  const Floats sunward = 0.5F + 0.5F * dot(direction, atmosphere.to_sun);
  const Floats near_sun = square(square(sunward)) * sunward;
  const Vec3s rim = blend(atmosphere.sqrt_horizon, atmosphere.sqrt_glow, near_sun);
  const Vec3s body = blend(atmosphere.sqrt_zenith, atmosphere.sqrt_low_sky,
                           saturate(1.9F * exp_neg(3.4F * height)));
  const Vec3s root = blend(body, rim, exp_neg(height * blend(Floats(10.5F), 5.5F, near_sun)));
  return root * root;
}

/// Returns the radiance of the glow that the air scatters around the sun.
HWY_INLINE Vec3s aureole(const Atmosphere& atmosphere, const Vec3s& direction) {
  const Floats away = max(1.0F - dot(direction, atmosphere.to_sun), 0.0F);
  return Vec3s(atmosphere.sunlight) *
         (0.16F / (1.0F + 45.0F * away) + 0.5F / (1.0F + 1400.0F * away));
}

/// Returns the mist's optical depth along a ray from the eye that is `distance` metres long, and
/// ends `rise` metres higher than it starts.
HWY_INLINE Floats mist_optical_depth(const Atmosphere& atmosphere, const View& view, Floats rise,
                                     Floats distance) {
  // A reflected view's eye is under the water, but its rays pass only through the air above.
  const float eye_height = std::max(view.eye.y, view.floor);
  if (view.floor > view.eye.y) rise = max(rise - (view.floor - view.eye.y), 0.0F);
  // The mist is densest at the ray's lower end. It stops thickening at this many times
  // `mist_scale_height` below its level. `e_to_deepest` is exp(deepest).
  constexpr float deepest = 2;
  constexpr float e_to_deepest = 7.389F;
  const Floats low =
      (eye_height + min(rise, 0.0F) - atmosphere.mist_level) * (1 / atmosphere.mist_scale_height);
  const Floats climb = max(abs(rise) * (1 / atmosphere.mist_scale_height), 0.02F);
  const Floats mean_thinning = (1.0F - exp_neg(climb)) / climb;
  return (atmosphere.mist * e_to_deepest) * exp_neg(max(low + deepest, 0.0F)) * mean_thinning *
         distance;
}

/// Returns the radiance of opaque mist seen in a direction.
HWY_INLINE Vec3s mist_radiance(const Atmosphere& atmosphere, const Vec3s& direction) {
  const Vec3s level{direction.x, 0.0F, direction.z};
  return blend(sky_radiance(atmosphere, level),
               atmosphere.skylight * 0.9F + atmosphere.sunlight * 0.16F, 0.45F) +
         aureole(atmosphere, direction);
}

/// Aerial perspective: returns a surface's radiance `light` as it reaches the eye through the haze
/// and the mist.
HWY_INLINE Vec3s through_air(const Atmosphere& atmosphere, const View& view,
                             const ViewRay& view_ray, const Vec3s& light) {
  const Vec3s direction = view_ray.to_eye * -1.0F;
  const Floats distance = max(view_ray.distance, 0.0F);
  const Floats depth = distance * atmosphere.haze +
                       max(distance - atmosphere.horizon_distance, 0.0F) * atmosphere.horizon_haze;
  // Air scatters blue the most, so middle distances turn blue before they take the horizon's
  // colour.
  const Vec3s lost{1.0F - exp_neg(0.72F * depth), 1.0F - exp_neg(0.92F * depth),
                   1.0F - exp_neg(1.25F * depth)};
  const Vec3s haze_color = blend(
      sky_radiance(atmosphere, {direction.x, 0.02F + 0.6F * max(direction.y, 0.0F), direction.z}) +
          aureole(atmosphere, direction) * 0.6F,
      atmosphere.sqrt_low_sky * atmosphere.sqrt_low_sky * 0.8F, atmosphere.haze_shade);
  const Vec3s hazed = light + (haze_color - light) * lost;
  if (atmosphere.mist == 0) return hazed;
  const Floats mist_transmittance =
      exp_neg(mist_optical_depth(atmosphere, view, direction.y * distance, distance));
  return blend(mist_radiance(atmosphere, direction), hazed, mist_transmittance);
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
