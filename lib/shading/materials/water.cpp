#include "shading/materials/water.hpp"

#include "shading/kernels.hpp"

namespace ramify {
namespace {

/// The typical displacement per unit of ripple, as a fraction of the image's height. Beyond the
/// second, a larger ripple reflects more of the sky instead.
constexpr float full_shift = 0.011F;
constexpr float max_shifting_ripple = 0.55F;
/// The maximum displacement, as a multiple of the typical one.
constexpr float max_shifts = 3;

/// Adds `weight` times the value at a fractional row of one column.
void add_from_column(const BandPixels& pixels, int x, float y, float weight, PixelValue& sum) {
  const int above = floor_to_int(y);
  const float amount = y - to_float(above);
  for (const int row : {above, above + 1}) {
    const int index = pixels.index_of(x, row);
    const float share = weight * (row == above ? 1 - amount : amount);
    sum.radiance += pixels.radiance_at(index) * share;
    sum.lit_coverage += pixels.lit_coverage[index] * share;
    sum.color += pixels.color_at(index) * share;
  }
}

}  // namespace

WaterSurface::WaterSurface(const Water& water, const Waves& waves, int image_height)
    : water_(water),
      waves_(waves),
      ripple_pixels_(std::min(waves.ripple, max_shifting_ripple) * full_shift *
                     to_float(image_height)),
      margin_rows_((ceil_to_int(max_shifts * ripple_pixels_) + band_grid_pixels) /
                   band_grid_pixels * band_grid_pixels) {}

PixelValue WaterSurface::mirrored_at(const ScreenPoint& point, const BandPixels& reflected_pixels,
                                     float shift, float blur) const {
  constexpr int taps = 5;
  const int x = floor_to_int(point.x);
  const float y = std::floor(point.y);
  // Neighbouring pixels place their taps between one another's, so that a long blur shows no
  // copies.
  const float stagger = to_float((x + 2 * floor_to_int(y)) & 3) / 4 + 0.125F;
  PixelValue reflection;
  for (int tap = 0; tap < taps; ++tap) {
    const float offset = shift + blur * (2 * (to_float(tap) + stagger) / taps - 1);
    add_from_column(reflected_pixels, x,
                    y + std::clamp(offset, -max_shifts, max_shifts) * ripple_pixels_, 1.0F / taps,
                    reflection);
  }
  return reflection;
}

void WaterSurface::look_through(const Environment& environment, const View& view,
                                const WavePoints& waves, ShadingPoints& points,
                                ShadingPoints& bed) const {
  constexpr float refractive_index = 1.33F;
  // At the depth `clarity`, this is the optical depth of the way down and back. The bed is not
  // looked at beyond the second.
  constexpr float just_visible = 2.3F;
  constexpr float opaque = 6;
  // Water absorbs red first, and more of whatever its own colour lacks.
  constexpr Color absorption{1.45F, 0.85F, 1};
  constexpr float hue_weight = 0.7F;
  // Large waves break into foam on their crests, where the water is shallower than about this.
  constexpr float surf_depth = 0.45F;
  constexpr float raft_size = 0.2F;
  constexpr float bubble_size = 0.045F;
  constexpr Color foam_color{0.5F};
  const float surf = smoothstep(0.6F, 0.9F, waves_.ripple);
  const Color hue =
      water_.color / std::max({water_.color.r, water_.color.g, water_.color.b, 1e-6F});
  const Color spectrum = absorption * (1.0F + hue_weight * (1.0F - hue));
  std::array<std::pair<int, float>, ShadingPoints::capacity> seen{};
  bed.count = 0;
  for (int i = 0; i < points.count; ++i) {
    points.color.set(i, water_.color);
    const float depth = std::max(points.texture.x[i], 0.0F);
    if (!(just_visible * depth < opaque * water_.clarity)) continue;
    const Vec3 position = points.position.at(i);
    const Vec3 ray =
        glm::refract(-view.toward_eye(position), waves.normal.at(i), 1 / refractive_index);
    const float slant = 1 / std::max(-ray.y, 0.5F);
    bed.position.set(bed.count, position + Vec3{ray.x * slant, -1, ray.z * slant} * depth);
    bed.normal.set(bed.count, world_up);
    bed.texture.x[bed.count] = 0;
    seen[bed.count++] = {i, just_visible * depth * (1 + slant) / (2 * water_.clarity)};
  }
  if (bed.count == 0) return;
  apply_ground(environment, view, bed);
  for (int index = 0; const auto& [i, optical_depth] : std::span(seen).first(bed.count)) {
    // This is near exp(-x), but reaches 0.
    const Color root = glm::max(1.0F - spectrum * (optical_depth / opaque), 0.0F);
    const Color left = root * root * root * root * root;
    const float relief = saturate(glm::dot(glm::normalize(bed.normal.at(index)), world_up));
    const Color floor = bed.color.at(index++) *
                        (relief * blend(1.0F, waves.caustic[i], saturate(5 * points.texture.x[i])));
    const Vec3 at = points.position.at(i);
    const auto webs = [&](float size) {
      return std::abs(environment.cover_map->noise_at({at.x, at.z}, size));
    };
    const float lace = surf > 0 ? 0.6F * (webs(raft_size) + webs(bubble_size)) : 0;
    const float foam =
        surf * smoothstep(0, 0.5F,
                          waves.caustic[i] - 0.8F - 0.4F * lace - points.texture.x[i] / surf_depth);
    points.color.set(i, blend(floor * left + water_.color * (1.0F - left), foam_color, foam));
  }
}

}  // namespace ramify
