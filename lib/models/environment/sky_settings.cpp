#include "models/environment/sky_settings.hpp"

#include <fmt/format.h>

#include "models/environment/sun_position.hpp"

namespace ramify {
namespace {

/// Twilight ends, as far as a picture can tell, with the sun this far below the horizon.
constexpr float lowest_elevation = -10;

/// Declares a time and a place, and returns the sun's position if they are all given.
std::optional<SunPosition> declare_time_and_place(Parameters& p, bool has_angles) {
  std::optional<float> latitude;
  std::optional<float> longitude;
  std::string time;
  p.number({"latitude", "The scene's latitude, for `time`. North of the equator is positive."},
           latitude, {-90, 90, "degrees"});
  p.number({"longitude", "The scene's longitude, for `time`. East of Greenwich is positive."},
           longitude, {-180, 180, "degrees"});
  p.text({"time",
          "A date and a time with its offset from UTC, such as 2026-06-21T15:00+02:00. With "
          "`latitude` and `longitude`, it places the sun instead of `elevation` and `azimuth`. "
          "North is -Z and east is +X. At night the sun stays 10 degrees below the horizon."},
         time);
  if (!latitude && !longitude && time.empty()) return std::nullopt;

  const std::optional<double> days = days_since_j2000(time);
  const char* given = !time.empty() ? "time" : latitude ? "latitude" : "longitude";
  p.require(days || time.empty(), "time",
            "expected a date and a time with its offset from UTC, such as "
            "\"2026-06-21T15:00+02:00\" or \"2026-06-21T13:00Z\"");
  p.require(latitude && longitude && !time.empty(), given,
            "latitude, longitude and time place the sun together, so all three are needed");
  p.require(
      !has_angles, given,
      "a time and a place cannot be given with elevation or azimuth; remove one or the other");
  if (!days || !latitude || !longitude) return std::nullopt;
  return sun_position(*days, *latitude, *longitude);
}

}  // namespace

void Light::declare(Parameters& p) {
  const std::string elevation_help = fmt::format(
      "The sun's angle above the horizon. It also sets the colours of the sunlight, the sky and "
      "the clouds, from dusk (below 0) through sunset to noon (90). Without it or `time`, it is "
      "{}.",
      elevation);
  const std::string azimuth_help = fmt::format(
      "The horizontal direction toward the sun: 0 is +Z, behind the default camera, and 90 is +X, "
      "to that camera's right. Without it or `time`, it is {}.",
      azimuth);
  std::optional<float> typed_elevation;
  std::optional<float> typed_azimuth;
  p.number({"elevation", elevation_help}, typed_elevation, {lowest_elevation, 90, "degrees"});
  p.number({"azimuth", azimuth_help}, typed_azimuth, any_angle);
  elevation = typed_elevation.value_or(elevation);
  azimuth = typed_azimuth.value_or(azimuth);
  if (const auto position = declare_time_and_place(p, typed_elevation || typed_azimuth)) {
    elevation = std::max(to_float(position->elevation), lowest_elevation);
    follows_time = true;
    azimuth = to_float(180 - position->compass_bearing);
  }
  p.number({"overcast",
            "Blends from a clear day (0) to a grey one with no direct sun (1). It multiplies "
            "sunlight by (1 - overcast)², greys the sky, adds clouds and softens shadows."},
           overcast, unit_range);
  p.number({"sun", "Multiplies the intensity of direct sunlight."}, sun, {0, 10});
  p.number({"sky",
            "Multiplies the intensity of the ambient light that the sky casts on surfaces, and so "
            "brightens shadows."},
           sky, {0, 10});
  p.color({"color",
           "The colour of direct sunlight, whose intensity still follows the sun's elevation. If "
           "omitted, the colour goes from orange at sunset to white at noon."},
          color);
  p.number({"softness",
            "The sun's angular diameter as used for shadows: larger values blur their edges more. "
            "The default is the real sun's."},
           softness, {0, 10, "degrees"});
  p.flag({"shadows",
          "If true, plants and land cast shadows from the sun and block light from the sky. If "
          "false, nothing blocks either."},
         shadows);
}

void Clouds::declare(Parameters& p) {
  p.integer({"seed", "The random seed for the clouds. If omitted, the scene's seed is used."}, seed,
            any_seed);
  p.number(
      {"cover",
       "The approximate fraction of the sky that clouds fill. `light.overcast` raises it further."},
      cover, unit_range);
  p.number({"puffiness",
            "Blends from thin, stretched wisps (0) to tall, sharp-edged cumulus (1). The layer's "
            "thickness grows with it, from 0.1 to 0.6 times `size`."},
           puffiness, unit_range);
  p.number({"size", "The typical width of one cloud."}, size, {100, 2e4, "m"});
  p.number({"altitude", "The height of the clouds' bases above the camera."}, altitude,
           {200, 2e4, "m"});
}

void Mist::declare(Parameters& p) {
  p.number({"density",
            "The density of the mist at the height `level`. At 1, every 200 m of it hides half of "
            "what lies behind; at 0 there is no mist."},
           density, {0, 20});
  p.number({"level",
            "The height (y) at which the mist has its `density`. It is thinner above this height, "
            "and thicker for two `depth`s below it."},
           level, any_coordinate);
  p.number({"depth",
            "The rise in height over which the mist thins by a factor of e, to 37%. Larger values "
            "make a taller layer of mist."},
           depth, {0.1, 1e4, "m"});
}

void Sky::declare(Parameters& p) {
  p.color({"zenith_color",
           "The colour of the sky straight overhead. If omitted, it follows the sun's elevation "
           "and `light.overcast`."},
          zenith_color);
  p.color({"horizon_color",
           "The colour of the sky at the horizon. If omitted, it follows the sun's elevation and "
           "`light.overcast`."},
          horizon_color);
  p.number({"brightness",
            "Multiplies the light of the sky as the camera sees it, with its clouds and haze, but "
            "not the light that it casts. If omitted, it is `light.sky` from version 2 on, and 1 "
            "in version 1."},
           brightness, {0, 10});
  p.number({"haze",
            "The density of the haze that fades distant things toward the colour of the sky. At 1, "
            "every 9 km of air hides about half of what lies behind; at 0 the air is clear."},
           haze, {0, 100});
  p.section({"mist",
             "Low-lying mist that thins with height, and so collects in valleys. There is none "
             "until its `density` is set."},
            mist);
  p.section({"clouds", "A layer of volumetric clouds. It is drawn unless this is false."}, clouds,
            {.enabled = &clouds.enabled});
}

}  // namespace ramify
