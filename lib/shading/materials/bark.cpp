// The material kernel for bark, after section 6 of Oppenheimer, "Fractals, Computers and DNA".
// Fractal noise is added to a ramp that runs around the limb, and the sum goes through a sawtooth.
// The ramp and the noise both repeat once per revolution, so there is no seam. Each scale of detail
// fades to its mean before it is smaller than a pixel, so there is no shimmer.
#include "shading/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/materials/bark.cpp"
#include <hwy/foreach_target.h>

#include "core/simd/noise-inl.hpp"
#include "lighting/shading_points-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// A position on the unrolled bark, in ridge widths: x around the limb and y along it.
struct BarkCoords {
  Floats x;
  Floats y;
  /// The number of ridges around the limb.
  Floats ridges;
  /// How many ridges a pixel spans.
  Floats pixel;

  /// Returns noise with about `across` cells per ridge, each `stretch` times as long as it is wide.
  [[nodiscard]] HWY_INLINE Noise noise(float across, float stretch, float strength,
                                       std::uint32_t salt) const {
    const Floats period = max(floor(ridges * across + 0.5F), 2.0F);
    const Floats x_scale = period / ridges;
    const float y_scale = across / stretch;
    const Floats kept = strength * detail_weight(pixel * (0.8F * std::max(across, y_scale)));
    if (!any(kept > 0.0F)) return {0, 0, 0};
    const Noise raw = wrapped_noise(x * x_scale, y * y_scale, period, salt);
    return {raw.value * kept, raw.d_dx * x_scale * kept, raw.d_dy * y_scale * kept};
  }
};

/// The ridges and furrows at a point.
struct Relief {
  /// The gradient of the bark's height, which is measured in ridge widths.
  Floats slope_x;
  Floats slope_y;
  /// A factor for the colour, with a mean of about 1.
  Floats tint;
  /// From 0 in a furrow to 1 on a ridge.
  Floats crest;
};

/// Returns the height of a groove with a sharp floor: 0 at an `offset` of 0, rising to 1 at ±1.
HWY_INLINE Noise groove(const Noise& offset) {
  const Floats rest = 1.0F - min(abs(offset.value), 1.0F);
  const Floats steepness = rest * select(offset.value < 0.0F, -2.0F, Floats(2));
  return {1.0F - rest * rest, steepness * offset.d_dx, steepness * offset.d_dy};
}

HWY_INLINE Noise product(const Noise& a, const Noise& b) {
  return {a.value * b.value, a.d_dx * b.value + a.value * b.d_dx,
          a.d_dy * b.value + a.value * b.d_dy};
}

/// Blends from a constant height of 1, at an `amount` of 0, to `height` at an `amount` of 1.
HWY_INLINE Noise partly(const Noise& height, Floats amount) {
  return {blend(Floats(1), height.value, amount), height.d_dx * amount, height.d_dy * amount};
}

HWY_INLINE Noise operator*(const Noise& noise, Floats factor) {
  return {noise.value * factor, noise.d_dx * factor, noise.d_dy * factor};
}

