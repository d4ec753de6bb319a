// Cellular noise in SIMD lanes, after Worley, "A Cellular Texture Basis Function": the plane is
// divided among randomly placed sites, one in each square of the integer lattice. It makes patterns
// with sharp edges, such as the scales of bark.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_CORE_CELLS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_CORE_CELLS_INL
#undef RAMIFY_CORE_CELLS_INL
#else
#define RAMIFY_CORE_CELLS_INL
#endif

#include "core/simd/noise-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// The cell that a point is in.
struct Cell {
  /// The distance to the border with the next nearest cell, and its gradient.
  Noise inset;
  /// The point's offset from the cell's site.
  Floats x;
  Floats y;
  /// A hash that is the same all over the cell.
  Ints id;

  /// Returns one of the cell's random numbers, from 0 to 1.
  [[nodiscard]] HWY_INLINE Floats random(std::uint32_t index) const {
    return uniform_of(hash(id, index));
  }
};

/// Returns the cell at (x, y). The pattern repeats along x every `period` squares, which must be a
/// whole number. Each `salt` gives a different pattern.
HWY_INLINE Cell wrapped_cell(Floats x, Floats y, Floats period, std::uint32_t salt) {
  // Sites keep this far from their squares' edges, so that the nearest is among nine.
  constexpr float margin = 0.08F;
  constexpr float per_byte = (1 - 2 * margin) / 255;
  const Floats column = floor(x);
  const Floats row = floor(y);
  const Ints first_row = lattice(row - 1.0F) + salt * rows_per_salt;
  Cell cell{{0, 0, 0}, 0, 0, 0U};
  Floats nearest = 100;
  Floats second = 100;
  Floats second_x = 0;
  Floats second_y = 0;
  for (int right = -1; right <= 1; ++right) {
    const Floats unwrapped = column + to_float(right);
    const Ints wrapped = lattice(unwrapped - period * floor((unwrapped + 0.5F) / period));
    for (std::uint32_t up = 0; up < 3; ++up) {
      const Ints id = hash(wrapped, first_row + up);
      const Floats dx = x - unwrapped - margin - byte_of(id, 1) * per_byte;
      const Floats dy = y - row - (static_cast<float>(up) - 1 + margin) - byte_of(id, 2) * per_byte;
      const Floats squared = dx * dx + dy * dy;
      const Mask wins = squared < nearest;
      const Mask places = squared < second;
      second_x = select(wins, cell.x, select(places, dx, second_x));
      second_y = select(wins, cell.y, select(places, dy, second_y));
      second = min(second, max(nearest, squared));
      nearest = min(nearest, squared);
      cell.x = select(wins, dx, cell.x);
      cell.y = select(wins, dy, cell.y);
      cell.id = select(wins, id, cell.id);
    }
  }
  const Floats away_x = second_x - cell.x;
  const Floats away_y = second_y - cell.y;
  const Floats per_gap = 1.0F / sqrt(away_x * away_x + away_y * away_y);
  cell.inset = {0.5F * (second - nearest) * per_gap, away_x * per_gap, away_y * per_gap};
  return cell;
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
