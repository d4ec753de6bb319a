#include "shading/materials/waves.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/materials/waves.cpp"
#include <hwy/foreach_target.h>

#include "core/simd/noise-inl.hpp"
#include "lighting/shading_points-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// Returns a sine to within 0.06.
HWY_INLINE Floats rough_sine(Floats turns) {
  const Floats x = 2.0F * (turns - floor(turns)) - 1.0F;
  return 4.0F * x * (abs(x) - 1.0F);
}

/// The waves that a pixel resolves, in units of Waves::slope.
struct Swell {
  Floats slope_x = 0;
  Floats slope_z = 0;
  /// The fraction of the slope's variance that the finer waves have.
  Floats unresolved = 0;
  /// The sum of the finest resolved waves' heights, each scaled to an amplitude of about 1.
  Floats crests = 0;
};

HWY_INLINE Swell swell_at(const Waves& waves, const Vec3s& position, const ViewRay& view_ray) {
  // A pixel is long along the line of sight, but crests stand up into it, so it blurs them less
  // than it would a flat pattern.
  const Floats steepness = max(abs(view_ray.to_eye.y), 1e-3F);
  const Floats stretch = view_ray.pixel_size / sqrt(steepness * sqrt(steepness));
  // Noise bends the crests and breaks them into groups, so that the sum does not look woven.
  const float per_group = 0.4F / waves.longest;
  const Floats broad = noise(position.x * per_group, position.z * per_group, 1).value;
  const Floats fine =
      noise(position.x * (5.3F * per_group), position.z * (5.3F * per_group), 2).value;
  // Capillary waves keep their direction for only about this many metres.
  constexpr float capillary_group = 0.55F;
  const Floats finest =
      noise(position.x * (1 / capillary_group), position.z * (1 / capillary_group), 5).value;
  const float amplitude = 2 / std::sqrt(to_float(waves.trains.size()));
  Swell swell{};
  for (int index = 0; const Waves::Train& train : waves.trains) {
    const float frequency = glm::length(train.frequency);
    const Floats toward_eye =
        abs(view_ray.to_eye.x * train.frequency.x + view_ray.to_eye.z * train.frequency.y);
    const Floats shows = detail_weight(view_ray.pixel_size * frequency + stretch * toward_eye);
    swell.unresolved += (1.0F - square(shows)) * (1 / to_float(waves.trains.size()));
    const float fineness = to_float(index++) / to_float(waves.trains.size());
    if (!any(shows > 0.0F)) continue;
    const float twist = fast_sine(golden_angle * to_float(index));
    const Floats bend =
        (twist * (1.6F + 5 * fineness)) * broad +
        (1.7F * fineness * fast_sine(0.27F * to_float(index))) * fine +
        (std::min(0.3F * capillary_group * frequency, 2.0F) * fast_sine(0.43F * to_float(index))) *
            finest;
    const Floats turns =
        position.x * train.frequency.x + position.z * train.frequency.y + bend - train.phase;
    const Floats strength = shows * (1.0F + 0.6F * rough_sine(1.7F * bend + twist));
    const Floats slope = strength * rough_sine(turns) * (amplitude / frequency);
    swell.slope_x += slope * train.frequency.x;
    swell.slope_z += slope * train.frequency.y;
    swell.crests +=
        strength * rough_sine(turns + 0.25F) * (4 * fineness * (1 - fineness) * amplitude);
  }
  return swell;
}

}  // namespace

