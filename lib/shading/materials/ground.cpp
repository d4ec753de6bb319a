// The material kernel for the land: its covers (covers-inl.hpp) as the CoverMap mixes them, and the
// bare rock, scree and snow of mountains.
#include "shading/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/materials/ground.cpp"
#include <hwy/foreach_target.h>

#include "lighting/shading_points-inl.hpp"
#include "shading/materials/covers-inl.hpp"
#include "shading/materials/rock-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

HWY_INLINE GroundCoords ground_coords(const Land& land, const Vec3s& position, const Vec3s& normal,
                                      const ViewRay& view_ray) {
  // A grazing view stretches a pixel in one direction only, so use a size between its width and its
  // length.
  const Floats slant = sqrt(max(abs(dot(normal, view_ray.to_eye)), 0.02F));
  return {position.x, position.z, view_ray.pixel_size / slant,
          static_cast<std::uint32_t>(land.key().bits() >> 48U)};
}

/// Returns coordinates that do not stretch on a steep bank, where the height replaces the one that
/// runs up the slope. Bare ground is too irregular for the seam to show.
HWY_INLINE GroundCoords on_banks(GroundCoords coords, const Vec3s& position, const Vec3s& normal) {
  const Mask faces_x = abs(normal.x) > max(abs(normal.z), normal.y);
  const Mask faces_z = abs(normal.z) > max(abs(normal.x), normal.y);
  coords.x = select(faces_x, position.y * select(normal.x > 0.0F, -1.0F, Floats(1)), coords.x);
  coords.z = select(faces_z, position.y * select(normal.z > 0.0F, -1.0F, Floats(1)), coords.z);
  return coords;
}

/// The CoverSamples of a batch of points.
struct CoverBatch {
  std::array<ShadingPoints::Values, cover_count> weights{};
  ShadingPoints::Triples tint;
  ShadingPoints::Values dye{};
  ShadingPoints::Values trodden{};
  ShadingPoints::Triples furrow_slope;
  ShadingPoints::Values bareness{};
  ShadingPoints::Values snowiness{};
  ShadingPoints::Values woods{};
  /// The fraction of the ground that is under fallen leaves or petals, and their colour.
  ShadingPoints::Values fallen{};
  ShadingPoints::Triples fallen_color;

  CoverBatch(const CoverMap& map, const View& view, const ShadingPoints& points) {
    ShadingPoints::Values rises;
    ShadingPoints::Values footprints;
    for (int i = 0; i < points.count; i += lane_count) {
      const Vec3s position = load(points.position, i);
      const Vec3s normal = normalize(load(points.normal, i));
      store(normal.y, &rises[i]);
      store(ground_coords(map.land(), position, normal, view_ray_to(view, position)).pixel,
            &footprints[i]);
    }
    for (int i = 0; i < points.count; ++i) {
      const CoverSample sample =
          map.at({points.position.at(i), rises[i], points.texture.x[i], footprints[i]});
      for (int cover = 0; cover < cover_count; ++cover)
        weights[cover][i] = sample.weights.values[cover];
      tint.set(i, sample.tint);
      dye[i] = sample.dye;
      trodden[i] = sample.trodden;
      furrow_slope.set(i, {sample.furrow_slope.x, 0, sample.furrow_slope.y});
      bareness[i] = sample.bareness;
      snowiness[i] = sample.snowiness;
      woods[i] = sample.woods;
      if (sample.canopy.fallen == 0) continue;
      const Shedder& shedder = map.crowns().shedders[sample.canopy.shedder];
      fallen[i] = shedder.fallen_cover > 0 ? sample.canopy.fallen : 0;
      fallen_color.set(i, ramify::blend(shedder.fallen.color, shedder.fallen.second_color, 0.5F));
    }
  }

  [[nodiscard]] HWY_INLINE Floats weight_of(Cover cover, int i) const {
    return load(&weights[static_cast<std::size_t>(cover)][i]);
  }
};

/// The shading inputs of the ground, which each layer of cover modifies in turn.
struct Covering {
  Vec3s color;
  Vec3s normal;
  Floats grass_weight;
  Floats openness = 1;
  Floats gloss = 0;
};

HWY_INLINE Vec3s bumped(const Vec3s& normal, const Noise& relief, Floats amount) {
  return normal - Vec3s{relief.d_dx, 0, relief.d_dy} * amount;
}

