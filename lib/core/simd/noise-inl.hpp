// Two-dimensional gradient (Perlin-style) noise in SIMD lanes, for procedural textures such as bark
// and ground. Gradients come from a hash of the integer lattice, so there are no tables, and the
// pattern does not repeat unless a period is requested.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_CORE_NOISE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_CORE_NOISE_INL
#undef RAMIFY_CORE_NOISE_INL
#else
#define RAMIFY_CORE_NOISE_INL
#endif

#include "core/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// Hashes a pair of integers by multiplying and xor-shifting.
HWY_INLINE Ints hash(Ints x, Ints y) {
  const Ints mixed = (x * 0x9e3779b1U) ^ (y * 0x85ebca77U);
  const Ints stirred = (mixed ^ (mixed >> 15)) * 0x2c1b3c6dU;
  return stirred ^ (stirred >> 13);
}

/// Maps a hash to a number uniformly distributed in [0, 1).
HWY_INLINE Floats uniform_of(Ints hashed) { return to_floats(hashed >> 8) * 0x1p-24F; }

/// Returns the lattice index of a coordinate that is already a whole number, clamped to avoid
/// overflow. A negative index wraps around, which is harmless, since it is only hashed.
HWY_INLINE Ints lattice(Floats whole) { return truncate(clamp(whole, -1e9F, 1e9F)); }

/// A noise value, between about -1 and 1, and its partial derivatives along x and y.
struct Noise {
  Floats value;
  Floats d_dx;
  Floats d_dy;
};

HWY_INLINE Noise operator+(const Noise& a, const Noise& b) {
  return {a.value + b.value, a.d_dx + b.d_dx, a.d_dy + b.d_dy};
}

HWY_INLINE Noise operator*(const Noise& noise, Floats factor) {
  return {noise.value * factor, noise.d_dx * factor, noise.d_dy * factor};
}

HWY_INLINE Noise product(const Noise& a, const Noise& b) {
  return {a.value * b.value, a.d_dx * b.value + a.value * b.d_dx,
          a.d_dy * b.value + a.value * b.d_dy};
}

/// Returns a smoothstep of the noise's value, with its derivatives.
HWY_INLINE Noise smoothstep(float from, float to, const Noise& noise) {
  const Floats t = saturate((noise.value - from) * (1 / (to - from)));
  const Floats slope = t * (1.0F - t) * (6 / (to - from));
  return {smoothstep01(t), noise.d_dx * slope, noise.d_dy * slope};
}

/// Evaluates the plane through the lattice point (column, row) with its random gradient, at the
/// offset (x, y) from that point. Each component of the gradient is in [-2, 2).
HWY_INLINE Noise corner_plane(Ints column, Ints row, Floats x, Floats y) {
  const Ints hashed = hash(column, row);
  const Floats slope_x = byte_of(hashed, 1) * (1 / 64.0F) - 2.0F;
  const Floats slope_y = byte_of(hashed, 2) * (1 / 64.0F) - 2.0F;
  return {slope_x * x + slope_y * y, slope_x, slope_y};
}

/// Interpolates the planes of a cell's four corners, which are in columns `left` and `right` and in
/// rows `row` and `row + 1`. (x, y) is the position within the cell, each from 0 to 1.
HWY_INLINE Noise noise_in_cell(Ints left, Ints right, Ints row, Floats x, Floats y) {
  const Noise a = corner_plane(left, row, x, y);
  const Noise b = corner_plane(right, row, x - 1.0F, y);
  const Noise c = corner_plane(left, row + 1U, x, y - 1.0F);
  const Noise d = corner_plane(right, row + 1U, x - 1.0F, y - 1.0F);
  const Floats u = smoothstep01(x);
  const Floats v = smoothstep01(y);
  const Floats low = blend(a.value, b.value, u);
  const Floats high = blend(c.value, d.value, u);
  return {blend(low, high, v),
          blend(blend(a.d_dx, b.d_dx, u), blend(c.d_dx, d.d_dx, u), v) +
              6.0F * x * (1.0F - x) * blend(b.value - a.value, d.value - c.value, v),
          blend(blend(a.d_dy, b.d_dy, u), blend(c.d_dy, d.d_dy, u), v) +
              6.0F * y * (1.0F - y) * (high - low)};
}

/// A salt selects a pattern by shifting the lattice this many rows (an arbitrary prime).
inline constexpr std::uint32_t rows_per_salt = 7919U;

/// Returns noise with one lattice cell per unit of x and y. Each `salt` gives a different pattern.
HWY_INLINE Noise noise(Floats x, Floats y, std::uint32_t salt) {
  const Floats column = floor(x);
  const Floats row = floor(y);
  const Ints left = lattice(column);
  return noise_in_cell(left, left + 1U, lattice(row) + salt * rows_per_salt, x - column, y - row);
}

/// Like `noise`, but repeats along x every `period` cells, which must be a whole number.
HWY_INLINE Noise wrapped_noise(Floats x, Floats y, Floats period, std::uint32_t salt) {
  const Floats column = floor(x);
  const Floats row = floor(y);
  // The added halves keep rounding errors from moving a whole number across a period's end.
  const Floats left = column - period * floor((column + 0.5F) / period);
  const Floats right = select(left + 1.5F > period, 0.0F, left + 1.0F);
  return noise_in_cell(lattice(left), lattice(right), lattice(row) + salt * rows_per_salt,
                       x - column, y - row);
}

/// Returns the weight, from 0 to 1, to give a pattern when a pixel spans `cells_per_pixel` of its
/// cells. The weight falls from 1 at about 0.19 to 0 at the Nyquist limit of 0.5, so that the
/// pattern fades to its mean before it can alias.
HWY_INLINE Floats detail_weight(Floats cells_per_pixel) {
  return saturate(1.6F - 3.2F * cells_per_pixel);
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
