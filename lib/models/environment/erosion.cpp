#include "models/environment/erosion.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/environment/erosion.cpp"
#include <hwy/foreach_target.h>

#include "core/simd/noise-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// A vector in the ground plane, or the cosine and sine of a wave.
struct Pairs {
  Floats x;
  Floats y;
};

/// Returns sines to within 0.06. The angles are in turns, and must be above -8.
HWY_INLINE Floats rough_sines(Floats turns) {
  const Floats shifted = turns + 8.0F;
  const Floats x = 2.0F * (shifted - floor(shifted)) - 1.0F;
  return 4.0F * x * (abs(x) - 1.0F);
}

/// Returns the cosine and sine of a wave with one period per unit along `across`. Each point of the
/// integer lattice has its own phase, and they are blended, so the wave may turn with the slope
/// without its stripes crowding.
HWY_INLINE Pairs stripes_at(const Pairs& position, const Pairs& across, std::uint32_t salt) {
  // Phases differ by less than half a turn, so that the blend seldom cancels.
  constexpr float phase_spread = 0.55F;
  const Pairs cell{floor(position.x), floor(position.y)};
  const Pairs within{position.x - cell.x, position.y - cell.y};
  const Pairs far{smoothstep01(within.x), smoothstep01(within.y)};
  Pairs wave{0, 0};
  for (const std::uint32_t up : {0U, 1U}) {
    for (const std::uint32_t right : {0U, 1U}) {
      const Ints mixed = ((lattice(cell.x) + right) * 0x9e3779b1U) ^
                         ((lattice(cell.y) + (up + salt)) * 0x85ebca77U);
      const Floats turns = uniform_of((mixed ^ (mixed >> 15)) * 0x2c1b3c6dU) * phase_spread +
                           (within.x - to_float(right)) * across.x +
                           (within.y - to_float(up)) * across.y;
      const Floats weight = (right == 0 ? 1.0F - far.x : far.x) * (up == 0 ? 1.0F - far.y : far.y);
      wave.x += weight * rough_sines(turns + 0.25F);
      wave.y += weight * rough_sines(turns);
    }
  }
  return wave;
}

HWY_INLINE void erode_lanes(ErosionBatch& batch, int i, float spacing, int octaves, RandomKey key) {
  // The sides of a gully are this steep, relative to the slope that it runs down, up to a limit.
  constexpr float side_steepness = 0.8F;
  constexpr float max_slope = 0.7F;
  constexpr float octave_ratio = 0.44F;
  // A blend of waves that is weaker than this is not brought up to full strength.
  constexpr float min_amplitude = 0.45F;
  // A gully's floor and a ridge's crest are rounded over this much of the wave's sine.
  constexpr float rounding = 0.25F;
  constexpr float hollowness_per_octave = 0.42F;
  constexpr float tiny = 1e-12F;
  const Pairs slope{load(&batch.slope_x[i]), load(&batch.slope_z[i])};
  const Floats steepness = sqrt(square(slope.x) + square(slope.y));
  const Floats side = side_steepness * min(steepness, max_slope);
  // Finer gullies turn with the sides of the coarser ones, by the angle with this tangent.
  const Floats turn = side / (steepness + tiny);
  Pairs across{-slope.y, slope.x};
  Floats height = 0;
  Floats hollowness = 0;
  for (int octave = 0; octave < octaves; ++octave, spacing *= octave_ratio) {
    const Floats per_length = 1.0F / (sqrt(square(across.x) + square(across.y)) + tiny);
    across = {across.x * per_length, across.y * per_length};
    const Pairs wave = stripes_at({load(&batch.x[i]) / spacing, load(&batch.z[i]) / spacing},
                                  across, static_cast<std::uint32_t>(key.child(octave).bits()));
    const Floats amplitude = sqrt(square(wave.x) + square(wave.y)) + 1e-6F;
    const Floats strength = min(amplitude * (1 / min_amplitude), 1.0F);
    const Pairs unit{wave.x / amplitude, wave.y / amplitude};
    // This is nearly a triangle wave, from -1 to 1.
    const Floats profile = strength * unit.x * (1.0F - 0.3F * abs(unit.y));
    height += profile * side * (spacing / 4);
    if (octave == 0) store(unit.x * strength * side * (spacing / 4), &batch.broad_height[i]);
    hollowness += profile * -hollowness_per_octave * min(steepness * (3 / max_slope), 1.0F);
    const Floats swerve = -turn * strength * clamp(unit.y * (1 / rounding), -1.0F, 1.0F);
    across = {across.x - across.y * swerve, across.x * swerve + across.y};
  }
  store(height, &batch.height[i]);
  store(clamp(hollowness, -1.0F, 1.0F), &batch.hollowness[i]);
}

}  // namespace

void erosion_kernel(ErosionBatch& batch, float spacing, int octaves, RandomKey key) {
  static_assert(ErosionBatch::capacity % max_lanes == 0);
  for (int i = batch.count; i % lane_count != 0; ++i)
    batch.x[i] = batch.z[i] = batch.slope_x[i] = batch.slope_z[i] = 0;
  for (int i = 0; i < batch.count; i += lane_count) erode_lanes(batch, i, spacing, octaves, key);
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(erosion_kernel);
void erode(ErosionBatch& batch, float spacing, int octaves, RandomKey key) {
  if (batch.count > 0) HWY_DYNAMIC_DISPATCH(erosion_kernel)(batch, spacing, octaves, key);
}

float stratified(float height, Vec2 position, float thickness, float strength) {
  // Thinner strata lie within the thick.
  constexpr float thin_ratio = 2.7F;
  constexpr float thick_weight = 0.45F;
  constexpr float thin_weight = 0.3F;
  const float turns = (height + glm::dot(position, strata_dip)) / thickness;
  return height + strength * thickness / (2 * pi) *
                      (thick_weight * fast_sine(turns) +
                       thin_weight / thin_ratio * fast_sine(thin_ratio * turns));
}

}  // namespace ramify
#endif