/// Mixes the covers. Where two meet, they interlock in clumps instead of fading into each other.
HWY_INLINE Covering mixed_covers(const GroundCover& season, const CoverBatch& batch, int i,
                                 const GroundCoords& coords, const GroundCoords& bank_coords,
                                 const Vec3s& normal) {
  const Floats lawn = batch.weight_of(Cover::lawn, i);
  const Floats grass = batch.weight_of(Cover::meadow, i) + lawn;
  const Floats green = grass + batch.weight_of(Cover::moss, i);
  Floats clumps = 0;
  if (any((green > 0.0F) & (green < 1.0F))) {
    clumps = select((green > 0.0F) & (green < 1.0F),
                    clamp(coords.noise(0.3F, 1.1F, 26).value + coords.noise(0.08F, 1, 27).value +
                              coords.noise(0.02F, 0.7F, 28).value,
                          -0.9F, 0.9F),
                    0.0F);
  }
  CoverTexture sum{Vec3{0}, {0, 0, 0}};
  Floats total = 0;
  const auto add = [&](Floats weight, float side, const auto& texture_of) HWY_ATTR {
    weight = square(weight * (1.0F + side * clumps));
    if (!any(weight > 0.0F)) return weight;
    const CoverTexture texture = texture_of();
    sum = {sum.color + texture.color * weight, sum.relief + texture.relief * weight};
    total += weight;
    return weight;
  };
  const Floats sward = add(grass, 1, [&]() HWY_ATTR {
    return sward_texture(season, coords, lawn / max(grass, 1e-6F), load(&batch.dye[i]));
  });
  const auto add_cover = [&](Cover cover, const auto& texture_of) HWY_ATTR {
    add(batch.weight_of(cover, i), cover == Cover::moss ? 1 : -1,
        [&]() HWY_ATTR { return texture_of(season.color_of(cover), bank_coords); });
  };
  add_cover(Cover::soil, soil_texture);
  add_cover(Cover::gravel, gravel_texture);
  add_cover(Cover::sand, sand_texture);
  add_cover(Cover::stones, stones_texture);
  add_cover(Cover::litter, litter_texture);
  add_cover(Cover::moss, moss_texture);
  const Floats per_total = 1.0F / max(total, 1e-20F);
  return {sum.color * load(batch.tint, i) * per_total,
          bumped(normal - load(batch.furrow_slope, i), sum.relief, per_total), sward * per_total};
}

/// Adds what the plants do to the ground: the shade of the blades where they are drawn, that of the
/// distant woods, and fallen leaves where they are too small to be drawn.
HWY_INLINE void add_plants(const Environment& environment, const CoverBatch& batch, int i,
                           const GroundCoords& coords, const ViewRay& view_ray,
                           Covering& covering) {
  // Ground without blades may be bare or a meadow seen from afar, so it is lit as some of each.
  constexpr float bladeless_weight = 0.4F;
  constexpr float sward_shade = 0.8F;
  constexpr float woods_shade = 0.72F;
  const float height = environment.cover.grass_height.mean;
  const float density = std::min(environment.land.ground().grass.density, 1.0F);
  const Floats own_height =
      blend(Floats(height), std::min(height, lawn_height.mean), batch.weight_of(Cover::lawn, i));
  // Where a sward is thin, so is its shade.
  const Floats fullness = batch.weight_of(Cover::meadow, i) + batch.weight_of(Cover::lawn, i);
  covering.openness = 1.0F - (sward_shade * density) * covering.grass_weight * square(fullness) *
                                 smoothstep(2, 16, own_height / view_ray.pixel_size);
  if (height == 0) covering.grass_weight *= bladeless_weight;
  covering.color = covering.color * (1.0F - woods_shade * load(&batch.woods[i]));
  const Floats fallen = load(&batch.fallen[i]);
  if (!any(fallen > 0.0F)) return;
  const Floats shown =
      saturate(fallen * (1.0F + coords.noise(1.1F, 1.6F, 29).value)) *
      (0.25F + 0.6F * smoothstep(fallen_pieces_pixel, fallen_tint_pixel, view_ray.pixel_size));
  covering.color = blend(covering.color, load(batch.fallen_color, i), shown);
}

