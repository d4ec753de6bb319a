// The material kernel for bark: its furrows (vegetation/wood/bark_relief-inl.hpp), its markings
// (bark_markings-inl.hpp), its grain, and the lichen and moss on it.
#include "shading/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/materials/bark.cpp"
#include <hwy/foreach_target.h>

#include "lighting/shading_points-inl.hpp"
#include "shading/materials/bark_markings-inl.hpp"
#include "shading/materials/rock-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// Returns the flakes that rough bark weathers into, at `across` to a ridge. Each is a facet with
/// its own tilt and a dark edge. The value is the change in brightness, and the gradient is the
/// tilt.
HWY_INLINE Noise flakes(const BarkCoords& coords, float across, float stretch, std::uint32_t salt) {
  constexpr float mean_edge = 0.17F;
  const Floats shows = detail_weight(0.6F * across * coords.pixel);
  if (!any(shows > 0.0F)) return {0, 0, 0};
  const Cell flake = coords.cell(across, stretch, salt);
  const Floats edge = smoothstep(0.13F, 0, flake.inset.value * across) * (2.0F * flake.random(3));
  return Noise{0.5F * (flake.random(0) - 0.5F) - 0.4F * (edge - mean_edge),
               0.7F * (flake.random(1) - 0.5F) + 0.35F * edge * flake.inset.d_dx,
               0.6F * (flake.random(2) - 0.5F) + 0.35F * edge * flake.inset.d_dy} *
         shows;
}

/// A prism with few sides shows normals that a true cylinder would hide. This blends by `amount` to
/// the cylinder's normal at the same position across the limb, so that the tube matches the vector
/// that continues it.
HWY_INLINE Vec3s rounded(const Vec3s& normal, const Vec3s& axis, const Vec3s& to_eye,
                         Floats amount) {
  const Vec3s side = normalize(cross(axis, to_eye));
  const Vec3s front = normalize(cross(side, axis));
  const Floats across = clamp(1.08F * dot(normal, side), -1.0F, 1.0F);
  const Vec3s round = side * across + front * sqrt(1.0F - across * across);
  return normalize(blend(normalize(normal), round, amount));
}

/// Returns the gloss. Smooth bark, such as a cherry's, has a dull sheen. It fades out on a limb
/// that is only a few pixels wide, to match the vector that continues it.
HWY_INLINE Floats sheen_of(const Bark& bark, Floats radius_pixels) {
  constexpr float smooth_bark_gloss = 0.08F;
  return (smooth_bark_gloss * ramify::square(1 - bark.roughness)) *
         smoothstep(3, 12, radius_pixels);
}

/// Returns the Material::openness of bark at a height above the foot of its plant, which stands in
/// the shade of the grass.
HWY_INLINE Floats openness_in_grass(Floats height, float grass_height) {
  constexpr float foot_openness = 0.3F;
  constexpr float shaded_grass_heights = 1.6F;
  return blend(Floats(foot_openness), 1.0F,
               saturate(abs(height) * (1 / (shaded_grass_heights * grass_height))));
}

/// Returns a factor on the colour, with a mean of 1, for the stains that run down all bark: dark
/// where rain drains, and green with algae.
HWY_INLINE Vec3s stains(const BarkCoords& coords) {
  const Floats wet = coords.noise(0.3F, 9, 0.36F, 30).value +
                     coords.noise(1.3F, 7, 0.17F, 31).value +
                     coords.noise(0.09F, 2, 0.3F, 32).value;
  const Floats algae = coords.noise(0.14F, 4, 0.2F, 33).value;
  return Vec3s{1.0F - 0.45F * algae, 1, 1.0F - algae} * (1.0F - wet);
}

