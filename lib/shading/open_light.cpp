#include "shading/open_light.hpp"

#include "shading/kernels.hpp"

namespace ramify {
namespace {

/// Returns the mean albedo of the land near the origin, where the subject usually stands.
Color ground_albedo_of(const Land& land, const GroundCover& cover) {
  const Ground& ground = land.ground();
  const bool is_grassy = ground.cover == Cover::meadow || ground.cover == Cover::lawn;
  const Color bare = is_grassy ? blend(cover.grass, cover.dry, cover.dryness)
                               : ground.color.value_or(cover.color_of(ground.cover));
  const std::optional<float> snow_line = ground.snow_line;
  if (!snow_line) return bare;
  return blend(bare, snow_color, saturate(-*snow_line / ragged_span(*snow_line)));
}

}  // namespace

OpenLight open_light_of(const Environment& environment) {
  // A cut-out is lit from below as if it stood on a photographer's middle grey.
  constexpr Color unseen_ground_albedo{0.18F};
  const Atmosphere& atmosphere = environment.atmosphere;
  OpenLight open{atmosphere.to_sun, atmosphere.sunlight, atmosphere.sky_beams,
                 atmosphere.sky_beams};
  if (environment.land.exists()) {
    open.ground_albedo = ground_albedo_of(environment.land, environment.cover);
  } else if (environment.has_sky) {
    return open;  // The sky goes on below the horizon.
  }
  open.below.fill(
      open.ground_albedo.value_or(unseen_ground_albedo) *
      (atmosphere.skylight + atmosphere.sunlight * std::max(atmosphere.to_sun.y, 0.0F)));
  return open;
}

}  // namespace ramify
