// The lighting model for every lit surface: sun, shadows, sky, light scattered by leaves, haze and
// tone mapping.
#include "shading/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/surface_lighting.cpp"
#include <hwy/foreach_target.h>

#include "lighting/clouds/clouds-inl.hpp"
#include "lighting/irradiance/light_grid-inl.hpp"
#include "lighting/shadows/sun_shadows-inl.hpp"
#include "lighting/sky/atmosphere-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

struct Surface {
  Vec3s position;
  /// A unit vector; for a rod, the mean of its normals, which is shorter.
  Vec3s normal;
  /// The cosine between the normal and the direction to the sun; for a rod, its mean.
  Floats sun_cosine;
  Vec3s albedo;
  Floats translucency;
  Floats gloss;
  Floats grass_weight;
};

HWY_INLINE Surface surface_at(const ShadingPoints& points, int i, Form form, const Vec3s& position,
                              const Vec3s& to_eye, const Vec3& to_sun) {
  Vec3s normal = normalize(load(points.normal, i));
  Floats sun_cosine = dot(normal, to_sun);
  if (form == Form::rod) {
    // Lambert's law, averaged over the visible half of a cylinder, is ((pi - a) cos a + sin a) / 4,
    // where a is the angle about the axis between the eye and the sun. The parabola in cos a below
    // matches it at 0, 90 and 180 degrees.
    const Vec3s front = normalize(to_eye - normal * dot(normal, to_eye));
    const Floats broadside = sqrt(max(1.0F - square(sun_cosine), 1e-6F));
    const Floats cosine = clamp(dot(front, to_sun) / broadside, -1.0F, 1.0F);
    sun_cosine = broadside * (0.25F + cosine * (pi / 8 + cosine * (pi / 8 - 0.25F)));
    normal = front * (pi / 4);
  }
  return {position,
          normal,
          sun_cosine,
          load(points.color, i),
          load(&points.translucency[i]),
          load(&points.gloss[i]),
          load(&points.grass_weight[i])};
}

HWY_INLINE Floats fractional(Floats x) { return x - floor(x); }

/// Returns each pixel's jitter. The angle is Jimenez's interleaved gradient noise, in which any
/// small group of pixels spans the whole range of values.
HWY_INLINE Jitter jitter_at(const ShadingPoints& points, int i) {
  const Floats column = floor(load(&points.screen.x[i]));
  const Floats row = floor(load(&points.screen.y[i]));
  const Floats rotation =
      fractional(52.982918F * fractional(0.06711056F * column + 0.00583715F * row));
  // A point on a diamond, normalized to the unit circle, avoids computing a sine and a cosine.
  const Floats x = abs(rotation - 0.5F) - 0.25F;
  const Floats y = abs(fractional(rotation + 0.25F) - 0.5F) - 0.25F;
  const Floats per_length = 1.0F / sqrt(x * x + y * y);
  return {x * per_length, y * per_length, uniform_of(hash(lattice(column), lattice(row)))};
}

/// Returns the fraction of sunlight that passes the clouds. Only distant land is shadowed, so that
/// the subject keeps the light that the scene sets.
HWY_INLINE Floats cloud_transmittance(const Environment& environment, const Vec3s& position,
                                      Floats distance) {
  const Floats far = smoothstep(120, 500, distance);
  if (!environment.clouds || !any(far > 0.0F)) return 1;
  const CloudLayer& layer = *environment.clouds;
  const Vec3& to_sun = environment.atmosphere.to_sun;
  const Vec3s above = position + to_sun * (layer.altitude / std::max(to_sun.y, 0.2F));
  const Floats cloud = smoothstep(-0.5F, 0.3F, cloud_excess(layer, 2.0F * above.x, 2.0F * above.z));
  return 1.0F - (0.3F + 0.5F * layer.puffiness) * cloud * far;
}

/// Returns the fraction of direct sunlight that passes the plants, the land and the clouds.
HWY_INLINE Floats sun_fraction(const Environment& environment, const Surface& surface,
                               const ViewRay& view_ray, const Jitter& jitter) {
  const Vec3s sunward_normal =
      surface.normal *
      select(dot(surface.normal, environment.atmosphere.to_sun) < 0.0F, -1.0F, Floats(1));
  return sun_visibility(environment.plant_shadows, surface.position, sunward_normal,
                        1.0F - surface.grass_weight, jitter) *
         sun_visibility(environment.land_shadows, surface.position, sunward_normal, 1, jitter) *
         (environment.land_shadows.maps().empty()
              ? Floats(1)
              : cloud_transmittance(environment, surface.position, view_ray.distance));
}

