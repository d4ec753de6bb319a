// The scattering of sunlight by a cloudless atmosphere around a spherical Earth. The method is that
// of Hillaire, "A Scalable and Production Ready Sky and Atmosphere Rendering Technique": single
// scattering is integrated along each ray, and all higher orders are taken to be isotropic.
// Atmosphere (atmosphere.hpp) turns the results into a scene's sky and light.
//
// The unit of radiance is that of a white surface which faces the sun from above the atmosphere.
// A phase function is 1 in every direction for isotropic scattering.
#pragma once

#include "core/color.hpp"
#include "core/lookup_table.hpp"

namespace ramify {

/// One lobe of a phase function, after Henyey and Greenstein.
struct PhaseLobe {
  float weight;
  /// The mean cosine of the angle by which light is deflected.
  float asymmetry;

  /// `cosine` is that of the angle between the direction of view and the sun.
  [[nodiscard]] float at(float cosine) const {
    const float spread = 1 + square(asymmetry) - 2 * asymmetry * cosine;
    return weight * (1 - square(asymmetry)) / (spread * std::sqrt(spread));
  }
};

/// Continental aerosol has an asymmetry of about 0.65 (Andrews and others, "Comparison of methods
/// for deriving aerosol asymmetry parameter"). Its few large particles make the sun's aureole.
inline constexpr PhaseLobe fine_aerosol{0.95F, 0.62F};
inline constexpr PhaseLobe coarse_aerosol{0.05F, 0.93F};

/// The scattering coefficient of air at sea level, per kilometre, as Hillaire gives it.
inline constexpr Color molecular_scattering{5.8e-3F, 13.5e-3F, 33.1e-3F};
/// The relative extinction by aerosol, for an Ångström exponent of 1.
inline constexpr Color aerosol_spectrum{0.9F, 1, 1.18F};

/// The clear sky for one height of the sun, as seen from near the ground.
class ClearAir {
 public:
  /// `sun_height` is the sine of the sun's elevation, and `aerosol_depth` is the optical depth of
  /// the aerosol straight up.
  ClearAir(float sun_height, float aerosol_depth);

  /// Returns the sunlight that arrives at a height above the observer.
  [[nodiscard]] Color sunlight_at(float metres) const;

  /// Returns the sky's radiance, without the sun's disk. `height` is the sine of the direction's
  /// elevation, from 0 to 1, and `bearing` is the sine of half its angle around from the sun.
  [[nodiscard]] Color radiance(float bearing, float height) const;

  /// Returns the cosine of the angle between the sun and a direction given as for `radiance`.
  [[nodiscard]] float cosine_to_sun(float bearing, float height) const;

 private:
  struct Ray;
  struct Step;
  /// The light that is scattered toward the observer along a ray.
  struct Scattered {
    /// By molecules, and all that is scattered more than once.
    Color diffuse;
    /// Once by aerosol, before the phase function, which is too sharp for a small table.
    Color aerosol;
  };

  /// Calls `visit` for each of `steps` pieces of a ray, which ends at the ground or in space.
  /// Returns the optical depth of the whole ray.
  template <class Visit>
  Color march(const Ray& ray, int steps, const Visit& visit) const;
  /// Returns the fraction of sunlight at an altitude in kilometres, where the sine of the sun's
  /// elevation is `sun_height`.
  [[nodiscard]] Color transmittance(float altitude, float sun_height) const;
  /// Returns the mean radiance of the light at such a point that has been scattered at least once.
  [[nodiscard]] Color integrate_multiple_scattering(float altitude, float sun_height) const;
  [[nodiscard]] Scattered integrate_view(float bearing, float height) const;

  float sun_height_;
  /// The aerosol's extinction coefficient at sea level, per kilometre.
  Color aerosol_extinction_;
  /// The optical depth out to space, by the angle above the horizon and the altitude.
  LookupTable<Color> depth_to_space_;
  /// By the height of the sun, in a range around `sun_height_`, and the altitude.
  LookupTable<Color> multiple_scattering_;
  /// The two parts of Scattered, by the bearing and the square root of the height.
  LookupTable<Color> diffuse_;
  LookupTable<Color> aerosol_;
};

}  // namespace ramify
