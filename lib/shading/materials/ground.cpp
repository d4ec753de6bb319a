// The material kernel for the land: grass with dry patches, distant woods, rock by slope and
// height, and snow.
#include "shading/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/materials/ground.cpp"
#include <hwy/foreach_target.h>

#include "core/simd/noise-inl.hpp"
#include "shading/materials/treetops-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// The coordinates at which the ground's noise is evaluated, in metres.
struct GroundCoords {
  Floats x;
  Floats z;
  /// The length of ground that a pixel spans.
  Floats pixel;
  std::uint32_t salt;

  /// Returns noise with cells of `size` metres, faded out as they shrink toward a pixel. Its slopes
  /// are those of a relief that is as high as it is wide.
  [[nodiscard]] HWY_INLINE Noise noise(float size, float strength, std::uint32_t layer) const {
    const Floats kept = strength * detail_weight(pixel * (0.7F / size));
    if (!any(kept > 0.0F)) return {0, 0, 0};
    const Noise raw = HWY_NAMESPACE::noise(x * (1 / size) + 0.37F * to_float(layer),
                                           z * (1 / size) + 0.61F * to_float(layer), salt + layer);
    return {raw.value * kept, raw.d_dx * kept, raw.d_dy * kept};
  }
};

HWY_INLINE GroundCoords ground_coords(const Land& land, const Vec3s& position, const Vec3s& normal,
                                      const ViewRay& view_ray) {
  // A grazing view stretches a pixel in one direction only, so use a size between its width and its
  // length.
  const Floats slant = sqrt(max(abs(dot(normal, view_ray.to_eye)), 0.02F));
  return {position.x, position.z, view_ray.pixel_size / slant,
          static_cast<std::uint32_t>(land.key().bits() >> 48U)};
}

/// Noise coordinates on a vertical plane that faces the origin. Crags stand up from the land, so a
/// pattern projected from above would look smeared from a distance.
struct VerticalCoords {
  GroundCoords coords;
  /// The horizontal world-space direction of the pattern's x axis.
  Vec3s across;

  HWY_INLINE VerticalCoords(const GroundCoords& flat, const Vec3s& position,
                            const ViewRay& view_ray)
      : coords(flat), across(Vec3{1, 0, 0}) {
    const Mask faces_z = abs(position.z) > abs(position.x);
    coords.x = select(faces_z, position.x, position.z);
    coords.z = position.y + 0.16F * max(abs(position.x), abs(position.z));
    coords.pixel = view_ray.pixel_size;
    across = select(faces_z, across, Vec3{0, 0, 1});
  }

  [[nodiscard]] HWY_INLINE Vec3s bump(const Vec3s& normal, const Noise& relief,
                                      Floats amount) const {
    return normal - (across * relief.d_dx + Vec3s(world_up) * (0.6F * relief.d_dy)) * amount;
  }
};

/// Folds noise into facets that meet at sharp edges.
HWY_INLINE Noise creased(const Noise& noise) {
  const Floats sign = select(noise.value < 0.0F, 1.0F, Floats(-1));
  return {noise.value, noise.d_dx * sign, noise.d_dy * sign};
}

HWY_INLINE Vec3s grass_color(const GroundCover& cover, const GroundCoords& coords) {
  const Floats broad = coords.noise(140, 0.45F, 1).value + coords.noise(27, 0.55F, 2).value;
  const Floats patches = coords.noise(6.5F, 0.55F, 3).value;
  const Floats clumps = coords.noise(1.7F, 0.5F, 4).value + coords.noise(0.55F, 0.3F, 5).value;
  const Floats dry =
      smoothstep(-0.55F, 0.95F, broad + patches + 0.7F * clumps + (2.4F * cover.dryness - 1.05F));
  // The lushest places are the darkest and the bluest.
  const Floats lush = saturate(-0.9F * patches - 0.8F * clumps - 0.3F * broad);
  return blend(Vec3s(cover.grass) * blend(Vec3{1}, Vec3{0.5F, 0.68F, 0.8F}, lush), cover.dry, dry);
}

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

