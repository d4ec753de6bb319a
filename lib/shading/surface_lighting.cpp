// The lighting model for every lit surface: the sun and its shadows, indirect light, and the air
// between the surface and the eye.
#include "shading/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/surface_lighting.cpp"
#include <hwy/foreach_target.h>

#include "lighting/clouds/clouds-inl.hpp"
#include "lighting/irradiance/light_grid-inl.hpp"
#include "lighting/mist/mist-inl.hpp"
#include "lighting/shadows/sun_shadows-inl.hpp"
#include "shading/reflectance-inl.hpp"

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
  Floats openness;
  Floats crown_spread;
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
          load(&points.grass_weight[i]),
          load(&points.openness[i]),
          load(&points.crown_spread[i])};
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
HWY_INLINE Floats sun_fraction(const Environment& environment, const Surface& surface, Form form,
                               const ViewRay& view_ray, const Jitter& jitter) {
  const Vec3s sunward_normal =
      surface.normal *
      select(dot(surface.normal, environment.atmosphere.to_sun) < 0.0F, -1.0F, Floats(1));
  // A leaf needs little bias, because the acne that is left looks like the shadow of the next leaf,
  // and more would let light past that.
  constexpr float leaf_bias = 0.3F;
  const Mask is_leaf = surface.crown_spread > 0.0F;
  const Floats bias =
      form == Form::blade || form == Form::land ? Floats(0) : select(is_leaf, leaf_bias, Floats(1));
  const Mask is_smooth =
      form == Form::blade || form == Form::rod ? no_lanes() : (surface.openness > 0.5F) & !is_leaf;
  const Floats past_plants = sun_visibility(environment.plant_shadows, surface.position,
                                            sunward_normal, bias, is_smooth, jitter);
  if (environment.land_shadows.maps().empty()) return past_plants;
  return past_plants *
         sun_visibility(environment.land_shadows, surface.position,
                        form == Form::blade ? Vec3s(world_up) : sunward_normal, 1, is_smooth,
                        jitter) *
         cloud_transmittance(environment, surface.position, view_ray.distance);
}

/// Returns the fraction of the sunlight that is left after the shadows which no shadow map holds.
HWY_INLINE Floats fine_shadows(const Environment& environment, const Surface& surface,
                               const ViewRay& view_ray) {
  const Vec3& to_sun = environment.atmosphere.to_sun;
  // The lower the sun, the more open a blade of grass must be for the sun to reach it.
  constexpr float shadow_edge = 0.2F;
  const float lit_openness = ramify::blend(0.85F, 0.35F, std::sqrt(ramify::saturate(to_sun.y)));
  const Floats in_sward =
      smoothstep(lit_openness - shadow_edge, lit_openness + shadow_edge, surface.openness);
  if (environment.plant_shadows.maps().empty()) return in_sward;

  // A crown is self-similar, so each halving of its size on screen hides the same fraction of its
  // shadows. Without this, distant trees would be paler than near ones.
  constexpr float resolved_spread_texels = 150;
  constexpr float min_resolved = 0.01F;
  const Floats texel = view_ray.pixel_size * environment.plant_shadows.settings().texel_pixels;
  const Floats resolved =
      clamp(surface.crown_spread / (resolved_spread_texels * texel), min_resolved, 1.0F);
  // With the sun behind the eye, the leaves that show are the lit ones.
  const Floats hot_spot = square(square(saturate(dot(view_ray.to_eye, to_sun))));
  // The sunlight that is left goes as the 3/16 power.
  const Floats eighth_root = sqrt(sqrt(sqrt(resolved)));
  const Floats in_crown = blend(eighth_root * sqrt(eighth_root), 1.0F, hot_spot);
  return in_sward * select(surface.crown_spread > 0.0F, in_crown, 1.0F);
}

HWY_INLINE Ambient ambient_on(const Environment& environment, const Surface& surface) {
  // A solid surface is lit from the cell in front of it, and a thin one from its own.
  return ambient_at(environment.light_grid, surface.position,
                    select(surface.translucency > 0.0F, Vec3{0}, surface.normal));
}

