// Samples a CloudLayer's height field, with one position in each SIMD lane. The cloud ray marcher
// and the cloud shadows on the land both use it.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_LIGHTING_CLOUDS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_LIGHTING_CLOUDS_INL
#undef RAMIFY_LIGHTING_CLOUDS_INL
#else
#define RAMIFY_LIGHTING_CLOUDS_INL
#endif

#include "core/simd/noise-inl.hpp"
#include "lighting/clouds/clouds.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// Interpolates from the low 16 bits of a word to its high 16 bits.
HWY_INLINE Floats blend_halves(Ints word, Floats amount) {
  return blend(to_floats(word & 0xffffU), to_floats(word >> 16), amount);
}

/// Returns the field's value minus the layer's threshold, above a world position in metres. The
/// result is positive under a cloud and negative under clear sky.
HWY_INLINE Floats cloud_excess(const CloudLayer& layer, Floats world_x, Floats world_z) {
  constexpr std::uint32_t wrap = CloudLayer::field_side - 1;
  world_x = world_x - layer.drift.x;
  world_z = world_z - layer.drift.y;
  // The field is rotated by about 20 degrees, so that its grid is not aligned with the world's
  // axes.
  const Floats x = (0.94F * world_x + 0.34F * world_z) * layer.field_scale.x;
  const Floats z = (0.94F * world_z - 0.34F * world_x) * layer.field_scale.y;
  const Floats column = floor(x);
  const Floats row = floor(z);
  const Ints left = lattice(column) & wrap;
  const Ints near = gather(layer.field.data(), ((lattice(row) & wrap) << 8) + left);
  const Ints far = gather(layer.field.data(), (((lattice(row) + 1U) & wrap) << 8) + left);
  const Floats stored =
      blend(blend_halves(near, x - column), blend_halves(far, x - column), z - row);
  return (stored - CloudLayer::field_zero_code) * (1 / CloudLayer::field_codes_per_unit) -
         layer.threshold;
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
