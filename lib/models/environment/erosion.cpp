#include "models/environment/erosion.hpp"

#include "core/simd/float4.hpp"

namespace ramify {
namespace {

Float4 magnitudes(Float4 x) { return max4(x, -x); }
float sum_of(Float4 x) { return (x[0] + x[2]) + (x[1] + x[3]); }

/// Returns sines to within 0.06. The angles are in turns, and must be above -8.
Float4 rough_sines(Float4 turns) {
  using Int4 = int __attribute__((vector_size(sizeof(Float4))));
  const Float4 shifted = turns + 8;
  const Float4 x =
      2 * (shifted - __builtin_convertvector(__builtin_convertvector(shifted, Int4), Float4)) - 1;
  return 4 * x * (magnitudes(x) - 1);
}

/// Returns the cosine and sine of a wave with one period per unit along `across`. Each point of the
/// integer lattice has its own phase, and they are blended, so the wave may turn with the slope
/// without its stripes crowding.
Vec2 stripes_at(Vec2 position, Vec2 across, std::uint32_t salt) {
  const int column = floor_to_int(position.x);
  const int row = floor_to_int(position.y);
  const Vec2 within = glm::clamp(position - Vec2{column, row}, 0.0F, 1.0F);
  const Vec2 far = within * within * (3.0F - 2.0F * within);
  // This is the hash of core/simd/noise-inl.hpp, which is far quicker than a RandomKey.
  const auto phase = [&](std::uint32_t right, std::uint32_t up) {
    std::uint32_t bits = (static_cast<std::uint32_t>(column) + right) * 0x9e3779b1U ^
                         (static_cast<std::uint32_t>(row) + up + salt) * 0x85ebca77U;
    bits = (bits ^ bits >> 15U) * 0x2c1b3c6dU;
    return to_float(bits >> 8U) * 0x1p-24F;
  };
  // Phases differ by less than half a turn, so that the blend seldom cancels.
  constexpr float phase_spread = 0.55F;
  const Float4 turns = Float4{phase(0, 0), phase(1, 0), phase(0, 1), phase(1, 1)} * phase_spread +
                       (within.x - Float4{0, 1, 0, 1}) * across.x +
                       (within.y - Float4{0, 0, 1, 1}) * across.y;
  const Float4 weights =
      Float4{1 - far.x, far.x, 1 - far.x, far.x} * Float4{1 - far.y, 1 - far.y, far.y, far.y};
  return {sum_of(weights * rough_sines(turns + 0.25F)), sum_of(weights * rough_sines(turns))};
}

}  // namespace

LandSample eroded(Vec2 position, Vec2 slope, float spacing, int octaves, RandomKey key) {
  // The sides of a gully are this steep, relative to the slope that it runs down, up to a limit.
  constexpr float side_steepness = 0.8F;
  constexpr float max_slope = 0.7F;
  constexpr float octave_ratio = 0.44F;
  // A blend of waves that is weaker than this is not brought up to full strength.
  constexpr float min_amplitude = 0.45F;
  // A gully's floor and a ridge's crest are rounded over this much of the wave's sine.
  constexpr float rounding = 0.25F;
  constexpr float hollowness_per_octave = 0.42F;
  LandSample sum;
  const float steepness = glm::length(slope);
  if (!(steepness > 1e-6F)) return sum;
  const float side = side_steepness * std::min(steepness, max_slope);
  // Finer gullies turn with the sides of the coarser ones, by the angle with this tangent.
  const float turn = side / steepness;
  Vec2 across = Vec2{-slope.y, slope.x} / steepness;
  for (int octave = 0; octave < octaves; ++octave, spacing *= octave_ratio) {
    const Vec2 wave = stripes_at(position / spacing, across,
                                 static_cast<std::uint32_t>(key.child(octave).bits()));
    const float amplitude = glm::length(wave) + 1e-6F;
    const float strength = std::min(amplitude * (1 / min_amplitude), 1.0F);
    const Vec2 unit = wave / amplitude;
    // This is nearly a triangle wave, from -1 to 1.
    const float profile = strength * unit.x * (1 - 0.3F * std::abs(unit.y));
    sum.height += profile * side * spacing / 4;
    sum.hollowness -= profile * hollowness_per_octave * std::min(steepness / max_slope * 3, 1.0F);
    across = glm::normalize(complex_product(
        across, Vec2{1, -turn * strength * std::clamp(unit.y * (1 / rounding), -1.0F, 1.0F)}));
  }
  sum.hollowness = std::clamp(sum.hollowness, -1.0F, 1.0F);
  return sum;
}

float stratified(float height, Vec2 position, float thickness, float strength) {
  // The strata dip, and thinner ones lie within the thick.
  constexpr Vec2 dip{0.13F, 0.07F};
  constexpr float thin_ratio = 2.7F;
  constexpr float thick_weight = 0.62F;
  constexpr float thin_weight = 0.38F;
  const float turns = (height + glm::dot(position, dip)) / thickness;
  return height + strength * thickness / (2 * pi) *
                      (thick_weight * fast_sine(turns) +
                       thin_weight / thin_ratio * fast_sine(thin_ratio * turns));
}

}  // namespace ramify