/// Returns how much of the bark is under lichen, from 0 to 1. It grows as round crusts, in
/// colonies.
HWY_INLINE Floats lichen_cover(const Bark& bark, const BarkCoords& coords, Floats colonies,
                               Floats crest) {
  const Floats crusts = coords.noise(0.4F, 0.8F, 0.4F, 55).value +
                        coords.noise(1.5F, 0.8F, 0.36F, 34).value +
                        coords.noise(5, 0.9F, 0.3F, 35).value + coords.noise(15, 1, 0.2F, 56).value;
  return smoothstep(0.92F, 1.04F, 0.4F * colonies + crusts + 0.35F * crest + bark.lichen) *
         detail_weight(0.2F * coords.pixel);
}

/// Returns how much of the bark is under moss, from 0 to 1. `patchiness` is noise that makes its
/// edge ragged.
HWY_INLINE Floats moss_cover(const Bark& bark, const Vec3s& normal, Floats radii_up,
                             Floats maturity, Floats patchiness) {
  // How damp the bark is at the foot, on top of a limb and on the north side.
  constexpr float foot_dampness = 0.5F;
  constexpr float top_dampness = 0.42F;
  constexpr float north_dampness = 0.22F;
  constexpr float damp_radii = 3.2F;
  const Floats dampness = foot_dampness * smoothstep(damp_radii, -0.5F, radii_up) +
                          top_dampness * normal.y - north_dampness * normal.z;
  return smoothstep(0.88F, 1.12F, dampness + 0.7F * bark.moss + patchiness) *
         smoothstep(0.2F, 0.6F, maturity) * std::min(8 * bark.moss, 1.0F);
}

/// Returns the cushions and shoots of moss. They are fixed in space, so roots do not stretch them.
HWY_INLINE SolidNoise moss_tufts(const Vec3s& position, Floats pixel) {
  SolidNoise sum{0, Vec3{0}};
  for (std::uint32_t salt = 20; const float size : {0.085F, 0.026F, 0.008F}) {
    const Floats shows = detail_weight(pixel * (0.7F / size));
    if (!any(shows > 0.0F)) break;
    const SolidNoise tuft = solid_noise(position * (1 / size), ++salt);
    sum = {sum.value + tuft.value * shows, sum.gradient + tuft.gradient * (0.22F * shows)};
  }
  return sum;
}

}  // namespace

