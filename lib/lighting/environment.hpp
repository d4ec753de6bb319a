// All that shading knows of a scene, worked out once and then shared by every band.
#pragma once

#include <optional>

#include "lighting/clouds/clouds.hpp"
#include "lighting/irradiance/light_grid.hpp"
#include "lighting/shadows/sun_shadows.hpp"
#include "lighting/sky/atmosphere.hpp"
#include "models/environment/land.hpp"

namespace ramify {

struct Environment {
  const Land& land;
  GroundCover cover;
  Atmosphere air;
  ToneCurve tone{};
  /// With a sky there is haze too. Without one, the background is this colour, or nothing.
  bool has_sky = false;
  std::optional<Color> background{};
  std::optional<CloudLayer> clouds{};
  /// Clouds are lit at every so many pixels, and interpolated between.
  int cloud_step = 1;
  /// Apart, because the land's shadows are vast and coarse, and the plants' small and fine.
  SunShadows plant_shadows{};
  SunShadows land_shadows{};
  LightGrid light_grid{};
};

}  // namespace ramify
