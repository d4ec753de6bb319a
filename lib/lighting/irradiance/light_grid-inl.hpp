// Looks up a LightGrid (ambient occlusion among plants) for the surface lighting kernel, with one
// point in each SIMD lane.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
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

/// The fractions of two kinds of light that reach a point: light from the sky, and sunlight that
/// has been scattered by the foliage on its way. Both are 1 where no plant is in the way.
struct LightVisibility {
  Floats sky;
  Floats scattered_sun;
};

HWY_INLINE LightVisibility blend(const LightVisibility& from, const LightVisibility& to,
                                 Floats amount) {
  return {blend(from.sky, to.sky, amount), blend(from.scattered_sun, to.scattered_sun, amount)};
}

/// Interpolates between the cell at `index` and the next one along X. The results are still
/// encoded, as 255 * sqrt(value).
HWY_INLINE LightVisibility blend_with_next_cell(const LightGrid& grid, Ints index, Floats amount) {
  const Ints pair = gather(grid.cells(), index);
  return blend(LightVisibility{byte_of(pair, 0), byte_of(pair, 1)},
               LightVisibility{byte_of(pair, 2), byte_of(pair, 3)}, amount);
}

/// Interpolates the finest level (one of the LightGrid's nested grids) that contains each
/// world-space position. The lookup is moved by up to about a cell along the unit vector `normal`,
/// so that a surface that faces a gap is brighter. `jitter` is a random value from 0 to 1.
HWY_INLINE LightVisibility visibility_at(const LightGrid& grid, const Vec3s& position,
                                         const Vec3s& normal, Floats jitter) {
  constexpr float normal_offset_cells = 0.8F;
  // The outer eighth of a level, on each side, is its edge.
  constexpr float level_over_edge = 8;
  // Keeps the next cell along each axis inside the grid.
  constexpr float index_guard = 0.001F;
  Mask found = no_lanes();
  Vec3s grid_position = Vec3{0};
  Floats occlusion_weight = 0;
  Ints row_stride = 0U;
  Ints slice_stride = 0U;
  Ints level_offset = 0U;
  for (const LightGrid::Level& level : grid.levels()) {
    const Vec3 max_coordinate = Vec3(level.shape.cells - 1) - index_guard;
    const Vec3s level_position = (position - level.shape.origin) * (1 / level.shape.cell_size) +
                                 normal * normal_offset_cells - Vec3{0.5F};
    // Near its sides, a level is dithered into the next one, and the last level fades to open sky.
    const Floats edge_ramp =
        saturate(min(min(level_position.x, max_coordinate.x - level_position.x),
                     min(level_position.z, max_coordinate.z - level_position.z)) *
                 (level_over_edge / std::min(max_coordinate.x, max_coordinate.z)));
    const bool is_coarsest = &level == &grid.levels().back();
    const Mask uses_level = (!found) & (edge_ramp > (is_coarsest ? Floats(0) : jitter)) &
                            (level_position.y < max_coordinate.y);
    grid_position =
        select(uses_level, Vec3s{level_position.x, max(level_position.y, 0.0F), level_position.z},
               grid_position);
    occlusion_weight =
        select(uses_level, is_coarsest ? smoothstep01(edge_ramp) : Floats(1), occlusion_weight);
    row_stride = select(uses_level, Ints(level.shape.cells.x), row_stride);
    slice_stride = select(uses_level, Ints(level.shape.slice_size()), slice_stride);
    level_offset =
        select(uses_level, Ints(static_cast<std::uint32_t>(level.first_cell)), level_offset);
    found = found | uses_level;
    if (!any(!found)) break;
  }
  if (!any(found)) return {1, 1};

  const Vec3s low{floor(grid_position.x), floor(grid_position.y), floor(grid_position.z)};
  const Vec3s cell_fraction = grid_position - low;
  const Ints index = level_offset + truncate(low.y) * slice_stride + truncate(low.z) * row_stride +
                     truncate(low.x);
  const LightVisibility lower =
      blend(blend_with_next_cell(grid, index, cell_fraction.x),
            blend_with_next_cell(grid, index + row_stride, cell_fraction.x), cell_fraction.z);
  const LightVisibility upper =
      blend(blend_with_next_cell(grid, index + slice_stride, cell_fraction.x),
            blend_with_next_cell(grid, index + slice_stride + row_stride, cell_fraction.x),
            cell_fraction.z);
  const LightVisibility encoded = blend(lower, upper, cell_fraction.y);
  return blend(LightVisibility{1, 1},
               LightVisibility{square(encoded.sky * (1 / 255.0F)),
                               square(encoded.scattered_sun * (1 / 255.0F))},
               occlusion_weight);
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