/// Turns single crystals of snow to catch the sun.
HWY_INLINE void add_glitter(const Vec3& to_sun, const GroundCoords& coords, const ViewRay& view_ray,
                            Floats snow, Covering& covering) {
  // The fraction of pixels with such a crystal, up to the size of pixel at which they blend in.
  constexpr float glinting = 0.004F;
  constexpr float largest_pixel = 0.03F;
  constexpr float glint_gloss = 0.25F;
  // Under a lower sun, more and more crystals are in the shade of others.
  constexpr float full_sun_cosine = 0.25F;
  const Floats per_cell = 1.0F / half_octave_below(1.3F * view_ray.pixel_size);
  const Floats depth_cells =
      1.0F / half_octave_below(1.3F * square(coords.pixel) / view_ray.pixel_size);
  const Mask is_along_z = abs(view_ray.to_eye.z) > abs(view_ray.to_eye.x);
  const Floats chance =
      uniform_of(hash(lattice(floor(coords.x * select(is_along_z, per_cell, depth_cells))),
                      lattice(floor(coords.z * select(is_along_z, depth_cells, per_cell)))));
  const Mask glints = chance < glinting * snow * smoothstep(largest_pixel, 0, view_ray.pixel_size) *
                                   smoothstep(0, full_sun_cosine, dot(covering.normal, to_sun));
  covering.normal = select(
      glints, normalize(view_ray.to_eye + to_sun) + Vec3s(world_up) * (0.25F / glinting) * chance,
      covering.normal);
  covering.gloss = select(glints, glint_gloss, covering.gloss);
}

HWY_INLINE void add_rock_and_snow(const Environment& environment, const CoverBatch& batch, int i,
                                  const GroundCoords& coords, const Vec3s& position,
                                  const Vec3s& normal, const Vec3s& texture,
                                  const ViewRay& view_ray, Covering& covering) {
  constexpr float largest_crag = 210;
  constexpr int octaves = 10;
  // Scree lies at up to its angle of repose, about 37 degrees, and is paler than the cliffs above
  // it.
  constexpr float repose_rise = 0.8F;
  constexpr float cliff_brightness = 0.82F;
  constexpr Color scree_tint{1.14F, 1.1F, 1.04F};
  // Snow slides off rock where the y of the normal is under this.
  constexpr float snowy_rise = 0.66F;
  // The pits in snow see less of the sky, which is all that shows its shape in the shade.
  constexpr float pit_shade = 0.3F;
  const Floats hollowness = texture.x;
  const Floats bareness = load(&batch.bareness[i]);
  const Floats snowiness = load(&batch.snowiness[i]);
  const Mask may_show = max(bareness, snowiness) > -1.0F;
  if (!any(may_show)) return;

  // Level ground under deep snow needs no rock.
  const Mask may_be_rock = may_show & ((snowiness < 2.0F) | (normal.y < 0.97F));
  const RockSurface crags = rock_surface(
      position, select(may_be_rock, view_ray.pixel_size, infinity), largest_crag, octaves, 1);
  const Floats ragged =
      clamp(0.45F * crags.broad + 0.3F * crags.fine + 0.5F * crags.shade, -0.85F, 0.85F);
  const Floats rock = select(may_show, smoothstep(-0.1F, 0.1F, bareness + ragged), 0.0F);
  const Floats scree =
      max(smoothstep(-0.03F, 0.03F,
                     normal.y - repose_rise + 0.16F * hollowness + 0.1F * ragged - 0.03F),
          smoothstep(-0.15F, 0.15F, texture.y + 0.5F * ragged));
  const Noise rubble = coords.noise(9, 0.06F, 24) + coords.noise(2.4F, 0.14F, 17) +
                       coords.noise(0.6F, 0.3F, 18) + coords.noise(0.15F, 0.45F, 21);
  const Bedding beds =
      bedding_at(position, select(may_be_rock, view_ray.pixel_size, infinity), crags);
  const Floats sheer = smoothstep(0.85F, 0.5F, normal.y);
  const Color rock_color = environment.land.ground().rock_color;
  const Vec3s stone = blend(
      rock_albedo(rock_color * cliff_brightness, crags) * max(1.0F + sheer * beds.shade, 0.2F),
      Vec3s(rock_color * scree_tint) *
          max(1.0F + rubble.value + 0.06F * crags.broad + 0.3F * hollowness, 0.2F),
      scree);
  const Vec3s craggy = normalize(blend(normal + crags.tilt + Vec3s(world_up) * (sheer * beds.rise),
                                       bumped(normal, rubble, 0.4F), scree));

  const Floats lying =
      min(snowiness + ragged, 6.0F * (0.7F * normal.y + 0.3F * craggy.y - snowy_rise) +
                                  0.9F * hollowness + 0.6F * ragged + 0.25F * min(snowiness, 3.0F) +
                                  6.0F * smoothstep(-1, -2, bareness));
  const Floats snow = select(may_show, smoothstep(-0.06F, 0.1F, lying), 0.0F);
  Noise crust = coords.noise(1.9F, 0.16F, 22) + coords.noise(0.45F, 0.13F, 23) +
                coords.noise(0.09F, 0.1F, 25) + coords.noise(0.02F, 0.16F, 16);
  // A path is pitted with footprints.
  const Floats trodden = load(&batch.trodden[i]);
  if (any(trodden * snow > 0.0F))
    crust = crust + (coords.pieces(0.42F, -3, 0.4F, 0, 63) + coords.noise(0.17F, 0.6F, 65) +
                     coords.noise(0.05F, 0.7F, 64)) *
                        trodden;
  const Floats buried = max(rock, snow);
  covering = {blend(blend(covering.color, stone, rock),
                    Vec3s(snow_color) *
                        clamp(0.98F - 0.12F * trodden + pit_shade * crust.value, 0.5F, 1.08F),
                    snow),
              blend(blend(covering.normal, craggy, rock),
                    bumped(normal + crags.tilt * (0.15F * rock), crust, 0.4F), snow),
              covering.grass_weight * (1.0F - buried), blend(covering.openness, 1.0F, buried),
              snow_gloss * snow};
  if (any(snow > 0.0F))
    add_glitter(environment.atmosphere.to_sun, coords, view_ray, snow, covering);
}