/// Returns the colour of light that has passed through a leaf or a petal, which is more saturated
/// than the light that it reflects.
HWY_INLINE Vec3s transmitted_color(const Vec3s& albedo) {
  const Floats strongest = max(max(albedo.x, albedo.y), max(albedo.z, 1e-4F));
  const Vec3s hue = albedo * (1.0F / strongest);
  const Floats greenness = saturate(2.0F * (hue.y - hue.z));
  const Vec3s deepened = hue * blend(Vec3{1}, hue, 0.6F) * Vec3s{1.0F + 0.55F * greenness, 1, 1};
  return deepened * (strongest + 1.3F * strongest * (1.0F - sqrt(min(strongest, 1.0F))));
}

/// Returns the radiance toward the eye per unit of sunlight. `transmitted` is the surface's
/// transmitted colour.
HWY_INLINE Vec3s sun_response(const Surface& surface, const Vec3s& transmitted, const Vec3s& to_eye,
                              const Vec3& to_sun) {
  const Floats backlighting = square(saturate(0.35F - 0.65F * dot(to_eye, to_sun)));
  // Blades stand upright, so grass is lit by a sun that only grazes the ground.
  const Floats grass_lit = saturate(0.72F * surface.sun_cosine + 0.27F);
  // A leaf is curved, so even edge-on it catches some sun.
  const Floats wrap = 0.3F * surface.translucency;
  const Floats front =
      blend(max(surface.sun_cosine + wrap, 0.0F) / (1.0F + wrap), grass_lit, surface.grass_weight);
  const Floats back =
      surface.translucency * max(wrap - surface.sun_cosine, 0.0F) * (0.7F + 1.1F * backlighting) +
      surface.grass_weight * grass_lit * (0.42F * backlighting);

  const Floats off_mirror = 1.0F - dot(surface.normal, normalize(to_eye + to_sun));
  const Floats tightness = 14.0F + 110.0F * square(surface.gloss);
  const Floats highlight = surface.gloss * (0.12F + 0.75F * square(surface.gloss)) *
                           saturate(4.0F * surface.sun_cosine) /
                           square(1.0F + tightness * max(off_mirror, 0.0F));
  // Every surface reflects a little light untinted, which keeps greens from looking oversaturated.
  const Floats white = highlight + 0.007F * front;
  return surface.albedo * front + transmitted * back + Vec3s{white, white, white};
}

/// Returns the radiance toward the eye that is due to all light except the direct sun.
HWY_INLINE Vec3s ambient_light(const Atmosphere& atmosphere, const Surface& surface,
                               const Vec3s& transmitted, const Vec3s& to_eye,
                               const LightVisibility& openness) {
  const Vec3s& normal = surface.normal;
  // The sky is brightest overhead and on the sun's side.
  const Floats upward = 0.62F + 0.38F * normal.y +
                        0.13F * (normal.x * atmosphere.to_sun.x + normal.z * atmosphere.to_sun.z);
  const Floats downward = 0.5F - 0.5F * normal.y;
  const Floats sky_fraction = 0.12F + 0.88F * openness.sky;
  const Vec3s sky = Vec3s(atmosphere.skylight) * sky_fraction;
  const Vec3s on_front =
      sky * upward + Vec3s(atmosphere.bounce) * (downward * (0.25F + 0.75F * sqrt(openness.sky)));
  const Vec3s on_back = sky * (1.24F - upward);

  // Among foliage, part of the blocked sunlight and sky light returns, tinted by other leaves.
  const Floats leafy = saturate(4.0F * surface.translucency);
  // A low sun shines in under a crown, so the crown scatters little of it down to the ground.
  const Floats floor_like = saturate(normal.y) * (1.0F - leafy);
  const Floats caught =
      blend(Floats(1), std::clamp(3 * atmosphere.to_sun.y, 0.1F, 1.0F), floor_like);
  const Vec3s passed_on = (Vec3s(atmosphere.sunlight) * (0.36F * openness.scattered_sun * caught) +
                           Vec3s(atmosphere.skylight) * (0.55F * sqrt(openness.sky))) *
                          (1.0F - openness.sky);
  const Vec3s neighbours = blend(Color{0.45F, 0.45F, 0.33F}, transmitted, leafy);

  const Floats grazing = square(square(1.0F - saturate(dot(normal, to_eye))));
  const Floats sheen =
      0.008F + surface.gloss * (0.06F + 0.22F * grazing) * saturate(0.75F + normal.y);
  return surface.albedo * (on_front + passed_on * neighbours) +
         transmitted * on_back * (0.6F * surface.translucency) + sky * sheen;
}

}  // namespace

