#include "models/environment/daylight.hpp"

#include <array>
#include <cstdint>

namespace ramify {
namespace {

/// A light as an sRGB colour (0xRRGGBB) and an intensity that multiplies it.
struct LightColor {
  std::uint32_t color;
  float strength;
};

/// The colours of a clear day at one elevation of the sun, in degrees. See Daylight for the fields.
struct DaylightKey {
  float elevation;
  LightColor sun;
  LightColor sky;
  LightColor on_clouds;
  std::uint32_t zenith;
  std::uint32_t low_sky;
  std::uint32_t horizon;
  std::uint32_t glow;
};

// clang-format off
constexpr std::array<DaylightKey, 7> daylight_keys{{
  // deg  sun             sky                on clouds          zenith    low sky   horizon   glow
  {-10, {0xff7a40, 0.0F}, {0x8096e8, 0.10F}, {0xb06a80, 0.06F}, 0x0b1433, 0x18274f, 0x2e3558, 0x6b4a55},
  { -3, {0xff7a40, 0.0F}, {0xa9b0ee, 0.38F}, {0xff8458, 0.75F}, 0x182e5e, 0x46679a, 0x94849a, 0xeda357},
  {  2, {0xff9f58, 2.1F}, {0xc4c6ee, 0.58F}, {0xffa766, 1.50F}, 0x2a4f88, 0x7194b8, 0xcfafa6, 0xf7bd68},
  {  8, {0xffc483, 2.6F}, {0xc8d2f5, 0.62F}, {0xffcd9c, 1.70F}, 0x3260a8, 0x7fa2cf, 0xe0d0c0, 0xfadb9e},
  { 18, {0xffe3b8, 2.4F}, {0xc6d8fc, 0.58F}, {0xffecd2, 2.00F}, 0x3468ae, 0x82abd8, 0xdadfe0, 0xfbecd0},
  { 35, {0xfff2dc, 2.2F}, {0xc8dcff, 0.58F}, {0xfff8ee, 2.10F}, 0x2f68b6, 0x77a7dc, 0xcbdcea, 0xe9eef0},
  { 90, {0xfffaf0, 2.0F}, {0xcadeff, 0.60F}, {0xffffff, 2.10F}, 0x2864c2, 0x6ba3e4, 0xbfd8ef, 0xcfe2f2},
}};
// clang-format on

Color light_of(const LightColor& source) { return srgb(source.color) * source.strength; }

/// Interpolates the table at an elevation in degrees. Direct sunlight fades out as the sun sets.
Daylight clear_day(float elevation) {
  std::size_t index = 1;
  while (index + 1 < daylight_keys.size() && daylight_keys[index].elevation < elevation) ++index;
  const DaylightKey& low = daylight_keys[index - 1];
  const DaylightKey& high = daylight_keys[index];
  const float t = saturate((elevation - low.elevation) / (high.elevation - low.elevation));
  return {
      .sunlight = blend(light_of(low.sun), light_of(high.sun), t) * smoothstep(-1, 1, elevation),
      .skylight = blend(light_of(low.sky), light_of(high.sky), t),
      .cloud_light = blend(light_of(low.on_clouds), light_of(high.on_clouds), t),
      .zenith = blend(srgb(low.zenith), srgb(high.zenith), t),
      .low_sky = blend(srgb(low.low_sky), srgb(high.low_sky), t),
      .horizon = blend(srgb(low.horizon), srgb(high.horizon), t),
      .glow = blend(srgb(low.glow), srgb(high.glow), t)};
}

/// Applies an overcast from 0 to 1: cloud blocks the sun and spreads part of its light over the
/// sky.
void apply_overcast(Daylight& day, float overcast) {
  // The fraction of the blocked sunlight that reaches the ground as light from the sky.
  constexpr float diffused_sunlight = 0.48F;
  // The brightness of lit cloud under a full overcast, relative to a clear day.
  constexpr float cloud_dimming = 0.75F;
  // The brightness of each part of an overcast sky, relative to the horizon of a clear one.
  constexpr float zenith_gain = 0.95F;
  constexpr float low_sky_gain = 1.05F;
  constexpr float horizon_gain = 1.12F;
  // A slightly blue grey, with a luminance of about 1.
  const Color grey = Color{0.95F, 1, 1.07F};
  const float brightness = luminance(day.horizon);
  const float spread = luminance(day.skylight) + diffused_sunlight * luminance(day.sunlight);
  day.skylight = blend(day.skylight, grey * spread, overcast);
  day.sunlight *= square(1 - overcast);
  day.cloud_light =
      blend(day.cloud_light, grey * (cloud_dimming * luminance(day.cloud_light)), overcast);
  day.zenith = blend(day.zenith, grey * (zenith_gain * brightness), overcast);
  day.low_sky = blend(day.low_sky, grey * (low_sky_gain * brightness), overcast);
  day.horizon = blend(day.horizon, grey * (horizon_gain * brightness), overcast);
  day.glow = blend(day.glow, day.horizon, overcast);
}

}  // namespace

Daylight daylight(const Light& light, const Sky& sky) {
  Daylight day = clear_day(light.elevation);
  day.to_sun = light.to_sun();
  if (light.color) day.sunlight = *light.color * day.sunlight.r;
  apply_overcast(day, light.overcast);
  day.sunlight *= light.sun;
  day.skylight *= light.sky;
  if (sky.zenith_color || sky.horizon_color) {
    day.zenith = sky.zenith_color.value_or(day.zenith);
    day.horizon = sky.horizon_color.value_or(day.horizon);
    constexpr float horizon_weight_in_low_sky = 0.4F;
    day.low_sky = blend(day.zenith, day.horizon, horizon_weight_in_low_sky);
    day.glow = blend(day.glow, day.horizon, 0.5F);
  }
  return day;
}

}  // namespace ramify