/// Adds tussocks, and puts the ground in the shade of the blades where they are drawn.
HWY_INLINE void add_grass(const Environment& environment, const GroundCoords& coords,
                          const ViewRay& view_ray, Covering& covering) {
  const Noise tussocks = coords.noise(0.19F, 0.22F, 6) + coords.noise(0.05F, 0.2F, 7) +
                         coords.noise(0.013F, 0.3F, 19) + coords.noise(0.004F, 0.25F, 20);
  const Floats blades =
      smoothstep(2, 16, environment.cover.grass_height.mean / view_ray.pixel_size);
  const float density = std::min(environment.land.ground().grass.density, 1.0F);
  covering.normal = bumped(covering.normal, tussocks, 0.25F);
  covering.color = covering.color * (1.0F + tussocks.value);
  covering.openness = 1.0F - 0.8F * density * blades;
}

/// Paints woods on distant land, where single trees would be too small to draw.
HWY_INLINE void add_woods(const Environment& environment, const GroundCoords& coords,
                          const Vec3s& position, const Vec3s& normal, const ViewRay& view_ray,
                          const Vec3& viewpoint, Covering& covering) {
  const Floats far = smoothstep(220, 520, view_ray.distance);
  if (environment.land.ground().woods == 0 || !any(far > 0.0F)) return;
  const Floats copses = coords.noise(150, 0.5F, 11).value;
  const Floats stands = coords.noise(520, 0.6F, 10).value + copses;
  const Stand stand{
      .density = 3.0F * (stands + min(9.0F * (1.0F - normal.y), 0.6F) +
                         (2 * environment.land.ground().woods - 1.35F)) -
                 8.0F * (1.0F - far),
      .evergreen = 1.6F * stands + coords.noise(110, 1, 21).value + 0.2F,
      .mottling =
          max(1.0F + coords.noise(11, 0.8F, 8).value + coords.noise(42, 0.7F, 12).value, 0.2F)};
  const Mask may_show = (far > 0.0F) & (stand.density > -0.6F);
  if (!any(may_show)) return;
  const Treetops trees =
      Woods(position, normal, view_ray, copses, viewpoint).treetops(stand, environment.cover.woods);
  const Floats cover = select(may_show, trees.cover, 0.0F);
  // The trees shade the grass around them.
  const Floats shade =
      select(may_show, 1.0F - 0.55F * smoothstep(-0.6F, 0.2F, stand.density), 1.0F);
  covering = {select(may_show, blend(covering.color * shade, trees.color, cover), covering.color),
              select(may_show, blend(covering.normal, trees.facing, 0.5F * cover), covering.normal),
              covering.grass_weight * (1.0F - 0.75F * cover), covering.openness};
}

