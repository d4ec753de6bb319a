// Evaluates the sky and the haze of atmosphere.hpp, with one ray in each SIMD lane. The surface
// lighting, backdrop and cloud kernels use these functions. Directions are unit vectors in world
// space, pointing away from the eye.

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
#include "lighting/sky/clear_air.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// The SIMD form of PhaseLobe::at.
HWY_INLINE Floats phase_of(const PhaseLobe& lobe, Floats cosine) {
  const float squared = ramify::square(lobe.asymmetry);
  const Floats spread = (1 + squared) - (2 * lobe.asymmetry) * min(cosine, 1.0F);
  return (lobe.weight * (1 - squared)) / (spread * sqrt(spread));
}

/// The SIMD form of Atmosphere::sky_radiance.
HWY_INLINE Vec3s sky_radiance(const Atmosphere& atmosphere, const Vec3s& direction) {
  // Keeps the next column and row inside the table.
  constexpr float index_guard = 0.001F;
  constexpr std::uint32_t columns = Atmosphere::sky_columns;
  const Floats cosine =
      (direction.x * atmosphere.sun_bearing.x + direction.z * atmosphere.sun_bearing.y) /
      sqrt(square(direction.x) + square(direction.z) + 1e-20F);
  const Floats x = sqrt(saturate(0.5F - 0.5F * cosine)) * (columns - 1 - index_guard);
  const Floats y = sqrt(min(abs(direction.y), 1.0F)) * (Atmosphere::sky_rows - 1 - index_guard);
  const Ints first = (truncate(y) * columns + truncate(x)) * 3U;
  const float* table = &atmosphere.sky.data()->r;
  const auto texel = [&](std::uint32_t offset) HWY_ATTR {
    const Ints index = first + 3 * offset;
    return Vec3s{gather(table, index), gather(table + 1, index), gather(table + 2, index)};
  };
  return blend(blend(texel(0), texel(1), x - floor(x)),
               blend(texel(columns), texel(columns + 1), x - floor(x)), y - floor(y));
}

/// Aerial perspective: returns a surface's radiance `light` as it reaches the eye through the haze.
HWY_INLINE Vec3s through_haze(const Atmosphere& atmosphere, const ViewRay& view_ray,
                              const Vec3s& light) {
  // Between these optical depths, the haze takes on the colour of the sky behind it. Far air is
  // lit differently from near air when the sun is low, and the land must end without an edge.
  constexpr float near_depth = 0.25F;
  constexpr float far_depth = 3;
  // The nearest air is left out. It is often in shade, where haze that is lit as in the open would
  // veil the picture.
  constexpr float shaded_metres = 80;
  const Haze& haze = atmosphere.haze;
  const Vec3s direction = view_ray.to_eye * -1.0F;
  const Floats distance = max(view_ray.distance, 0.0F);
  const Floats depth = square(distance) / (distance + shaded_metres) * haze.extinction +
                       max(distance - haze.far_distance, 0.0F) * haze.far_extinction;
  Vec3s color = Vec3s(haze.ambient) + Vec3s(haze.aerosol_sunlight) *
                                          phase_of(fine_aerosol, dot(direction, atmosphere.to_sun));
  if (any(depth > near_depth)) {
    const Floats remaining = 1.0F - saturate((depth - near_depth) * (1 / (far_depth - near_depth)));
    const Vec3s behind =
        sky_radiance(atmosphere, {direction.x, max(direction.y, 0.0F), direction.z});
    color = blend(color, behind, 1.0F - square(remaining));
  }
  const Vec3s lost{1.0F - exp_neg(haze.spectrum.r * depth), 1.0F - exp_neg(depth),
                   1.0F - exp_neg(haze.spectrum.b * depth)};
  return light + (color - light) * lost;
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
