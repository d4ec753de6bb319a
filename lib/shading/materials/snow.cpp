// Snow that has settled on limbs and foliage.
#include "shading/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/materials/snow.cpp"
#include <hwy/foreach_target.h>

#include "core/simd/noise-inl.hpp"
#include "lighting/shading_points-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// Returns noise with clumps about `size` metres wide and half as high. They fade out as they
/// shrink toward `pixel`, the width of a pixel in metres.
HWY_INLINE Floats clumps_at(const Vec3s& position, Floats pixel, float size) {
  const Vec3s scaled = position * (1 / size);
  return (noise(scaled.x, 2.0F * scaled.y, 1).value + noise(scaled.z, 2.0F * scaled.y, 2).value) *
         detail_weight(pixel * (1 / size));
}

}  // namespace

void snow_kernel(float line, float snow_load, const View& view, const ShadingPoints::Triples& lie,
                 ShadingPoints& points) {
  // The edge of the snow follows the relief of the surface by this much.
  constexpr float relief_weight = 0.3F;
  const float min_rise = min_snowy_rise(snow_load);
  for (int i = 0; i < points.count; i += lane_count) {
    const Vec3s position = load(points.position, i);
    const Vec3s normal = normalize(load(points.normal, i));
    const Floats translucency = load(&points.translucency[i]);
    const Floats over_line = saturate((position.y - line) * (1 / ragged_span(line)));
    Floats clumps = 0;
    if (any(over_line > 0.0F)) {
      const Floats pixel = view_ray_to(view, position).pixel_size;
      // Leaves face in every direction, so on foliage the noise, not the normal, shapes the snow.
      clumps = select(translucency > 0.0F, 1.1F, Floats(0.15F)) *
               (clumps_at(position, pixel, 0.6F) + 0.5F * clumps_at(position, pixel, 0.15F));
    }
    const Floats snow = smoothstep(-0.1F, 0.1F,
                                   blend(normalize(load(lie, i)).y, normal.y, relief_weight) +
                                       min(clumps, 1.6F * snow_load) - min_rise) *
                        over_line;
    store(blend(load(points.color, i), snow_color, snow), points.color, i);
    store(blend(normal, world_up, 0.5F * snow), points.normal, i);
    store(translucency * (1.0F - snow), &points.translucency[i]);
    store(blend(load(&points.gloss[i]), snow_gloss, snow), &points.gloss[i]);
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(snow_kernel);
void apply_snow(const Land& land, const View& view, const ShadingPoints::Triples& lie,
                ShadingPoints& points) {
  const Ground& ground = land.ground();
  if (!land.exists() || !ground.snow_line || ground.snow_load == 0) return;
  HWY_DYNAMIC_DISPATCH(snow_kernel)(*ground.snow_line, ground.snow_load, view, lie, points);
}

}  // namespace ramify
#endif