void bark_kernel(const Bark& bark, const View& view, float grass_height, ShadingPoints& points) {
  // Light bounces into the furrows, so none is darker than this.
  constexpr float furrow_fill = 0.17F;
  const Color lichen_color{0.17F, 0.185F, 0.145F};
  const Color moss_color{0.03F, 0.039F, 0.012F};
  for (int i = 0; i < points.count; i += lane_count) {
    const ViewRay view_ray = view_ray_to(view, load(points.position, i));
    const Floats radius = max(load(&points.radius[i]), 1e-12F);
    const Vec3s normal = rounded(load(points.normal, i), load(points.axis, i), view_ray.to_eye,
                                 smoothstep(7, 3.5F, radius / view_ray.pixel_size));
    const Vec3s around = normalize(cross(load(points.axis, i), normal));
    const Vec3s along = cross(normal, around);
    const Vec3s texture = load(points.texture, i);
    const Floats ridges = max(load(&points.ridges[i]), 1.0F);
    const Floats ridges_per_radius = ridges * (1 / (2 * pi));
    const Floats slant = sqrt(max(dot(normal, view_ray.to_eye), 0.1F));
    const BarkCoords coords =
        bark_coords(bark, texture.x, texture.y, ridges,
                    view_ray.pixel_size * ridges_per_radius / (radius * slant));

    const Floats maturity = texture.z;
    const Floats radii_up = abs(load(&points.height[i])) / radius;

    const Marks marks = marks_at(bark, coords, radii_up);
    const Floats roughness = max(bark.roughness, marks.roughness) * maturity;
    const Relief relief = relief_of(bark, coords, roughness);
    const Noise blotches = coords.noise(0.2F, 2, 1, 16) + coords.noise(0.9F, 1.4F, 0.5F, 17);
    const Noise grain = (coords.noise(5, 1.5F, 0.02F, 13) + coords.noise(14, 1.2F, 0.014F, 14) +
                         coords.noise(40, 1, 0.007F, 15)) *
                        (0.4F + 0.6F * roughness);
    const BarkCoords frayed = coords.moved(5.0F * grain.value, 9.0F * grain.value);
    const Noise flaking = (flakes(frayed, 2.6F, 0.8F * bark.stretch, 19) +
                           flakes(frayed, 7.5F, 0.55F * bark.stretch, 57) * 0.8F) *
                          (min(1.5F * roughness, 1.0F) * std::min(2.5F * bark.wiggle, 1.0F));
    // Ridges gather in strands, which still show when the furrows are too fine to.
    const Noise strands = (coords.noise(0.5F, 3, 0.3F, 37) + coords.noise(0.22F, 2.2F, 0.32F, 38) +
                           coords.noise(0.1F, 1.6F, 0.3F, 39)) *
                          (roughness * bark.wiggle);
    Noise bumps =
        grain * (0.35F + 0.65F * roughness) + flaking + strands + relief.height + marks.height;

    // Ridges weather to grey, while furrows and fresh flakes keep their warm colour.
    const Floats weathering =
        0.13F * (relief.tint - 1.0F) + 0.06F * blotches.value + 0.2F * flaking.value;
    Vec3s color = blend(load(points.color, i), bark.marking_color, marks.cover) * marks.tint *
                  Vec3s{1.0F - 0.6F * weathering, 1, 1.0F + weathering};
    if (bark.lichen > 0) {
      color = blend(
          color, lichen_color,
          lichen_cover(bark, coords, blotches.value, relief.crest) * min(1.2F * maturity, 0.6F));
    }
    const Floats mottling = 1.0F + (0.17F + 0.13F * roughness) * blotches.value +
                            11.0F * grain.value + 1.7F * strands.value + flaking.value;
    color = color * blend(max(relief.tint * mottling, 0.0F), 1.0F, furrow_fill);
    // The base of a trunk is damp, and splashed with soil.
    color =
        color * blend(Color{1}, Color{0.5F, 0.52F, 0.38F},
                      smoothstep(1.5F, 0, radii_up + 0.9F * blotches.value + 20.0F * grain.value));
    if (bark.wiggle > 0)
      color = color * blend(Color{1}, stains(coords), std::min(2 * bark.wiggle, 1.0F));
    Floats gloss = sheen_of(bark, radius / view_ray.pixel_size);
    if (bark.moss > 0) {
      const SolidNoise tufts = moss_tufts(load(points.position, i), view_ray.pixel_size);
      const Floats moss =
          moss_cover(bark, normal, radii_up, maturity,
                     0.5F * blotches.value + 0.3F * tufts.value + 0.9F * relief.height.value);
      const Floats lushness = max(0.6F + 0.4F * relief.tint + 0.62F * tufts.value, 0.1F);
      color = blend(
          color,
          Vec3s{1.0F + 0.25F * blotches.value + 0.15F * tufts.value, 1, 1} * moss_color * lushness,
          moss);
      bumps = bumps * (1.0F - 0.6F * moss) +
              Noise{0, dot(tufts.gradient, around), dot(tufts.gradient, along)} * moss;
      gloss *= 1.0F - moss;
    }
    store(normal - around * bumps.d_dx - along * (bumps.d_dy - bark.spiral * bumps.d_dx),
          points.normal, i);
    store(color, points.color, i);
    store(gloss, &points.gloss[i]);
    if (grass_height > 0)
      store(openness_in_grass(load(&points.height[i]), grass_height), &points.openness[i]);
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(bark_kernel);
void apply_bark(const Bark& bark, const View& view, float grass_height, ShadingPoints& points) {
  HWY_DYNAMIC_DISPATCH(bark_kernel)(bark, view, grass_height, points);
}

}  // namespace ramify
#endif
