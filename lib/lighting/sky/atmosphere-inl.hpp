// The sky, the haze and the tone curve in SIMD lanes.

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

HWY_INLINE Floats filmic(Floats light) {
  const Floats t =
      ToneCurve::gain * light * (light + ToneCurve::toe_start) / (light + ToneCurve::toe_end);
  return t / sqrt(1.0F + t * t);
}

HWY_INLINE Vec3s toned(const ToneCurve& curve, const Vec3s& light) {
  const Vec3s exposed = light * curve.exposure;
  if (!curve.filmic) return exposed;
  return {filmic(exposed.x), filmic(exposed.y), filmic(exposed.z)};
}

/// The clear sky's radiance along a unit direction, without the sun itself. Below the horizon it
/// is as at the horizon.
HWY_INLINE Vec3s sky_radiance(const Atmosphere& air, const Vec3s& direction) {
  const Floats height = max(direction.y, 0.0F);
  const Floats sunward = 0.5F + 0.5F * dot(direction, air.to_sun);
  const Floats near_sun = square(square(sunward)) * sunward;
  const Vec3s rim = blend(air.horizon_root, air.glow_root, near_sun);
  const Vec3s body =
      blend(air.zenith_root, air.low_sky_root, saturate(1.9F * exp_neg(3.4F * height)));
  const Vec3s root = blend(body, rim, exp_neg(height * blend(Floats(10.5F), 5.5F, near_sun)));
  return root * root;
}

/// The glare of the air around the sun.
HWY_INLINE Vec3s aureole(const Atmosphere& air, const Vec3s& direction) {
  const Floats away = max(1.0F - dot(direction, air.to_sun), 0.0F);
  return Vec3s(air.sunlight) * (0.16F / (1.0F + 45.0F * away) + 0.5F / (1.0F + 1400.0F * away));
}

/// The optical depth of the mist along a ray that rises by `rise` over `distance`.
HWY_INLINE Floats mist_depth_along(const Atmosphere& air, const View& view, Floats rise,
                                   Floats distance) {
  // A mirrored eye is under the water, but its rays only pass through the air above it.
  const float eye_height = std::max(view.eye.y, view.floor);
  if (view.floor > view.eye.y) rise = max(rise - (view.floor - view.eye.y), 0.0F);
  // It is densest at the ray's low end, and stops thickening two depths under its level.
  constexpr float deepest = 2;
  constexpr float e_to_deepest = 7.389F;
  const Floats low = (eye_height + min(rise, 0.0F) - air.mist_level) * (1 / air.mist_depth);
  const Floats climb = max(abs(rise) * (1 / air.mist_depth), 0.02F);
  const Floats mean_thinning = (1.0F - exp_neg(climb)) / climb;
  return (air.mist * e_to_deepest) * exp_neg(max(low + deepest, 0.0F)) * mean_thinning * distance;
}

HWY_INLINE Vec3s mist_radiance(const Atmosphere& air, const Vec3s& direction) {
  const Vec3s level{direction.x, 0.0F, direction.z};
  return blend(sky_radiance(air, level), air.skylight * 0.9F + air.sunlight * 0.16F, 0.45F) +
         aureole(air, direction);
}

/// Light from a surface, after the air between it and the eye.
HWY_INLINE Vec3s through_air(const Atmosphere& air, const View& view, const ViewRay& view_ray,
                             const Vec3s& light) {
  const Vec3s direction = view_ray.to_eye * -1.0F;
  const Floats distance = max(view_ray.distance, 0.0F);
  const Floats depth =
      distance * air.haze + max(distance - air.horizon_distance, 0.0F) * air.horizon_haze;
  // Air scatters blue first, so middle distances turn blue before they turn to the horizon.
  const Vec3s lost{1.0F - exp_neg(0.72F * depth), 1.0F - exp_neg(0.92F * depth),
                   1.0F - exp_neg(1.25F * depth)};
  const Vec3s veil =
      blend(sky_radiance(air, {direction.x, 0.02F + 0.6F * max(direction.y, 0.0F), direction.z}) +
                aureole(air, direction) * 0.6F,
            air.low_sky_root * air.low_sky_root * 0.8F, air.haze_shade);
  const Vec3s hazed = light + (veil - light) * lost;
  if (air.mist == 0) return hazed;
  const Floats misted = exp_neg(mist_depth_along(air, view, direction.y * distance, distance));
  return blend(mist_radiance(air, direction), hazed, misted);
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
