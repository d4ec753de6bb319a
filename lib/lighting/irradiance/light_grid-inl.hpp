// Looks up a LightGrid (ambient occlusion among plants) for the surface lighting kernel, with one
// point in each SIMD lane.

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

/// The fractions of the sky's light, and of the sunlight that leaves scatter, that reach a point.
/// Both are 1 where no plant is in the way.
struct Openness {
  Floats sky;
  Floats filtered_sun;
};

HWY_INLINE Openness blend(const Openness& from, const Openness& to, Floats amount) {
  return {blend(from.sky, to.sky, amount), blend(from.filtered_sun, to.filtered_sun, amount)};
}

/// Interpolates between the cell at `index` and the next one along X. The results are still
/// encoded, as square roots from 0 to 255.
HWY_INLINE Openness blend_with_next_cell(const LightGrid& grid, Ints index, Floats amount) {
  const Ints pair = gather(grid.cells(), index);
  return blend(Openness{byte_of(pair, 0), byte_of(pair, 1)},
               Openness{byte_of(pair, 2), byte_of(pair, 3)}, amount);
}

/// Interpolates the finest level (one of the LightGrid's nested grids) that contains each
/// world-space position. The lookup is moved by up to about a cell along `outward`, so that a
/// surface that faces a gap is brighter. `jitter` is a random value from 0 to 1.
HWY_INLINE Openness openness_at(const LightGrid& grid, const Vec3s& position, const Vec3s& outward,
                                Floats jitter) {
  Mask found = no_lanes();
  Vec3s grid_position = Vec3{0};
  Floats strength = 0;
  Ints row = 0U;
  Ints slice = 0U;
  Ints first = 0U;
  for (const LightGrid::Level& level : grid.levels()) {
    const Vec3 last = Vec3(level.shape.cells - 1) - 0.001F;
    const Vec3s level_position =
        (position - level.shape.origin) * (1 / level.shape.cell_size) + outward * 0.8F - Vec3{0.5F};
    // Near its sides, a level is dithered into the next one, and the last level fades to open sky.
    const Floats inside = saturate(min(min(level_position.x, last.x - level_position.x),
                                       min(level_position.z, last.z - level_position.z)) *
                                   (8 / std::min(last.x, last.z)));
    const bool is_last = &level == &grid.levels().back();
    const Mask takes =
        (!found) & (inside > (is_last ? Floats(0) : jitter)) & (level_position.y < last.y);
    grid_position =
        select(takes, Vec3s{level_position.x, max(level_position.y, 0.0F), level_position.z},
               grid_position);
    strength = select(takes, is_last ? ease(inside) : Floats(1), strength);
    row = select(takes, Ints(level.shape.cells.x), row);
    slice = select(takes, Ints(level.shape.slice_size()), slice);
    first = select(takes, Ints(static_cast<std::uint32_t>(level.first_cell)), first);
    found = found | takes;
    if (!any(!found)) break;
  }
  if (!any(found)) return {1, 1};

  const Vec3s low{floor(grid_position.x), floor(grid_position.y), floor(grid_position.z)};
  const Vec3s part = grid_position - low;
  const Ints index = first + truncate(low.y) * slice + truncate(low.z) * row + truncate(low.x);
  const Openness lower = blend(blend_with_next_cell(grid, index, part.x),
                               blend_with_next_cell(grid, index + row, part.x), part.z);
  const Openness upper = blend(blend_with_next_cell(grid, index + slice, part.x),
                               blend_with_next_cell(grid, index + slice + row, part.x), part.z);
  const Openness roots = blend(lower, upper, part.y);
  return blend(
      Openness{1, 1},
      Openness{square(roots.sky * (1 / 255.0F)), square(roots.filtered_sun * (1 / 255.0F))},
      strength);
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
