#include "models/environment/daylight.hpp"

#include <array>
#include <cstdint>

namespace ramify {
namespace {

struct Lamp {
  std::uint32_t color;
  float strength;
};

struct Hour {
  float elevation;
  Lamp sun;
  Lamp sky;
  Lamp on_clouds;
  std::uint32_t zenith;
  std::uint32_t low_sky;
  std::uint32_t horizon;
  std::uint32_t glow;
};

// clang-format off
constexpr std::array hours{
  //   deg  sun               sky                on clouds         zenith    low sky   horizon   glow
  Hour{-10, {0xff7a40, 0.0F}, {0x8096e8, 0.10F}, {0xb06a80, 0.06F}, 0x0b1433, 0x18274f, 0x2e3558, 0x6b4a55},
  Hour{ -3, {0xff7a40, 0.0F}, {0xa9b0ee, 0.38F}, {0xff8458, 0.75F}, 0x182e5e, 0x46679a, 0x94849a, 0xeda357},
  Hour{  2, {0xff9f58, 2.1F}, {0xc4c6ee, 0.58F}, {0xffa766, 1.50F}, 0x2a4f88, 0x7194b8, 0xcfafa6, 0xf7bd68},
  Hour{  8, {0xffc483, 2.6F}, {0xc8d2f5, 0.62F}, {0xffcd9c, 1.70F}, 0x3260a8, 0x7fa2cf, 0xe0d0c0, 0xfadb9e},
  Hour{ 18, {0xffe3b8, 2.4F}, {0xc6d8fc, 0.58F}, {0xffecd2, 2.00F}, 0x3468ae, 0x82abd8, 0xdadfe0, 0xfbecd0},
  Hour{ 35, {0xfff2dc, 2.2F}, {0xc8dcff, 0.58F}, {0xfff8ee, 2.10F}, 0x2f68b6, 0x77a7dc, 0xcbdcea, 0xe9eef0},
  Hour{ 90, {0xfffaf0, 2.0F}, {0xcadeff, 0.60F}, {0xffffff, 2.10F}, 0x2864c2, 0x6ba3e4, 0xbfd8ef, 0xcfe2f2},
};
// clang-format on

Color light_of(const Lamp& lamp) { return srgb(lamp.color) * lamp.strength; }

Daylight clear_day(float elevation) {
  std::size_t index = 1;
  while (index + 1 < hours.size() && hours[index].elevation < elevation) ++index;
  const Hour& low = hours[index - 1];
  const Hour& high = hours[index];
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

/// Cloud takes the sun away and spreads part of its light over the whole sky.
void cloud_over(Daylight& day, float overcast) {
  const Color grey = Color{0.95F, 1, 1.07F};
  const float brightness = luminance(day.horizon);
  const float spread = luminance(day.skylight) + 0.48F * luminance(day.sunlight);
  day.skylight = blend(day.skylight, grey * spread, overcast);
  day.sunlight *= square(1 - overcast);
  day.cloud_light = blend(day.cloud_light, grey * (0.75F * luminance(day.cloud_light)), overcast);
  day.zenith = blend(day.zenith, grey * (0.95F * brightness), overcast);
  day.low_sky = blend(day.low_sky, grey * (1.05F * brightness), overcast);
  day.horizon = blend(day.horizon, grey * (1.12F * brightness), overcast);
  day.glow = blend(day.glow, day.horizon, overcast);
}

}  // namespace

Daylight daylight(const Light& light, const Sky& sky) {
  Daylight day = clear_day(light.elevation);
  day.to_sun = direction_at(light.azimuth, light.elevation);
  if (light.color) day.sunlight = *light.color * day.sunlight.r;
  cloud_over(day, light.overcast);
  day.sunlight *= light.sun;
  day.skylight *= light.sky;
  if (sky.zenith_color || sky.horizon_color) {
    day.zenith = sky.zenith_color.value_or(day.zenith);
    day.horizon = sky.horizon_color.value_or(day.horizon);
    day.low_sky = blend(day.zenith, day.horizon, 0.4F);
    day.glow = blend(day.glow, day.horizon, 0.5F);
  }
  return day;
}

}  // namespace ramify