HWY_INLINE Relief furrows(const Bark& bark, const BarkCoords& coords) {
  constexpr float peak = 0.6F;
  const Noise fray = coords.noise(2.3F, 1.7F, 0.3F * bark.wiggle, 3) +
                     coords.noise(6.5F, 1.2F, 0.13F * bark.wiggle, 4) +
                     coords.noise(17, 1, 0.05F * bark.wiggle, 18);
  const Noise wander = coords.noise(0.25F, 4, 1.5F * bark.wiggle, 1) +
                       coords.noise(0.8F, 4.5F, 0.9F * bark.wiggle, 2) + fray;
  const Floats phase = coords.x + wander.value;
  const Floats tooth = floor(phase);
  const Floats saw = phase - tooth;
  const Mask rising = saw < peak;
  const Noise from_furrow{select(rising, saw, saw - 1.0F), 1.0F + wander.d_dx, wander.d_dy};
  Noise height = groove(from_furrow * select(rising, 1 / peak, Floats(1 / (1 - peak))));

  // Splits run diagonally from furrow to furrow, which makes the ridges look braided.
  const Noise split = coords.noise(0.55F, 3, 1, 5) + fray * 0.8F;
  const float split_depth = std::min(1.6F * bark.wiggle, 0.9F);
  const Floats fine_shows = detail_weight(2.2F * coords.pixel);
  height = product(height, partly(groove(split * 5.0F), split_depth * fine_shows));

  // Cracks cross each ridge at its own heights, and each plate between them has its own shade.
  const Ints ridge = lattice(tooth - coords.ridges * floor((tooth + 0.5F) / coords.ridges));
  const Floats offset = uniform_of(hash(ridge, 1U));
  const Floats rate = 0.25F + 0.3F * offset;
  const Floats along =
      coords.y * rate + 9.0F * offset + 0.5F * fray.value + 0.25F * saw * (offset - 0.5F);
  const Floats crack = floor(along + 0.5F);
  const Noise from_crack{along - crack, 0.5F * fray.d_dx, rate + 0.5F * fray.d_dy};
  const Floats opening = uniform_of(hash(ridge + 77U, lattice(crack)));
  height = product(height, partly(groove(from_crack * 14.0F),
                                  min(1.7F * bark.plates * opening, 1.0F) * fine_shows));
  const Floats shade = uniform_of(hash(ridge, lattice(floor(along)))) - 0.5F;

  // The mean height is 2/3, minus what the splits and cracks remove.
  const Floats mean = 0.667F - (0.085F * split_depth + 0.02F * bark.plates) * fine_shows;
  const Floats depth = bark.roughness * detail_weight(coords.pixel * 1.1F);
  return {0.26F * depth * height.d_dx, 0.26F * depth * height.d_dy,
          1.0F + depth * (0.9F * (height.value / mean - 1.0F) +
                          0.55F * bark.plates * shade * height.value),
          height.value};
}

/// Returns the change in brightness from thin peeling layers. They are the steps of a quantized
/// noise, alternately light and dark, and each has a dark edge.
HWY_INLINE Floats flake_tint(const BarkCoords& coords, const Noise& grain) {
  const Floats shows = detail_weight(6.0F * coords.pixel);
  if (!any(shows > 0.0F)) return 0;
  const Floats layers = coords.noise(2.4F, 2.2F, 3, 19).value + 22.0F * grain.value;
  const Floats layer = floor(layers);
  const Floats edge = smoothstep(0.22F, 0, layers - layer);
  return shows * (0.26F * (layer - 2.0F * floor(0.5F * layer) - 0.5F) - 0.45F * (edge - 0.11F));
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

/// Returns the weight of the marking colour at each point, from 0 to 1.
HWY_INLINE Floats markings_at(const Bark& bark, const BarkCoords& coords) {
  const Floats shows = detail_weight(coords.pixel * 0.35F);
  if (bark.markings == Markings::rings) {
    const Floats along = coords.y * 0.22F + coords.noise(0.1F, 0.5F, 0.12F * bark.wiggle, 11).value;
    // Each ring is sharp on its upper side, and fades away below.
    const Floats above = along - floor(along);
    return (0.45F * square(square(above)) + 0.55F * smoothstep(0.9F, 0.93F, above)) *
           detail_weight(coords.pixel * 0.7F);
  }
  const Floats pores = smoothstep(
      0.36F, 0.6F, coords.noise(0.55F, 0.13F, 1, 6).value + coords.noise(3, 0.5F, 0.12F, 7).value);
  if (bark.markings == Markings::cherry) {
    const Floats bands = smoothstep(0.1F, 0.7F, coords.noise(0.12F, 0.15F, 1, 8).value);
    return saturate(0.7F * pores + 0.22F * bands) * shows;
  }
  const Floats scars = coords.noise(0.17F, 0.4F, 0.7F, 9).value +
                       coords.noise(0.3F, 0.22F, 0.6F, 10).value +
                       coords.noise(1.6F, 0.25F, 0.3F, 12).value;
  // An old birch is black at the base of its trunk.
  const Floats age = saturate(1.0F - coords.y / (coords.ridges * 0.9F));
  const Floats split = age * (0.55F + coords.noise(1.2F, 4, 0.9F, 20).value);
  return max(0.6F * pores, 0.92F * smoothstep(0.16F, 0.46F, scars + split)) * shows;
}

/// Returns the gloss. Smooth bark, such as a cherry's, has a dull sheen. It fades out on a limb
/// that is only a few pixels wide, to match the vector that continues it.
HWY_INLINE Floats sheen_of(const Bark& bark, Floats radius_pixels) {
  constexpr float smooth_bark_gloss = 0.08F;
  return (smooth_bark_gloss * ramify::square(1 - bark.roughness)) *
         smoothstep(3, 12, radius_pixels);
}

/// Returns the Material::openness of bark that is `radii` along its limb (Ring::bark_distance). The
/// foot of a trunk stands in the shade of the grass.
HWY_INLINE Floats openness_in_grass(Floats radii, Floats radius, float grass_height) {
  // Only a trunk's bark distance starts below this.
  constexpr float max_trunk_radii = 29;
  constexpr float foot_openness = 0.15F;
  constexpr float shaded_grass_heights = 2.2F;
  const Floats clear = saturate(radii * radius * (1 / (shaded_grass_heights * grass_height)));
  return select(radii < max_trunk_radii, blend(Floats(foot_openness), 1.0F, clear), 1.0F);
}

}  // namespace

