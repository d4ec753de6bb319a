#include "lighting/sky/atmosphere.hpp"

#include "lighting/sky/clear_air.hpp"

namespace ramify {
namespace {

/// A `sky.haze` of 1 hides half of what is this many metres away.
constexpr float haze_half_distance = 9000;

/// The radiance of a moonlit sky, which is all that is left at the end of twilight.
constexpr Color night_sky{1.0e-6F, 1.6e-6F, 3.2e-6F};

/// The fraction of a clear day's light that passes a full overcast (Kasten and Czeplak, "Solar and
/// terrestrial radiation dependent on the amount and type of cloud", give 0.25 to 0.45).
constexpr float overcast_transmittance = 0.4F;
/// Overcast daylight, at about 7000 K, with a luminance of 1.
constexpr Color overcast_color{0.95F, 1.005F, 1.09F};

/// Returns the aerosol's optical depth straight up. Haze lies low, so a thick one does not dim the
/// sun in proportion.
float aerosol_depth_of(float haze) {
  constexpr float cleanest = 0.01F;
  constexpr float per_root_haze = 0.03F;
  return cleanest + per_root_haze * std::sqrt(haze);
}

/// Returns the exposure for the light in the open. As a photographer does, it makes up for most of
/// the loss of light at dusk, but not all.
float open_air_exposure(float incident) {
  constexpr float daytime_incident = 0.5F;
  constexpr float daytime_exposure = 3.3F;
  constexpr float compensation = 0.74F;
  return daytime_exposure * portable::pow(daytime_incident / incident, compensation);
}

/// Calls `visit(direction, share)` for directions that cover the upper hemisphere. The shares of
/// the solid angle add up to 1.
void for_each_sky_direction(const auto& visit) {
  constexpr int rings = 12;
  constexpr int spokes = 32;
  for (int spoke = 0; spoke < spokes; ++spoke) {
    const Vec2 around = on_circle((to_float(spoke) + 0.5F) / spokes);
    for (int ring = 0; ring < rings; ++ring) {
      const float height = (to_float(ring) + 0.5F) / rings;
      const Vec2 level = around * std::sqrt(1 - square(height));
      visit(Vec3{level.x, height, level.y}, 1.0F / (rings * spokes));
    }
  }
}

/// The sky of the model, before the scene's colours and intensities. It is a function of the
/// coordinates of Atmosphere::sky.
class NaturalSky {
 public:
  NaturalSky(const Light& light, const Sky& settings)
      : air_(light.to_sun().y, aerosol_depth_of(settings.haze)), overcast_(light.overcast) {
    const float sun_height = std::max(light.to_sun().y, 0.0F);
    Color clear_skylight = night_sky;
    for_each_sky_direction([&](const Vec3& direction, float share) {
      const float bearing = sky_coordinates(direction, {0, 1}).x;
      clear_skylight += air_.radiance(bearing, direction.y) * (2 * direction.y * share);
    });
    const Color clear_sunlight = air_.sunlight_at(0);
    const Color daylight = clear_skylight + clear_sunlight * sun_height;
    // Cloud mixes the light of the sun and the sky, and keeps a little of their colour at dusk.
    constexpr float kept_color = 0.35F;
    overcast_skylight_ =
        blend(overcast_color * luminance(daylight), daylight, kept_color) * overcast_transmittance;

    const float unblocked = square(1 - overcast_);
    sunlight = clear_sunlight * unblocked;
    cloud_sunlight = air_.sunlight_at(settings.clouds.altitude) * unblocked;
    skylight = blend(clear_skylight, overcast_skylight_, overcast_);
    exposure =
        open_air_exposure(incident_light(luminance(sunlight), sun_height, luminance(skylight)));
  }

