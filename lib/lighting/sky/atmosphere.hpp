// The sun, the sky and the haze of one frame, in the form that the shading kernels use (see
// atmosphere-inl.hpp). All of them come from one model of the air, ClearAir, to which this adds the
// overcast, the clouds' share of the light, and the colours and intensities that the scene sets.
//
// Light is measured as the radiance that it gives a white surface. It is scaled to suit a camera in
// the open, so that 1 is near white at any time of day; lighting/metering.hpp adapts from there.
#pragma once

#include "core/lookup_table.hpp"
#include "core/tone_curve.hpp"
#include "lighting/irradiance/beams.hpp"
#include "models/environment/land.hpp"
#include "models/environment/sky_settings.hpp"

namespace ramify {

/// The uniform haze between the eye and a surface.
struct Haze {
  /// The extinction coefficient of green light, per metre.
  float extinction = 0;
  /// Further extinction per metre that applies beyond `far_distance` metres, and fades the distant
  /// ridges.
  float far_extinction = 0;
  float far_distance = 0;
  /// The extinction of each channel relative to green.
  Color spectrum{1};
  /// The radiance of an endless haze is `ambient`, plus `aerosol_sunlight` times the phase function
  /// of the aerosol.
  Color ambient{};
  Color aerosol_sunlight{};
};

struct Atmosphere {
  /// The size of `sky`.
  static constexpr int sky_columns = 128;
  static constexpr int sky_rows = 96;

  /// Makes an atmosphere with no light, for a scene in which nothing is lit.
  Atmosphere() = default;
  /// `land` supplies the distant ridges that set the far haze. `tone` is the curve through which
  /// the sky's typed colours must come out as typed.
  Atmosphere(const Light& light, const Sky& settings, const Land& land, Tone tone);

  /// Returns the radiance of the visible sky in a direction, without the sun's disk and the clouds.
  /// Below the horizon, the sky is mirrored.
  [[nodiscard]] Color sky_radiance(const Vec3& direction) const;

  /// Unit vectors in world space: toward the sun, and the (x, z) of the horizon under it.
  Vec3 to_sun = world_up;
  Vec2 sun_bearing{0, 1};
  /// The direct light on a surface that faces the sun.
  Color sunlight{};
  /// The light of the open sky on level ground, and its radiance in the direction of each beam.
  Color skylight{};
  PerBeam<Color> sky_beams{};

  /// The visible sky, by the sine of half the angle around from the sun and by the square root of
  /// the sine of the elevation.
  LookupTable<Color> sky;
  /// The sunlight on the clouds, which are still lit when the ground is in dusk, and the light that
  /// they get from the sky above and from the land below.
  Color cloud_sunlight{};
  Color cloud_skylight{};
  Color cloud_groundlight{};
  /// The luminance of the visible sky, by the coordinates of `sky`, as a light meter should
  /// count it: without the scene's intensities, and 0 where the scene types its colours.
  LookupTable<float> metered_sky;
  Haze haze;
};

/// Returns the coordinates of a unit direction in Atmosphere::sky.
Vec2 sky_coordinates(const Vec3& direction, Vec2 sun_bearing);

/// Returns the luminance that an incident light meter reads in the open. It stands for surfaces
/// that face every way, so it counts part of a sun that only grazes the ground.
float incident_light(float sunlight, float sun_height, float ambient);

}  // namespace ramify