void bark_kernel(const Bark& bark, const View& view, float grass_height, ShadingPoints& points) {
  const Color lichen_color{0.16F, 0.2F, 0.135F};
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
    const BarkCoords coords{texture.x * ridges, texture.y * ridges_per_radius, ridges,
                            view_ray.pixel_size * ridges_per_radius / (radius * slant)};

    const Relief relief = furrows(bark, coords);
    const float graininess = 0.25F + 0.75F * bark.roughness;
    const Noise grain = coords.noise(5, 3, 0.03F * graininess, 13) +
                        coords.noise(14, 2, 0.015F * graininess, 14) +
                        coords.noise(40, 1.3F, 0.007F * graininess, 15);
    const Noise blotches = coords.noise(0.2F, 2, 1, 16) + coords.noise(0.9F, 1.4F, 0.5F, 17);
    store(normal - around * (relief.slope_x + grain.d_dx) - along * (relief.slope_y + grain.d_dy),
          points.normal, i);

    // Ridges weather to grey, while furrows keep their warm colour.
    const Floats weathering = 0.3F * (relief.tint - 1.0F) + 0.1F * blotches.value;
    Vec3s color = load(points.color, i) * Vec3s{1.0F - 0.4F * weathering, 1, 1.0F + weathering};
    if (bark.markings != Markings::none) {
      color = blend(color, bark.marking_color, markings_at(bark, coords));
    }
    if (bark.lichen > 0) {
      const Floats growth =
          0.7F * blotches.value + 22.0F * grain.value + 0.6F * relief.crest + bark.lichen;
      color = blend(color, lichen_color,
                    0.7F * smoothstep(1, 1.35F, growth) * detail_weight(0.5F * coords.pixel));
    }
    const Floats mottling = 1.0F + (0.3F * graininess) * blotches.value + 7.0F * grain.value +
                            bark.roughness * flake_tint(coords, grain);
    // The base of a trunk is damp and green with algae. Only on a trunk does the distance along the
    // bark, texture.y, start at 0.
    color = color * blend(Color{1}, Color{0.5F, 0.6F, 0.42F},
                          bark.roughness * smoothstep(1.3F, 0, texture.y + 0.6F * blotches.value));
    store(color * max(relief.tint * mottling, 0.05F), points.color, i);
    store(sheen_of(bark, radius / view_ray.pixel_size), &points.gloss[i]);
    if (grass_height > 0)
      store(openness_in_grass(texture.y, radius, grass_height), &points.openness[i]);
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
