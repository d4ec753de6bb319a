#include "lighting/mist/mist_volume.hpp"

#include "core/system/parallel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lighting/mist/mist_volume.cpp"
#include <hwy/foreach_target.h>

#include "core/simd/noise-inl.hpp"
#include "lighting/irradiance/light_grid-inl.hpp"
#include "lighting/mist/mist-inl.hpp"
#include "lighting/shadows/sun_shadows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// Returns the distance at which a slice ends. It inverts the `rough_log2` in mist_ratios.
float slice_end(int slice) {
  const float octaves = to_float(slice + 1) / MistVolume::slices_per_octave;
  const float whole = std::floor(octaves);
  return MistVolume::first_distance *
         (std::ldexp(1 + octaves - whole, static_cast<int>(whole)) - 1);
}

/// Returns the density of the drifts, relative to their mean. `step` is the spacing of the samples.
HWY_INLINE Floats drifts_at(const MistVolume& mist, const Vec3s& point, float step,
                            std::uint32_t salt) {
  // Drifts are wider than the mist is deep, and lean with height as wind shear would make them.
  constexpr float width_per_depth = 7;
  constexpr float min_width = 14;
  constexpr float max_width = 120;
  constexpr float contrast = 1.05F;
  constexpr float min_density = 0.05F;
  const float width = std::clamp(width_per_depth * mist.scale_height, min_width, max_width);
  const Vec3s scaled = point * (1 / width);
  const Floats shear = scaled.y * width_per_depth * 0.5F;
  Floats sum = 0;
  // An octave stays until it is well below the spacing, because the rays around still resolve it.
  for (const float frequency : {0.35F, 1.0F, 2.7F}) {
    const Floats strength = contrast * detail_weight(0.12F * frequency * step / width);
    if (!any(strength > 0.0F)) break;
    sum += strength *
           noise((scaled.x + shear) * frequency, (scaled.z - shear) * frequency, ++salt).value;
  }
  return max(1.0F + sum, min_density);
}

HWY_INLINE Floats is_sunlit(const SunShadows& shadows, const Vec3s& point) {
  if (shadows.maps().empty()) return 1;
  const Jitter none{1, 0, 0};
  const ShadowProbe probe(shadows, point, Vec3{0}, 0, none);
  return select(probe.found & (probe.blocker_at(Vec2{0}, 0) > 0.0F), 0.0F, Floats(1));
}

HWY_INLINE Ints ratio_code(Floats ratio) {
  constexpr float max_code = (1U << MistVolume::ratio_bits) - 1;
  return truncate(clamp(ratio * MistVolume::codes_per_ratio, 0.0F, max_code) + 0.5F);
}

/// Marches one SIMD vector of a row's rays, and writes their words to `ratios`, a slice at a time.
HWY_INLINE void march_mist_rays(const MistVolume& mist, const Environment& environment,
                                const View& view, Floats column, int row, std::uint32_t salt,
                                std::uint32_t* ratios) {
  constexpr int steps_per_slice = 5;
  // Gives the ratios a value even where there is no mist.
  constexpr float trace_of_mist = 1e-12F;
  // A slice is taken to be even and fully lit if its optical depth is under the first of these, or
  // that of the mist in front of it is over the second.
  constexpr float faintest_slice = 3e-5F;
  constexpr float opaque_depth = 7;
  const Floats x = column * mist.spacing;
  const float y = to_float(row) * mist.spacing;
  // The nine rays of any 3 by 3 square take their steps at different places, and `smooth_sunlight`
  // then averages them.
  const Floats phase =
      (3.0F * (column - 3.0F * floor((column + 0.5F) * (1 / 3.0F))) + to_float(row % 3) + 0.5F) /
      9.0F;
  const Vec2 center = view.center();
  const Vec3s direction = view.perspective ? ray_through(view, x, y) : Vec3s(view.forward);
  const Vec3s start = view.perspective
                          ? Vec3s(view.eye)
                          : Vec3s(view.eye) + Vec3s(view.right / view.scale) * (x - center.x) +
                                Vec3s(view.up / view.scale) * (center.y - y);
  // The part of a reflected view's ray that is under the water is really above it.
  const auto point_at = [&](Floats distance) HWY_ATTR {
    Vec3s point = start + direction * distance;
    if (view.is_mirrored()) point.y = view.floor + abs(point.y - view.floor);
    return point;
  };
  const AmbientLight& open = environment.light_grid.open_ambient();
  const float open_light = std::max(luminance(open.from_above + open.from_below), 1e-20F);

  Floats even_depth = 0;
  Floats depth = 0;
  Floats weights = 0;
  Floats sun_sum = 0;
  Floats ambient_sum = 0;
  for (int slice = 0; slice < MistVolume::slices; ++slice) {
    const float from = slice == 0 ? 0 : slice_end(slice - 1);
    const float length = slice_end(slice) - from;
    const Vec3s middle = point_at(from + length / 2);
    const Floats even = mist_extinction(mist, middle.y) * length + trace_of_mist;
    Floats sun = 1;
    Floats ambient = 1;
    Floats added = even;
    if (const Mask shows = (even > faintest_slice) & (depth < opaque_depth); any(shows)) {
      Floats sunlit = 0;
      for (int step = 0; step < steps_per_slice; ++step) {
        const Vec3s point = point_at(from + (length / steps_per_slice) * (to_float(step) + phase));
        sunlit += is_sunlit(environment.plant_shadows, point) * (1.0F / steps_per_slice);
      }
      const Ambient light = ambient_at(environment.light_grid, middle, Vec3{0});
      sun = select(shows, sunlit * is_sunlit(environment.land_shadows, middle), sun);
      ambient = select(
          shows, dot(light.from_above + light.from_below, luminance_weights / open_light), ambient);
      added = select(shows, even * drifts_at(mist, middle, length, salt), added);
    }
    const Floats weight = exp_neg(depth) * added / (1.0F + 0.5F * added);
    even_depth += even;
    depth += added;
    weights += weight;
    sun_sum += weight * sun;
    ambient_sum += weight * ambient;
    store(ratio_code(depth / even_depth) +
              (ratio_code(sun_sum / weights) << MistVolume::ratio_bits) +
              (ratio_code(ambient_sum / weights) << 2 * MistVolume::ratio_bits),
          ratios + slice * mist.columns);
  }
}

}  // namespace