void unproject_kernel(const View& view, int count, const ShadingPoints::Triples& screen_points,
                      ShadingPoints::Triples& positions) {
  const Vec2 center = view.center();
  for (int i = 0; i < count; i += lane_count) {
    // Lanes past the count have no valid inverse depth, so they get the eye's position.
    const Mask is_point = counting_from(i) < to_float(count);
    const Vec3s screen = load(screen_points, i);
    const Floats depth = view.perspective ? 1.0F / select(is_point, screen.z, 1.0F) : -screen.z;
    const Floats units = (view.perspective ? depth : 1.0F) / view.scale;
    const Vec3s position = Vec3s(view.eye) + Vec3s(view.forward) * depth +
                           Vec3s(view.right) * ((screen.x - center.x) * units) +
                           Vec3s(view.up) * ((center.y - screen.y) * units);
    store(select(is_point, position, view.eye), positions, i);
  }
}

void light_kernel(const Environment& environment, const View& view, Form form,
                  ShadingPoints& points) {
  const Atmosphere& atmosphere = environment.atmosphere;
  for (int i = 0; i < points.count; i += lane_count) {
    const Vec3s position = load(points.position, i);
    const ViewRay view_ray = view_ray_to(view, position);
    const Surface surface =
        surface_at(points, i, form, position, view_ray.to_eye, atmosphere.to_sun);
    const Jitter jitter = jitter_at(points, i);
    const Vec3s transmitted = transmitted_color(surface.albedo);
    const LightVisibility openness =
        visibility_at(environment.light_grid, position,
                      surface.normal * (1.0F - surface.translucency), jitter.uniform);

    Vec3s light = sun_response(surface, transmitted, view_ray.to_eye, atmosphere.to_sun) *
                      atmosphere.sunlight * sun_fraction(environment, surface, view_ray, jitter) +
                  ambient_light(atmosphere, surface, transmitted, view_ray.to_eye, openness);
    if (environment.has_sky) light = through_air(atmosphere, view, view_ray, light);
    store(tone_map(environment.tone, light), points.color, i);
  }
}

void shade_kernel(const Environment& environment, const View& view, const ShadingPoints& points,
                  ShadingPoints::Values& light_kept) {
  // Shade fainter than this is dropped, so that the light grid's outer fringe does not darken the
  // image that the render is composited over.
  constexpr float negligible_shade = 0.01F;
  const Atmosphere& atmosphere = environment.atmosphere;
  for (int i = 0; i < points.count; i += lane_count) {
    const Vec3s position = load(points.position, i);
    const ViewRay view_ray = view_ray_to(view, position);
    Surface surface =
        surface_at(points, i, Form::surface, position, view_ray.to_eye, atmosphere.to_sun);
    surface.albedo = Color{1};
    const Jitter jitter = jitter_at(points, i);
    const Vec3s sun = Vec3s(atmosphere.sunlight) * max(surface.sun_cosine, 0.0F);
    const auto brightness = [&](Floats sun_seen, const LightVisibility& openness) HWY_ATTR {
      return dot(sun * sun_seen +
                     ambient_light(atmosphere, surface, surface.albedo, view_ray.to_eye, openness),
                 luminance_weights);
    };
    const Floats shaded =
        brightness(sun_fraction(environment, surface, view_ray, jitter),
                   visibility_at(environment.light_grid, position, surface.normal, jitter.uniform));
    const Floats unshaded = max(brightness(1, {1, 1}), 1e-20F);
    store(min(max(shaded, 1e-20F) / unshaded * (1 + negligible_shade), 1.0F), &light_kept[i]);
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

namespace {

void draw_shadows_for(const Environment& environment, const ShadingPoints& points) {
  environment.plant_shadows.draw_around(points);
  environment.land_shadows.draw_around(points);
}

}  // namespace

HWY_EXPORT(unproject_kernel);
void unproject(const View& view, int count, const ShadingPoints::Triples& screen_points,
               ShadingPoints::Triples& positions) {
  HWY_DYNAMIC_DISPATCH(unproject_kernel)(view, count, screen_points, positions);
}

HWY_EXPORT(shade_kernel);
void measure_shade(const Environment& environment, const View& view, const ShadingPoints& points,
                   ShadingPoints::Values& light_kept) {
  draw_shadows_for(environment, points);
  HWY_DYNAMIC_DISPATCH(shade_kernel)(environment, view, points, light_kept);
}

HWY_EXPORT(light_kernel);
void apply_light(const Environment& environment, const View& view, Form form,
                 ShadingPoints& points) {
  draw_shadows_for(environment, points);
  HWY_DYNAMIC_DISPATCH(light_kernel)(environment, view, form, points);
}

}  // namespace ramify
#endif
