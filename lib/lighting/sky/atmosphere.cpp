#include "lighting/sky/atmosphere.hpp"

namespace ramify {
namespace {

/// The optical depth at which half of the light is lost.
constexpr float half_extinction_depth = std::numbers::ln2_v<float>;

// Inverts `filmic` in atmosphere-inl.hpp: first its shoulder, then its toe, which is a quadratic.
float inverse_filmic(float channel) {
  const float shown = std::min(channel, ToneCurve::max_invertible);
  const float t = shown / std::sqrt(1 - square(shown)) / ToneCurve::gain;
  const float half_b = (ToneCurve::toe_start - t) / 2;
  return std::sqrt(square(half_b) + t * ToneCurve::toe_end) - half_b;
}

Color root_radiance(const Color& shown) { return glm::sqrt(ramify::inverse_filmic(shown)); }

}  // namespace

Color inverse_filmic(const Color& color) {
  return {inverse_filmic(color.r), inverse_filmic(color.g), inverse_filmic(color.b)};
}

Atmosphere::Atmosphere(const Daylight& day, const Sky& sky, const Land& land,
                       const Color& ground_color)
    : to_sun(day.to_sun),
      sunlight(day.sunlight),
      skylight(day.skylight),
      cloud_light(day.cloud_light),
      // Partly desaturated, because the full green of grass makes blossoms and bark look sickly.
      bounce(blend(ground_color, Color{luminance(ground_color)}, 0.55F) *
             (day.sunlight * std::max(day.to_sun.y, 0.0F) + day.skylight)),
      sqrt_zenith(root_radiance(day.zenith)),
      sqrt_low_sky(root_radiance(day.low_sky)),
      sqrt_horizon(root_radiance(day.horizon)),
      sqrt_glow(root_radiance(day.glow)),
      haze(sky.haze * half_extinction_depth / 9000),
      haze_shade(0.75F * smoothstep(0.17F, -0.04F, day.to_sun.y)),
      mist(sky.mist.density * half_extinction_depth / 200),
      mist_level(sky.mist.level),
      mist_scale_height(sky.mist.depth) {
  if (const auto& horizons = land.horizons()) {
    horizon_distance = horizons->distance / 2;
    const float span = horizons->distance_of(horizons->layers - 1) - horizon_distance;
    horizon_haze = -portable::log(1 - horizons->haze) / span;
  }
}

}  // namespace ramify