HWY_INLINE void add_rock_and_snow(const Ground& ground, float rock_steepness,
                                  const GroundCoords& coords, const VerticalCoords& vertical,
                                  Floats height, const Vec3s& normal, Covering& covering) {
  constexpr float unreachable = 1e7F;
  const float tree_line = ground.tree_line.value_or(unreachable);
  const float snow_line = ground.snow_line.value_or(unreachable);
  const Floats over_trees = (height - tree_line) * (1 / ragged_span(tree_line));
  const Floats over_snow = (height - snow_line) * (1 / ragged_span(snow_line));
  const Floats too_steep = (1.0F - normal.y - rock_steepness) * 9.0F;
  const Mask may_show = max(max(over_trees, over_snow), too_steep) > -2.0F;
  if (!any(may_show)) return;

  const Noise crags = creased(vertical.coords.noise(170, 0.4F, 13)) +
                      creased(vertical.coords.noise(62, 0.4F, 14)) +
                      creased(vertical.coords.noise(23, 0.38F, 15)) +
                      creased(vertical.coords.noise(8.5F, 0.34F, 16));
  const Noise stones =
      coords.noise(7, 0.3F, 24) + coords.noise(2.4F, 0.28F, 17) + coords.noise(0.7F, 0.16F, 18);
  const Floats rock =
      select(may_show, smoothstep(-0.25F, 0.25F, max(over_trees, too_steep) + crags.value), 0.0F);
  const Floats cliff = smoothstep(0.97F, 0.85F, normal.y);
  const Vec3s craggy = bumped(
      vertical.bump(select(rock > 0.5F, normal, covering.normal), crags, 0.36F * rock * cliff),
      stones, 0.3F * rock);
  // Snow slides off steep slopes.
  const Floats lying =
      min(over_snow + crags.value, 5.0F * (0.5F * (normalize(craggy).y + normal.y) - 0.6F) +
                                       0.9F * crags.value * cliff + 0.3F * min(over_snow, 3.0F));
  const Floats snow = select(may_show, smoothstep(-0.15F, 0.25F, lying), 0.0F);
  const Vec3s stone =
      Vec3s(ground.rock_color) * max(0.8F + 0.42F * crags.value + 0.3F * stones.value, 0.2F);
  covering = {blend(blend(covering.color, stone, rock), snow_color, snow),
              blend(craggy,
                    bumped(vertical.bump(normal, crags, 0.15F * cliff),
                           stones + coords.noise(0.03F, 0.14F, 22), 0.24F),
                    snow),
              covering.grass_weight * (1.0F - max(rock, snow)),
              blend(covering.openness, 1.0F, max(rock, snow)), snow_gloss * snow};
}

}  // namespace

void ground_kernel(const Environment& environment, const View& view, ShadingPoints& points) {
  const Land& land = environment.land;
  const float rock_steepness = 1 - on_circle(land.ground().rock_slope / 360).x;
  // Ground without grass may be bare soil or a meadow seen from afar, so it is lit as some of each.
  const float grass_weight = environment.cover.grass_height.mean > 0 ? 1 : 0.4F;
  const Vec3 viewpoint{0, land.height({0, 0}) + 8, 0};
  for (int i = 0; i < points.count; i += lane_count) {
    const Vec3s position = load(points.position, i);
    const Vec3s normal = normalize(load(points.normal, i));
    const ViewRay view_ray = view_ray_to(view, position);
    const GroundCoords coords = ground_coords(land, position, normal, view_ray);

    Covering covering{grass_color(environment.cover, coords), normal, grass_weight};
    add_grass(environment, coords, view_ray, covering);
    const VerticalCoords vertical(coords, position, view_ray);
    add_woods(environment, coords, position, normal, view_ray, viewpoint, covering);
    add_rock_and_snow(land.ground(), rock_steepness, coords, vertical, position.y, normal,
                      covering);
    if (land.water()) {
      const Floats wet = smoothstep(
          0.2F, 0.02F, position.y - land.water()->level + coords.noise(1.3F, 0.15F, 25).value);
      covering.color = blend(covering.color, Color{0.035F, 0.03F, 0.02F}, wet);
    }
    store(covering.color, points.color, i);
    store(covering.normal, points.normal, i);
    store(covering.grass_weight, &points.grass_weight[i]);
    store(covering.openness, &points.openness[i]);
    store(covering.gloss, &points.gloss[i]);
  }
}

void grass_kernel(const Environment& environment, const View& view, ShadingPoints& points) {
  constexpr float blade_gloss = 0.08F;
  // Blades are not shadowed by those of other tufts, so they are darkened to match the far sward.
  constexpr float blade_albedo = 0.68F;
  for (int i = 0; i < points.count; i += lane_count) {
    const Vec3s position = load(points.position, i);
    const GroundCoords coords =
        ground_coords(environment.land, position, world_up, view_ray_to(view, position));
    store(load(points.color, i) * grass_color(environment.cover, coords) * blade_albedo,
          points.color, i);
    store(grass_translucency, &points.translucency[i]);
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
