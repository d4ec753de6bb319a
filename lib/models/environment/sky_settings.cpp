#include "models/environment/sky_settings.hpp"

namespace ramify {

void Light::declare(Parameters& p) {
  p.number({"elevation", "The sun's height; it sets the hour, and so every colour of the day."},
           elevation, {-10, 90, "degrees"});
  p.number({"azimuth", "The sun's bearing: 0 is +Z, behind the default camera; 90 is +X."}, azimuth,
           any_angle);
  p.number({"overcast", "From a clear day (0) to a grey one without a sun (1)."}, overcast,
           unit_range);
  p.number({"sun", "Multiplies the sun's light."}, sun, {0, 10});
  p.number({"sky", "Multiplies the light that the sky casts."}, sky, {0, 10});
  p.color({"color", "Of the sunlight. Without it, by elevation."}, color);
  p.number({"softness", "The sun's apparent size, which blurs shadows. The real one is 0.5."},
           softness, {0, 10, "degrees"});
  p.flag({"shadows", "Whether anything blocks the light of the sun and the sky."}, shadows);
}

void Clouds::declare(Parameters& p) {
  p.integer({"seed", "Replaces the scene's seed for the clouds."}, seed, any_seed);
  p.number({"cover", "About how much of the sky they fill."}, cover, unit_range);
  p.number({"puffiness", "From wisps (0) to cumulus (1)."}, puffiness, unit_range);
  p.number({"size", "About how wide a cloud is."}, size, {100, 2e4, "m"});
  p.number({"altitude", "The height of their bases above the camera."}, altitude, {200, 2e4, "m"});
}

void Mist::declare(Parameters& p) {
  p.number({"density", "At 1, half of what is 200 m away at its level is lost."}, density, {0, 20});
  p.number({"level", "The height at which it has that density."}, level, any_coordinate);
  p.number({"depth", "It thins to about a third with each such rise."}, depth, {0.1, 1e4, "m"});
}

void Sky::declare(Parameters& p) {
  p.color({"zenith_color", "Overhead. Without it, by the sun's elevation."}, zenith_color);
  p.color({"horizon_color", "At the horizon. Without it, by the sun's elevation."}, horizon_color);
  p.number({"haze", "At 1, half of what is 9 km away is lost."}, haze, {0, 100});
  p.section({"mist", "Lies in the valleys."}, mist);
  p.section({"clouds", "A layer of them, from a midpoint field. On unless false."}, clouds,
            {.enabled = &clouds.enabled});
}

}  // namespace ramify