  [[nodiscard]] Color at(float u, float v) const {
    // The CIE's overcast sky is three times as bright overhead as at the horizon. Half of that
    // gradient is usual under thinner cloud; the divisor makes its light on the ground 1.
    const float height = v * v;
    const Color overcast = overcast_skylight_ * ((1 + height) / (5 / 3.0F));
    return blend(air_.radiance(u, height) + night_sky, overcast, overcast_) * exposure;
  }
  [[nodiscard]] float cosine_to_sun(float u, float v) const { return air_.cosine_to_sun(u, v * v); }

  // These are not yet multiplied by `exposure`.
  Color sunlight{};
  Color cloud_sunlight{};
  Color skylight{};
  float exposure = 1;

 private:
  ClearAir air_;
  float overcast_;
  Color overcast_skylight_{};
};

/// Returns the sky's radiance with the scene's typed colours in place of the `natural` one.
/// `height` is the sine of the elevation.
Color with_typed_colors(const Color& natural, float height, const Sky& settings, Tone tone) {
  if (!settings.zenith_color && !settings.horizon_color) return natural;
  const Color shown = tone_mapped(natural, tone);
  const float near_horizon = square(square(1 - height));
  return radiance_shown_as(blend_perceptually(settings.zenith_color.value_or(shown),
                                              settings.horizon_color.value_or(shown), near_horizon),
                           tone);
}

/// Limits the radiance of a typed colour where it is used as light. The tone curve needs more than
/// this to show pure white, which would bleach the scene.
Color as_light(const Color& typed_radiance) {
  constexpr float brightest = 1.5F;
  return glm::min(typed_radiance, brightest);
}

/// Averages a sky over the part of it that is nearest to each beam.
PerBeam<Color> beams_of(const LookupTable<Color>& sky, Vec2 sun_bearing) {
  PerBeam<Color> sums{};
  PerBeam<float> weights{};
  Color on_ground{0};
  for_each_sky_direction([&](const Vec3& direction, float share) {
    const Vec2 place = sky_coordinates(direction, sun_bearing);
    const Color radiance = sky.at(place.x, place.y);
    on_ground += radiance * (2 * direction.y * share);
    for (std::size_t index = 0; index < beams.size(); ++index) {
      const float weight =
          square(square(square(square(saturate(glm::dot(direction, beams[index].direction()))))));
      sums[index] += radiance * weight;
      weights[index] += weight;
    }
  });
  for (std::size_t index = 0; index < beams.size(); ++index) sums[index] /= weights[index];
  // The beams must light level ground exactly as the whole sky does.
  const Color correction = on_ground / glm::max(ambient_light_of(sums, {}).from_above, 1e-20F);
  for (Color& sum : sums) sum *= correction;
  return sums;
}

Haze haze_of(const Sky& settings, const Land& land, const Color& sunlight, const Color& ambient) {
  // The spectrum is that of the air at a `sky.haze` of 1.
  constexpr float per_kilometre = 1000 * std::numbers::ln2_v<float> / haze_half_distance;
  const Color aerosol = aerosol_spectrum * (per_kilometre - molecular_scattering.g);
  const Color total = aerosol + molecular_scattering;
  Haze haze{.extinction = settings.haze * per_kilometre / 1000,
            .spectrum = total / total.g,
            .ambient = ambient + sunlight * (molecular_scattering / total) / 4.0F,
            .aerosol_sunlight = sunlight * (aerosol / total) / 4.0F};
  if (const auto& horizons = land.horizons()) {
    haze.far_distance = horizons->distance / 2;
    const float span = horizons->distance_of(horizons->layers - 1) - haze.far_distance;
    haze.far_extinction = -portable::log(1 - horizons->haze) / span;
  }
  return haze;
}

}  // namespace

Atmosphere::Atmosphere(const Light& light, const Sky& settings, const Land& land, Tone tone)
    : to_sun(light.to_sun()) {
  const Vec3 bearing = direction_at(light.azimuth, 0);
  sun_bearing = {bearing.x, bearing.z};
  const NaturalSky natural(light, settings);
  const Color natural_sunlight = natural.sunlight * natural.exposure;
  sunlight = (light.color ? *light.color * natural_sunlight.r : natural_sunlight) * light.sun;

  const float brightness = settings.brightness.value_or(1);
  const bool is_typed = settings.zenith_color || settings.horizon_color;
  const auto colored = [&](float u, float v) {
    return with_typed_colors(natural.at(u, v), v * v, settings, tone);
  };
  sky = {sky_columns, sky_rows, [&](float u, float v) {
           // A typed gradient has no aureole of its own, so the sun adds one.
           constexpr float aureole_depth = 0.02F;
           const float aureole = is_typed ? coarse_aerosol.at(natural.cosine_to_sun(u, v)) : 0;
           return colored(u, v) * brightness + sunlight * (aureole_depth * aureole);
         }};
  constexpr int coarse_side = 24;
  // A photographer lets an overcast sky go white, and a typed colour must stay as it is.
  const float metered_share = is_typed ? 0 : 1 - light.overcast / 2;
  metered_sky = {coarse_side, coarse_side,
                 [&](float u, float v) { return metered_share * luminance(natural.at(u, v)); }};

  // Fair-weather clouds hide some blue sky, and send this fraction of their sunlight down instead.
  constexpr float cloud_reflectance = 0.2F;
  const float cover = settings.clouds.enabled.value_or(true) ? settings.clouds.cover : 0;
  const Color on_clouds = natural.cloud_sunlight * natural.exposure;
  const LookupTable<Color> cloudless(coarse_side, coarse_side, [&](float u, float v) {
    return is_typed ? as_light(colored(u, v)) : natural.at(u, v);
  });
  sky_beams = beams_of(cloudless, sun_bearing);
  const Color cloudless_skylight = ambient_light_of(sky_beams, {}).from_above;
  const Color cloud =
      on_clouds * (cloud_reflectance * saturate(0.3F + to_sun.y)) + cloudless_skylight * 0.8F;
  for (Color& beam : sky_beams) beam = blend(beam, cloud, cover * (1 - light.overcast)) * light.sky;
  skylight = ambient_light_of(sky_beams, {}).from_above;

  constexpr float land_albedo = 0.15F;
  const Color from_land =
      (natural_sunlight * std::max(to_sun.y, 0.0F) + cloudless_skylight) * land_albedo;
  cloud_sunlight = on_clouds * brightness;
  cloud_skylight = cloudless_skylight * brightness;
  cloud_groundlight = from_land * brightness;

  Color mean_sky{0};
  for_each_sky_direction([&](const Vec3& direction, float share) {
    const Vec2 place = sky_coordinates(direction, sun_bearing);
    mean_sky += cloudless.at(place.x, place.y) * share;
  });
  // Aerosol scatters forward, so a level ray gets more of the low sky's light than of the land's.
  constexpr float share_from_sky = 0.7F;
  haze = settings.horizon_color ? haze_of(settings, land, Color{0}, cloudless.at(1, 0) * brightness)
                                : haze_of(settings, land, natural_sunlight * brightness,
                                          blend(from_land, mean_sky, share_from_sky) * brightness);
}

Color Atmosphere::sky_radiance(const Vec3& direction) const {
  const Vec2 place = sky_coordinates(direction, sun_bearing);
  return sky.at(place.x, place.y);
}

Vec2 sky_coordinates(const Vec3& direction, Vec2 sun_bearing) {
  const Vec2 level{direction.x, direction.z};
  const float cosine = glm::dot(level, sun_bearing) / std::sqrt(glm::dot(level, level) + 1e-20F);
  return {std::sqrt(saturate((1 - cosine) / 2)), std::sqrt(std::abs(direction.y))};
}

float incident_light(float sunlight, float sun_height, float ambient) {
  constexpr float grazing_share = 0.3F;
  constexpr float overhead_share = 0.75F;
  return ambient + sunlight * blend(grazing_share, overhead_share, saturate(sun_height));
}

}  // namespace ramify