void march_mist_row(MistVolume& mist, const Environment& environment, const View& view, int row,
                    std::uint32_t salt) {
  for (int column = 0; column < mist.columns; column += lane_count) {
    march_mist_rays(mist, environment, view, counting_from(column), row, salt,
                    &mist.ratios[row * MistVolume::slices * mist.columns + column]);
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

namespace {

/// Replaces the sunlight in one slice with its mean over each 3 by 3 square of rays.
void smooth_sunlight(MistVolume& mist, int slice) {
  constexpr int bits = MistVolume::ratio_bits;
  constexpr std::uint32_t field = ((1U << bits) - 1) << bits;
  const int columns = mist.columns;
  const auto row_at = [&](int row) {
    return &mist.ratios[(row * MistVolume::slices + slice) * columns];
  };
  std::vector<std::uint32_t> sums(static_cast<std::size_t>(columns) * mist.rows);
  for (int row = 0; row < mist.rows; ++row) {
    const std::uint32_t* words = row_at(row);
    std::uint32_t* sum = &sums[row * columns];
    for (int x = 1; x + 1 < columns; ++x)
      sum[x] = (words[x - 1] & field) + (words[x] & field) + (words[x + 1] & field);
    sum[0] = sum[1];
    sum[columns - 1] = sum[columns - 2];
  }
  for (int row = 0; row < mist.rows; ++row) {
    const std::uint32_t* sum = &sums[std::clamp(row, 1, mist.rows - 2) * columns];
    std::uint32_t* words = row_at(row);
    for (int x = 0; x < columns; ++x)
      words[x] = (words[x] & ~field) | ((sum[x - columns] + sum[x] + sum[x + columns]) / 9 & field);
  }
}

}  // namespace

HWY_EXPORT(march_mist_row);
MistVolume march_mist(const Mist& mist, const Environment& environment, const View& view, int rays,
                      std::uint32_t salt) {
  // A density of 1 hides half of what is this many metres away.
  constexpr float half_distance = 200;
  constexpr float min_spacing = 2;
  const Vec2 size{view.width, view.height};
  const float spacing = std::max(std::sqrt(size.x * size.y / to_float(rays)), min_spacing);
  MistVolume volume{.extinction = mist.density * std::numbers::ln2_v<float> / half_distance,
                    .level = mist.level,
                    .scale_height = mist.depth,
                    .spacing = spacing,
                    .columns = padded_to_lanes(ceil_to_int(size.x / spacing) + 1),
                    .rows = ceil_to_int(size.y / spacing) + 2};
  volume.ratios =
      Buffer<std::uint32_t>(std::size_t{MistVolume::slices} * volume.columns * volume.rows);
  parallel_for(volume.rows, [&](int row) {
    HWY_DYNAMIC_DISPATCH(march_mist_row)(volume, environment, view, row, salt);
  });
  parallel_for(MistVolume::slices, [&volume](int slice) { smooth_sunlight(volume, slice); });
  return volume;
}

}  // namespace ramify
#endif