/// Returns the radiance that leaves a surface toward the eye.
HWY_INLINE Vec3s surface_radiance(const Environment& environment, const Surface& surface, Form form,
                                  const ViewRay& view_ray, Floats sun_seen) {
  // Of the light that the blades around a point stop, this much of what they scatter reaches it.
  constexpr float sward_scattering = 0.5F;
  // The share of a splat's leaves that face every way. Were they all alike, woods would be
  // speckled.
  constexpr float splat_averaging = 0.62F;
  const Atmosphere& atmosphere = environment.atmosphere;
  const Vec3s& normal = surface.normal;
  const Vec3s& to_eye = view_ray.to_eye;
  const Floats view_cosine = dot(normal, to_eye);
  const BodyOptics body = thin_surface_optics(
      surface.albedo, surface.translucency + grass_translucency * surface.grass_weight);
  const Coat coat(surface.gloss, view_cosine);
  const Floats coat_albedo = coat.albedo();

  const Floats phase_cosine = dot(to_eye, atmosphere.to_sun);
  Vec3s lambert = body.reflectance * max(surface.sun_cosine, 0.0F) +
                  body.transmittance * max(-surface.sun_cosine, 0.0F);
  if (form == Form::splat)
    lambert = blend(lambert, random_leaves_response(body, phase_cosine), splat_averaging);
  const Vec3s diffuse =
      blend(lambert, canopy_response(body, surface.sun_cosine, phase_cosine), surface.grass_weight);
  const Floats highlight = coat.highlight(normal, to_eye, atmosphere.to_sun);
  const Vec3s direct = (diffuse * (1.0F - coat_albedo) + Vec3s{highlight, highlight, highlight}) *
                       atmosphere.sunlight *
                       (sun_seen * fine_shadows(environment, surface, view_ray));

  Ambient ambient = ambient_on(environment, surface);
  const Vec3s on_sward =
      ambient.from_above +
      Vec3s(atmosphere.sunlight * std::max(atmosphere.to_sun.y, 0.0F)) * sun_seen;
  // The grid is too coarse to tell whether the grass right under a blade is in shadow.
  if (form == Form::blade) ambient.from_below = on_sward * body.reflectance;
  const Vec3s among_blades =
      on_sward * (body.reflectance + body.transmittance) *
      (sward_scattering * (1.0F - surface.openness) * sqrt(surface.openness));
  const auto light_on = [&](const Vec3s& side)
                            HWY_ATTR { return ambient.on(side) * surface.openness + among_blades; };
  // No light comes up through the ground.
  const Vec3s from_behind = light_on(normal * -1.0F) * (1.0F - surface.grass_weight);
  const Vec3s from_front = light_on(normal) * blend(Floats(1), canopy_albedo, surface.grass_weight);
  const Vec3s mirrored = normal * (2.0F * view_cosine) - to_eye;
  return direct +
         (body.reflectance * from_front + body.transmittance * from_behind) * (1.0F - coat_albedo) +
         light_on(mirrored) * coat_albedo;
}

/// Stores the exposed light that reaches the eye from some points, through the haze and the mist.
HWY_INLINE void store_as_seen(const Environment& environment, const View& view,
                              const ViewRay& view_ray, Vec3s light, ShadingPoints& points, int i) {
  if (environment.has_sky) {
    light = through_mist(environment, view, load(&points.screen.x[i]), load(&points.screen.y[i]),
                         view_ray, through_haze(environment.atmosphere, view_ray, light));
  }
  store(light * environment.exposure, points.color, i);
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
    const Floats sun_seen =
        sun_fraction(environment, surface, form, view_ray, jitter_at(points, i));
    const Vec3s light = surface_radiance(environment, surface, form, view_ray, sun_seen);
    store_as_seen(environment, view, view_ray, light, points, i);
  }
}

