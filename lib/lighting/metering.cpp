#include "lighting/metering.hpp"

namespace ramify {
namespace {

/// What one ray of the meter sees.
struct MeterReading {
  /// The light on the surfaces in its way, as a fraction of the light in the open.
  float relative_light = 0;
  /// The luminance of the sky, times the fraction of it that shows.
  float sky = 0;
  float sky_fraction = 0;
};

MeterReading read_ray(const Environment& environment, const Vec3& start, const Vec3& direction,
                      float focus) {
  // The steps grow from near the eye to about 60 times the subject's depth.
  constexpr int steps = 72;
  constexpr float step_growth = 1.12F;
  constexpr float first_step_per_focus = 0.002F;
  constexpr float negligible = 1e-5F;
  const Atmosphere& atmosphere = environment.atmosphere;
  const LightGrid& grid = environment.light_grid;
  const auto incident = [&](const LightGrid::Reading& reading) {
    return incident_light(luminance(atmosphere.sunlight) * reading.sun_fraction,
                          atmosphere.to_sun.y, reading.ambient);
  };
  const float open = incident(grid.open_reading());
  if (!(open > 0)) return {1};

  float light = 0;
  float transmittance = 1;
  float distance = 0;
  float step = first_step_per_focus * focus;
  // What stops the ray is lit by the light in front of it, not by the darkness inside it.
  float in_front = incident(grid.reading_at(start));
  for (int index = 0; index < steps && transmittance > negligible; ++index) {
    const Vec3 point = start + direction * (distance + step / 2);
    const LightGrid::Reading reading = grid.reading_at(point);
    float passed = portable::exp(-reading.extinction * step);
    if (environment.land.exists()) {
      // The land fades in over a step, so that the reading changes smoothly as the camera moves.
      const float clearance = point.y - environment.land.surface_height({point.x, point.z});
      passed *= saturate(0.5F + clearance / (step * std::max(std::abs(direction.y), 0.02F)));
    }
    light += transmittance * (1 - passed) * in_front / open;
    in_front = incident(reading);
    transmittance *= passed;
    distance += step;
    step *= step_growth;
  }
  const Vec2 place = sky_coordinates(direction, atmosphere.sun_bearing);
  return {light + transmittance, transmittance * atmosphere.metered_sky.at(place.x, place.y),
          transmittance};
}

/// Returns the centre-weighted mean of rays that cover the picture. The light is averaged by its
/// square root, so that a few rays which slip through a gap cannot swing the reading.
MeterReading read_view(const Environment& environment, const View& view, float focus) {
  constexpr int side = 14;
  MeterReading sum;
  float weights = 0;
  for (int index = 0; index < side * side; ++index) {
    const Vec2 place = (Vec2{index % side, index / side} + 0.5F) / to_float(side);
    const Vec2 pixel = place * Vec2{view.width, view.height};
    const Vec3 target = view.unproject({pixel.x, pixel.y, view.inverse_depth_at(focus)});
    const Vec3 start = view.perspective ? view.eye : target - view.forward * (focus - view.near);
    const MeterReading ray = read_ray(environment, start, -view.toward_eye(target), focus);
    const float weight = 1 - glm::length(place - 0.5F);
    sum.relative_light += weight * std::sqrt(ray.relative_light);
    sum.sky += weight * ray.sky;
    sum.sky_fraction += weight * ray.sky_fraction;
    weights += weight;
  }
  return {square(sum.relative_light / weights), sum.sky / weights, sum.sky_fraction / weights};
}

}  // namespace

float metered_gain(const Environment& environment, const View& view, float focus) {
  // A sunlit tree that fills the picture reads about this, and needs no more exposure. A darker
  // view is brought up only this far, so that a wood still looks darker than a meadow.
  constexpr float ordinary_light = 0.38F;
  constexpr float darkest_light = 0.004F;
  // The exposure is cut to save the colour of a sky that is brighter than this, unless the sky is
  // only a small part of the picture.
  constexpr float ordinary_sky = 0.65F;
  constexpr float small_part = 0.25F;
  constexpr float glare_compensation = 0.75F;
  const MeterReading reading = read_view(environment, view, focus);
  const float shade = ordinary_light / std::max(reading.relative_light, darkest_light);
  const float sky = reading.sky / std::max(reading.sky_fraction, small_part);
  const float glare = environment.has_sky ? sky / ordinary_sky : 0;
  return std::max(shade, 1.0F) / portable::pow(std::max(glare, 1.0F), glare_compensation);
}

}  // namespace ramify