/// Wet ground is darker and more saturated (Lekner and Dorf, "Why some things are darker when
/// wet"), and shines above the water.
HWY_INLINE void add_wetness(const Water& water, const GroundCoords& coords, Floats height,
                            Covering& covering) {
  constexpr float calm_reach = 0.05F;
  constexpr float reach_per_ripple = 0.22F;
  constexpr float wet_gloss = 0.3F;
  const float reach = calm_reach + reach_per_ripple * ramify::square(water.ripple);
  const Floats above = (height - water.level) * (1 / reach) + coords.noise(2.1F, 0.5F, 15).value;
  const Floats wet =
      smoothstep(1.2F, 0.7F, above) * (1.0F - covering.grass_weight * (1.0F - covering.openness));
  covering.color = covering.color * blend(Vec3{1}, Vec3{0.48F} + covering.color * 0.4F, wet);
  covering.gloss = max(covering.gloss, wet_gloss * wet * smoothstep(1, 0, above));
}

}  // namespace

void ground_kernel(const Environment& environment, const View& view, ShadingPoints& points) {
  const Land& land = environment.land;
  const CoverBatch batch(*environment.cover_map, view, points);
  for (int i = 0; i < points.count; i += lane_count) {
    const Vec3s position = load(points.position, i);
    const Vec3s normal = normalize(load(points.normal, i));
    const ViewRay view_ray = view_ray_to(view, position);
    const GroundCoords coords = ground_coords(land, position, normal, view_ray);

    Covering covering = mixed_covers(environment.cover, batch, i, coords,
                                     on_banks(coords, position, normal), normal);
    add_plants(environment, batch, i, coords, view_ray, covering);
    add_rock_and_snow(environment, batch, i, coords, position, normal, load(points.texture, i),
                      view_ray, covering);
    if (land.water()) add_wetness(*land.water(), coords, position.y, covering);
    store(covering.color, points.color, i);
    store(covering.normal, points.normal, i);
    store(covering.grass_weight, &points.grass_weight[i]);
    store(covering.openness, &points.openness[i]);
    store(covering.gloss, &points.gloss[i]);
  }
}

void grass_kernel(const Environment& environment, const View& view, ShadingPoints& points) {
  constexpr float blade_gloss = 0.08F;
  constexpr Color straw_bleaching{1.1F, 1.05F, 1.35F};
  // Blades are not shadowed by those of other tufts, so they are darkened to match the far sward.
  constexpr float blade_albedo = 0.68F;
  for (int i = 0; i < points.count; i += lane_count) {
    const Vec3s position = load(points.position, i);
    const GroundCoords coords =
        ground_coords(environment.land, position, world_up, view_ray_to(view, position));
    const Vec3s texture = load(points.texture, i);
    const Vec3s color = blend(grass_color(environment.cover, coords, texture.x, texture.z),
                              environment.cover.dry * straw_bleaching, texture.y);
    store(load(points.color, i) * color * blade_albedo, points.color, i);
    store(grass_translucency * (1.0F - 0.6F * texture.y), &points.translucency[i]);
    store(blade_gloss, &points.gloss[i]);
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(ground_kernel);
void apply_ground(const Environment& environment, const View& view, ShadingPoints& points) {
  HWY_DYNAMIC_DISPATCH(ground_kernel)(environment, view, points);
}

HWY_EXPORT(grass_kernel);
void apply_grass(const Environment& environment, const View& view, ShadingPoints& points) {
  HWY_DYNAMIC_DISPATCH(grass_kernel)(environment, view, points);
}

}  // namespace ramify
#endif
