// Looking up the light grid in SIMD lanes.

#if defined(RAMIFY_LIGHTING_LIGHT_GRID_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_LIGHTING_LIGHT_GRID_INL
#undef RAMIFY_LIGHTING_LIGHT_GRID_INL
#else
#define RAMIFY_LIGHTING_LIGHT_GRID_INL
#endif

#include "lighting/irradiance/light_grid.hpp"
#include "lighting/shading_points-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// Both are 1 in the open.
struct Openness {
  Floats sky;
  Floats filtered_sun;
};

HWY_INLINE Openness blend(const Openness& from, const Openness& to, Floats amount) {
  return {blend(from.sky, to.sky, amount), blend(from.filtered_sun, to.filtered_sun, amount)};
}

HWY_INLINE Openness between_pair(const LightGrid& grid, Ints index, Floats amount) {
  const Ints pair = gather(grid.cells(), index);
  return blend(Openness{byte_of(pair, 0), byte_of(pair, 1)},
               Openness{byte_of(pair, 2), byte_of(pair, 3)}, amount);
}

/// Looks a little way out along `outward`, so that a surface that faces a gap is the brighter.
HWY_INLINE Openness openness_at(const LightGrid& grid, const Vec3s& position, const Vec3s& outward,
                                Floats jitter) {
  Mask found = no_lanes();
  Vec3s place = Vec3{0};
  Floats strength = 0;
  Ints row = 0U;
  Ints slice = 0U;
  Ints first = 0U;
  for (const LightGrid::Level& level : grid.levels()) {
    const Vec3 last = Vec3(level.shape.cells - 1) - 0.001F;
    const Vec3s own =
        (position - level.shape.origin) * (1 / level.shape.cell) + outward * 0.8F - Vec3{0.5F};
    // Toward its sides a level gives way to the next one by jitter, and the last to the open sky.
    const Floats inside = saturate(min(min(own.x, last.x - own.x), min(own.z, last.z - own.z)) *
                                   (8 / std::min(last.x, last.z)));
    const bool is_last = &level == &grid.levels().back();
    const Mask takes = (!found) & (inside > (is_last ? Floats(0) : jitter)) & (own.y < last.y);
    place = select(takes, Vec3s{own.x, max(own.y, 0.0F), own.z}, place);
    strength = select(takes, is_last ? ease(inside) : Floats(1), strength);
    row = select(takes, Ints(level.shape.cells.x), row);
    slice = select(takes, Ints(level.shape.slice_size()), slice);
    first = select(takes, Ints(static_cast<std::uint32_t>(level.first_cell)), first);
    found = found | takes;
    if (!any(!found)) break;
  }
  if (!any(found)) return {1, 1};

  const Vec3s low{floor(place.x), floor(place.y), floor(place.z)};
  const Vec3s part = place - low;
  const Ints index = first + truncate(low.y) * slice + truncate(low.z) * row + truncate(low.x);
  const Openness lower =
      blend(between_pair(grid, index, part.x), between_pair(grid, index + row, part.x), part.z);
  const Openness upper = blend(between_pair(grid, index + slice, part.x),
                               between_pair(grid, index + slice + row, part.x), part.z);
  const Openness roots = blend(lower, upper, part.y);
  return blend(
      Openness{1, 1},
      Openness{square(roots.sky * (1 / 255.0F)), square(roots.filtered_sun * (1 / 255.0F))},
      strength);
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