void water_light_kernel(const Environment& environment, const View& view, const WavePoints& waves,
                        ShadingPoints& points) {
  // The sun's own disk adds this to the variance of the slopes that reflect it.
  constexpr float sun_variance = 6e-5F;
  constexpr float max_glint = 30;
  constexpr float lean_darkening = 1.7F;
  // Only a few facets in a pixel mirror the sun, so most of the glitter is in this fraction of
  // them.
  constexpr float glinting = 0.15F;
  constexpr float steady_glitter = 0.12F;
  const Atmosphere& atmosphere = environment.atmosphere;
  for (int i = 0; i < points.count; i += lane_count) {
    const Vec3s position = load(points.position, i);
    const ViewRay view_ray = view_ray_to(view, position);
    const Surface surface =
        surface_at(points, i, Form::land, position, view_ray.to_eye, atmosphere.to_sun);
    const Floats sun_seen =
        sun_fraction(environment, surface, Form::land, view_ray, jitter_at(points, i));
    const Floats reflectance = load(&waves.reflectance[i]);
    const Floats mirrored = load(&waves.mirrored[i]);
    const Vec3s normal = load(waves.normal, i);
    const Vec3s sunlight = Vec3s(atmosphere.sunlight) * sun_seen;
    // A wave that faces the eye shows more of the dark below it, and less of the light that is
    // scattered just under the surface.
    const Floats shallowness = clamp(
        1.0F - lean_darkening * (dot(normal, view_ray.to_eye) - view_ray.to_eye.y), 0.3F, 1.4F);
    Vec3s light = surface.albedo *
                  (ambient_on(environment, surface).on(world_up) +
                   sunlight * std::max(atmosphere.to_sun.y, 0.0F)) *
                  (shallowness * (1.0F - reflectance));

    // The sun's glitter, from a Gaussian distribution of slopes, as Cox and Munk measured.
    const Vec3s halfway = normalize(view_ray.to_eye + atmosphere.to_sun);
    const Floats cosine = clamp(dot(normal, halfway), 0.1F, 1.0F);
    const Floats variance = 2.0F * (load(&waves.variance[i]) + sun_variance);
    const Floats grazing = 1.0F - saturate(dot(halfway, view_ray.to_eye));
    const Floats glint = exp_neg((1.0F / square(cosine) - 1.0F) / variance) *
                         (0.02F + square(square(grazing)) * grazing) /
                         (4.0F * variance * max(dot(normal, view_ray.to_eye), 0.05F));
    // On a mirror the sun is in the mirrored image already.
    const Floats chance =
        uniform_of(hash(lattice(floor(load(&points.screen.x[i]) + 300.0F * normal.x)),
                        lattice(floor(load(&points.screen.y[i])))));
    const Floats sparkle =
        steady_glitter + select(chance < glinting,
                                chance * (2 * (1 - steady_glitter) / ramify::square(glinting)),
                                0.0F);
    light = light + sunlight * (min(glint, max_glint) * sparkle *
                                smoothstep(0, 4 * sun_variance,
                                           load(&waves.variance[i]) + 1.0F - square(normal.y)));
    if (environment.has_sky) {
      const Vec3s reflected = normal * (2.0F * dot(normal, view_ray.to_eye)) - view_ray.to_eye;
      if (any(mirrored < reflectance))
        light = light + sky_radiance(atmosphere, reflected) * (reflectance - mirrored);
    }
    light = light * (1.0F / max(1.0F - mirrored, 1e-4F));
    store_as_seen(environment, view, view_ray, light, points, i);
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
    const Surface surface =
        surface_at(points, i, Form::land, position, view_ray.to_eye, atmosphere.to_sun);
    const Floats sun = luminance(atmosphere.sunlight) * max(surface.sun_cosine, 0.0F);
    const auto brightness = [&](Floats sun_seen, const Ambient& ambient) HWY_ATTR {
      return sun * sun_seen + dot(ambient.on(surface.normal), luminance_weights);
    };
    const Floats shaded =
        brightness(sun_fraction(environment, surface, Form::land, view_ray, jitter_at(points, i)),
                   ambient_on(environment, surface));
    const Floats unshaded = max(brightness(1, open_ambient(environment.light_grid)), 1e-20F);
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

HWY_EXPORT(water_light_kernel);
void light_water(const Environment& environment, const View& view, const WavePoints& waves,
                 ShadingPoints& points) {
  draw_shadows_for(environment, points);
  HWY_DYNAMIC_DISPATCH(water_light_kernel)(environment, view, waves, points);
}

HWY_EXPORT(light_kernel);
void apply_light(const Environment& environment, const View& view, Form form,
                 ShadingPoints& points) {
  draw_shadows_for(environment, points);
  HWY_DYNAMIC_DISPATCH(light_kernel)(environment, view, form, points);
}

}  // namespace ramify
#endif
