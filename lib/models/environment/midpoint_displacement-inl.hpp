// Looks up a MidpointField with one point in each SIMD lane.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_MODELS_MIDPOINT_DISPLACEMENT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_MODELS_MIDPOINT_DISPLACEMENT_INL
#undef RAMIFY_MODELS_MIDPOINT_DISPLACEMENT_INL
#else
#define RAMIFY_MODELS_MIDPOINT_DISPLACEMENT_INL
#endif

#include "core/simd/lanes-inl.hpp"
#include "models/environment/midpoint_displacement.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// Returns the weights of four consecutive points, at the fraction `t` between the middle two.
HWY_INLINE std::array<Floats, 4> b_spline_weights(Floats t) {
  constexpr float sixth = 1 / 6.0F;
  const Floats squared = t * t;
  return {(-sixth * t + 0.5F) * squared + (-0.5F * t + sixth),
          (0.5F * t - 1.0F) * squared + 4 * sixth,
          (-0.5F * t + 0.5F) * squared + (0.5F * t + sixth), sixth * t * squared};
}

/// Returns exactly what MidpointField::at would.
HWY_INLINE Floats height_in(const MidpointField& field, Floats x, Floats y) {
  const auto wrap = static_cast<std::uint32_t>(field.side() - 1);
  const Floats column = clamp(x * to_float(field.side()), -1e9F, 1e9F);
  const Floats row = clamp(y * to_float(field.side()), -1e9F, 1e9F);
  const std::array<Floats, 4> across = b_spline_weights(column - floor(column));
  const std::array<Floats, 4> down = b_spline_weights(row - floor(row));
  // Adding `wrap` goes back by one point.
  const Ints left = (truncate(floor(column)) + wrap) & wrap;
  const Ints top = truncate(floor(row)) + wrap;
  const auto row_at = [&](std::uint32_t step) HWY_ATTR {
    return gather_four(field.row(0).data(), ((top + step) & wrap) * field.row_stride() + left);
  };
  std::array<Floats, 4> sums = row_at(0);
  for (Floats& sum : sums) sum *= down[0];
  for (std::uint32_t step = 1; step < 4; ++step) {
    const std::array<Floats, 4> points = row_at(step);
    for (int i = 0; i < 4; ++i) sums[i] += points[i] * down[step];
  }
  return (sums[0] * across[0] + sums[2] * across[2]) + (sums[1] * across[1] + sums[3] * across[3]);
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
