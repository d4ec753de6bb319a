// The scene-wide inputs of shading: land, sky, clouds, shadows, mist and exposure. PreparedScene
// builds an Environment before any band (rectangle of the image) is drawn, and every thread's
// BandShader reads it.
#pragma once

#include <optional>

#include "landscape/cover/cover_map.hpp"
#include "lighting/clouds/clouds.hpp"
#include "lighting/irradiance/light_grid.hpp"
#include "lighting/mist/mist_volume.hpp"
#include "lighting/shadows/sun_shadows.hpp"
#include "lighting/sky/atmosphere.hpp"
#include "models/environment/land.hpp"

namespace ramify {

/// Everything that shading needs apart from the view and the surface itself.
struct Environment {
  /// The height at every point, with the scene's `ground` settings.
  const Land& land;
  /// What covers the land in the scene's season: its colours and the height of its grass.
  GroundCover cover;
  /// Where each cover lies. It is set before anything is shaded.
  const CoverMap* cover_map = nullptr;
  Atmosphere atmosphere{};
  /// Multiplies all radiance: the scene's `image.exposure`, and the meter's adaptation.
  float exposure = 1;
  /// The curve through which the picture will be seen.
  Tone tone = Tone::filmic;
  /// True if a sky is drawn behind the scene. This also turns on haze and mist.
  bool has_sky = false;
  /// The background's colour when there is no sky. If it is unset, the background is transparent.
  std::optional<Color> background{};
  /// Unset if no clouds are drawn.
  std::optional<CloudLayer> clouds{};
  /// The spacing in pixels of the rays that are marched through the clouds. The pixels between them
  /// are interpolated.
  int cloud_ray_spacing = 1;
  /// Plants and land have separate shadow maps, because the plants need small, fine maps and the
  /// land needs vast, coarse ones.
  SunShadows plant_shadows{};
  SunShadows land_shadows{};
  /// All light except the direct sun.
  LightGrid light_grid{};
  /// The mist as the camera sees it, and as its reflection in the water does.
  MistVolume mist{};
  MistVolume mirrored_mist{};
};

}  // namespace ramify
