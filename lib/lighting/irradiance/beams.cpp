#include "lighting/irradiance/beams.hpp"

namespace ramify {

const PerBeam<BeamWeights>& beam_weights() {
  static const PerBeam<BeamWeights> table = [] {
    PerBeam<BeamWeights> all{};
    float level_sum = 0;
    float upright_sum = 0;
    for (std::size_t index = 0; const Beam& beam : beams) {
      const Vec3 share = beam.direction() * beam.solid_angle;
      const Vec2 level_part{share.x, share.z};
      all[index++] = {share.y, glm::length(level_part), level_part};
      level_sum += share.y;
      upright_sum += 2 * glm::length(level_part);
    }
    for (BeamWeights& weights : all) {
      weights.level /= level_sum;
      weights.upright /= upright_sum;
    }
    return all;
  }();
  return table;
}

AmbientLight ambient_light_of(const PerBeam<Color>& above, const PerBeam<Color>& below) {
  AmbientLight light;
  float upright = 0;
  for (std::size_t index = 0; index < beams.size(); ++index) {
    const BeamWeights& weights = beam_weights()[index];
    light.from_above += above[index] * weights.level;
    light.from_below += below[index] * weights.level;
    upright += (above[index].g + below[index].g) * weights.upright;
    light.lean += (above[index].g + below[index].g) * weights.lean;
  }
  const float mean = (light.from_above.g + light.from_below.g) / 2;
  if (!(mean > 0)) return {light.from_above, light.from_below};
  light.upright_gain = upright / mean - 1;
  light.lean /= mean;
  return light;
}

}  // namespace ramify