void wave_kernel(const Waves& waves, const View& view, bool has_sky, const ShadingPoints& points,
                 WavePoints& result) {
  // The reflectance of water, whose refractive index is 1.33, at normal incidence.
  constexpr float head_on = 0.02F;
  // Gusts roughen the water in streaks of about this size, in metres.
  constexpr float gust_width = 70;
  constexpr float gust_depth = 23;
  // Between these slopes, the reflection changes from the mirrored image to the sky.
  constexpr float mirror_slope = 0.025F;
  constexpr float sky_slope = 0.17F;
  for (int i = 0; i < points.count; i += lane_count) {
    const Vec3s position = load(points.position, i);
    const ViewRay view_ray = view_ray_to(view, position);
    const Floats gusts =
        noise(position.x * (1 / gust_width), position.z * (1 / gust_depth), 3).value +
        0.6F * noise(position.x * (0.2F / gust_width), position.z * (0.17F / gust_depth), 4).value;
    const Floats gust = clamp(0.9F + (1.1F - 0.7F * waves.ripple) * gusts, 0.25F, 1.5F);
    const Swell swell = swell_at(waves, position, view_ray);
    const Floats scale = gust * waves.slope;
    const Floats deviation = scale * sqrt(swell.unresolved);

    // From a low angle only the near sides of waves show, so the mean of those leans toward the
    // eye.
    const Vec3s level_to_eye = normalize({view_ray.to_eye.x, 0, view_ray.to_eye.z});
    const Floats steepness = abs(view_ray.to_eye.y);
    const Floats own_lean = -(swell.slope_x * level_to_eye.x + swell.slope_z * level_to_eye.z);
    const Floats facing = steepness + scale * own_lean;
    const Floats lean = sqrt(square(facing) + 1.6F * square(deviation)) - facing;
    const Vec3s normal =
        normalize(Vec3s{-swell.slope_x * scale, 1, -swell.slope_z * scale} + level_to_eye * lean);
    const Floats grazing = 1.0F - saturate(dot(normal, view_ray.to_eye));
    // This is Schlick's form of Fresnel's law.
    const Floats reflectance = blend(Floats(head_on), 1.0F, square(square(grazing)) * grazing);
    const Floats tilt = max(scale * own_lean + lean, 0.0F) + 0.7F * scale;
    store(normal, result.normal, i);
    store(square(deviation), &result.variance[i]);
    store(reflectance, &result.reflectance[i]);
    store(reflectance * (has_sky ? smoothstep(sky_slope, mirror_slope, tilt) : Floats(1)),
          &result.mirrored[i]);
    store(gust * own_lean, &result.shift[i]);
    store(gust * (0.3F + 1.4F * sqrt(swell.unresolved)), &result.blur[i]);
    store(max(1.0F + std::min(1.2F * waves.ripple, 0.45F) * swell.crests, 0.3F),
          &result.caustic[i]);
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

Waves::Waves(const Water& water, const Wind& wind, const Clock& clock, RandomKey key) {
  // The wind speed, in metres per second, that doubles the ripple.
  constexpr float doubling_wind = 12;
  // The slope along one axis is about this in a fresh wind at sea (Cox and Munk, "Measurement of
  // the roughness of the sea surface from photographs of the sun's glitter").
  constexpr float sea_slope = 0.2F;
  constexpr float calm_wavelength = 1.3F;
  constexpr float sea_wavelength = 13;
  constexpr float shortest_wavelength = 0.05F;
  // Waves run up to this many turns to either side of the wind.
  constexpr float spread = 0.22F;
  constexpr float gravity = 9.81F;
  ripple = std::min(water.ripple * (1 + wind.speed / doubling_wind), 1.0F);
  slope = sea_slope * square(ripple) * std::sqrt(ripple);
  longest = blend(calm_wavelength, sea_wavelength, square(square(ripple)));
  const Vec2 heading{wind.heading().x, wind.heading().z};
  const float wavelength_ratio =
      portable::pow(shortest_wavelength / longest, 1 / to_float(trains.size() - 1));
  float length = longest;
  for (int index = 0; Train & train : trains) {
    const RandomKey own = key.child(index);
    const float side =
        2 * (golden_angle * to_float(index) - std::floor(golden_angle * to_float(index))) - 1;
    train.frequency =
        complex_product(heading, on_circle(spread * side + own.between(-0.02F, 0.02F))) / length;
    train.phase =
        own.child(0).uniform() + clock.phase(std::sqrt(gravity / (2 * pi * length)), clock.frame);
    length *= wavelength_ratio;
    ++index;
  }
}

HWY_EXPORT(wave_kernel);
void find_waves(const Waves& waves, const View& view, bool has_sky, const ShadingPoints& points,
                WavePoints& result) {
  HWY_DYNAMIC_DISPATCH(wave_kernel)(waves, view, has_sky, points, result);
}

}  // namespace ramify
#endif
