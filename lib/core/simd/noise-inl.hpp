// Gradient noise in SIMD lanes, from a hash of the lattice: no tables, and no period unless one is
// asked for.

#if defined(RAMIFY_CORE_NOISE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_CORE_NOISE_INL
#undef RAMIFY_CORE_NOISE_INL
#else
#define RAMIFY_CORE_NOISE_INL
#endif

#include "core/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

HWY_INLINE Ints hash(Ints x, Ints y) {
  const Ints mixed = (x * 0x9e3779b1U) ^ (y * 0x85ebca77U);
  const Ints stirred = (mixed ^ (mixed >> 15)) * 0x2c1b3c6dU;
  return stirred ^ (stirred >> 13);
}

/// Uniform in [0, 1).
HWY_INLINE Floats uniform_of(Ints hashed) { return to_floats(hashed >> 8) * 0x1p-24F; }

/// The whole part of a coordinate, as a lattice index.
HWY_INLINE Ints lattice(Floats whole) { return truncate(clamp(whole, -1e9F, 1e9F)); }

/// A noise's value, which lies within about -1 to 1, and its rates of change.
struct Noise {
  Floats value;
  Floats along_x;
  Floats along_y;
};

HWY_INLINE Noise operator+(const Noise& a, const Noise& b) {
  return {a.value + b.value, a.along_x + b.along_x, a.along_y + b.along_y};
}

/// The plane that a lattice point contributes, at an offset from it.
HWY_INLINE Noise corner_plane(Ints column, Ints row, Floats x, Floats y) {
  const Ints hashed = hash(column, row);
  const Floats slope_x = byte_of(hashed, 1) * (1 / 64.0F) - 2.0F;
  const Floats slope_y = byte_of(hashed, 2) * (1 / 64.0F) - 2.0F;
  return {slope_x * x + slope_y * y, slope_x, slope_y};
}

HWY_INLINE Noise noise_in_cell(Ints left, Ints right, Ints row, Floats x, Floats y) {
  const Noise a = corner_plane(left, row, x, y);
  const Noise b = corner_plane(right, row, x - 1.0F, y);
  const Noise c = corner_plane(left, row + 1U, x, y - 1.0F);
  const Noise d = corner_plane(right, row + 1U, x - 1.0F, y - 1.0F);
  const Floats u = ease(x);
  const Floats v = ease(y);
  const Floats low = blend(a.value, b.value, u);
  const Floats high = blend(c.value, d.value, u);
  return {blend(low, high, v),
          blend(blend(a.along_x, b.along_x, u), blend(c.along_x, d.along_x, u), v) +
              6.0F * x * (1.0F - x) * blend(b.value - a.value, d.value - c.value, v),
          blend(blend(a.along_y, b.along_y, u), blend(c.along_y, d.along_y, u), v) +
              6.0F * y * (1.0F - y) * (high - low)};
}

HWY_INLINE Noise noise(Floats x, Floats y, std::uint32_t salt) {
  const Floats column = floor(x);
  const Floats row = floor(y);
  const Ints left = lattice(column);
  return noise_in_cell(left, left + 1U, lattice(row) + salt * 7919U, x - column, y - row);
}

/// Repeats along x after `period`, a whole number.
HWY_INLINE Noise wrapped_noise(Floats x, Floats y, Floats period, std::uint32_t salt) {
  const Floats column = floor(x);
  const Floats row = floor(y);
  const Floats left = column - period * floor((column + 0.5F) / period);
  const Floats right = select(left + 1.5F > period, 0.0F, left + 1.0F);
  return noise_in_cell(lattice(left), lattice(right), lattice(row) + salt * 7919U, x - column,
                       y - row);
}

/// How much of a pattern to keep when a pixel spans this many of its cells: it fades to its mean
/// before it can shimmer.
HWY_INLINE Floats resolvable(Floats cells_per_pixel) {
  return saturate(1.6F - 3.2F * cells_per_pixel);
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
