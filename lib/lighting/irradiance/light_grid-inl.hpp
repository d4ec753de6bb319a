// Looks up a LightGrid (the indirect light among plants) for the surface lighting and mist kernels,
// with one point in each SIMD lane.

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

/// The SIMD form of AmbientLight.
struct Ambient {
  Vec3s from_above;
  Vec3s from_below;
  /// The upright gain, and the lean along X and along Z.
  Vec3s directions;
  /// LightGrid::full_scale. Three numbers describe the directions only roughly, and could otherwise
  /// put more light on a surface than there is.
  float limit = infinity;

  /// Returns the light on a surface. A `normal` shorter than 1 stands for a spread of normals.
  [[nodiscard]] HWY_INLINE Vec3s on(const Vec3s& normal) const {
    constexpr float min_gain = 0.1F;
    const Floats gain = 1.0F + directions.x * (1.0F - square(normal.y)) + directions.y * normal.x +
                        directions.z * normal.z;
    const Vec3s light = blend(from_below, from_above, 0.5F + 0.5F * normal.y) * max(gain, min_gain);
    return {min(light.x, limit), min(light.y, limit), min(light.z, limit)};
  }

  HWY_INLINE void add(const Ambient& other, Floats weight) {
    from_above = from_above + other.from_above * weight;
    from_below = from_below + other.from_below * weight;
    directions = directions + other.directions * weight;
  }
};

HWY_INLINE Ambient open_ambient(const LightGrid& grid) {
  const AmbientLight& open = grid.open_ambient();
  return {open.from_above, open.from_below, Vec3{open.upright_gain, open.lean.x, open.lean.y},
          grid.full_scale()};
}

/// Returns the cells with these indices, with each field still in the units of a LightCell.
HWY_INLINE Ambient encoded_cells(const LightGrid::Level& level, Ints index) {
  constexpr int bits = LightCell::color_bits;
  constexpr std::uint32_t mask = (1U << bits) - 1;
  const auto channels = [](Ints word) HWY_ATTR {
    return Vec3s{to_floats(word & mask), to_floats((word >> bits) & mask),
                 to_floats(word >> 2 * bits)};
  };
  static_assert(sizeof(LightCell) == 4 * sizeof(std::uint32_t));
  const auto [from_above, from_below, directions, extinction] =
      gather_four(&level.cells[0].from_above, index << 2);
  return {channels(from_above),
          channels(from_below),
          {byte_of(directions, 0), byte_of(directions, 1), byte_of(directions, 2)}};
}

/// Interpolates a level at `place`, in cells, which must be inside it. Only the four corners of one
/// of the cell's six tetrahedra are read, which halves the loads.
HWY_INLINE Ambient ambient_in(const LightGrid::Level& level, float full_scale, const Vec3s& place) {
  const Vec3s low{floor(place.x), floor(place.y), floor(place.z)};
  const Vec3s part = place - low;
  const Ints along_x = 1U;
  const Ints along_y(level.shape.slice_size());
  const Ints along_z(level.shape.cells.x);
  const Ints first = truncate(low.y) * along_y + truncate(low.z) * along_z + truncate(low.x);
  const Floats most = max(max(part.x, part.y), part.z);
  const Floats least = min(min(part.x, part.y), part.z);
  const Floats middle = (part.x + part.y + part.z) - (most + least);
  const Ints one_step = select(part.x >= most, along_x, select(part.y >= most, along_y, along_z));
  const Ints two_steps = select(part.z <= least, along_x + along_y,
                                select(part.y <= least, along_x + along_z, along_y + along_z));
  Ambient sum{Vec3{0}, Vec3{0}, Vec3{0}};
  sum.add(encoded_cells(level, first), 1.0F - most);
  sum.add(encoded_cells(level, first + one_step), most - middle);
  sum.add(encoded_cells(level, first + two_steps), middle - least);
  sum.add(encoded_cells(level, first + along_x + along_y + along_z), least);
  const float scale = full_scale / ramify::square(LightCell::color_steps);
  return {sum.from_above * sum.from_above * scale, sum.from_below * sum.from_below * scale,
          (sum.directions - Vec3{LightCell::zero_code}) * (1 / LightCell::codes_per_unit)};
}

/// Returns the indirect light at each world-space position, after moving it by `offset` cells. Near
/// its sides each level blends into the next, and the last into the open light.
HWY_INLINE Ambient ambient_at(const LightGrid& grid, const Vec3s& position, const Vec3s& offset) {
  // Keeps the next cell along each axis inside the grid.
  constexpr float index_guard = 0.001F;
  Ambient sum{Vec3{0}, Vec3{0}, Vec3{0}, grid.full_scale()};
  Floats remaining = 1;
  for (const LightGrid::Level& level : grid.levels()) {
    const Vec3 last = Vec3(level.shape.cells - 1) - index_guard;
    const Vec3s place =
        (position - level.shape.origin) * (1 / level.shape.cell_size) + offset - Vec3{0.5F};
    const Floats from_side = min(min(place.x, last.x - place.x), min(place.z, last.z - place.z));
    const Floats inside = saturate(
        min(from_side * (LightGrid::level_over_edge / std::min(last.x, last.z)), last.y - place.y));
    const Floats weight = remaining * smoothstep01(inside);
    if (!any(weight > 0.0F)) continue;
    sum.add(ambient_in(level, grid.full_scale(),
                       {clamp(place.x, 0.0F, last.x), clamp(place.y, 0.0F, last.y),
                        clamp(place.z, 0.0F, last.z)}),
            weight);
    remaining = remaining - weight;
    if (!any(remaining > 0.0F)) break;
  }
  sum.add(open_ambient(grid), remaining);
  return sum;
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
