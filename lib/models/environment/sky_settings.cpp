#include "models/environment/sky_settings.hpp"

namespace ramify {

void Light::declare(Parameters& p) {
  p.number({"elevation",
            "The sun's angle above the horizon. It also sets the colours of the sunlight, the sky "
            "and the clouds, from dusk (below 0) through sunset to noon (90)."},
           elevation, {-10, 90, "degrees"});
  p.number({"azimuth",
            "The horizontal direction toward the sun: 0 is +Z, behind the default camera, and 90 "
            "is +X, to that camera's right."},
           azimuth, any_angle);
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
            "The real sun's is 0.5 degrees."},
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
