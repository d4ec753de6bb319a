#include "export/bark/bark_strip.hpp"

#include <memory>
#include <vector>

#include "core/system/parallel.hpp"
#include "shading/kernels.hpp"

namespace ramify {
namespace {

struct BarkTexel {
  Color color;
  /// In tangent space.
  Vec3 normal;
};

/// Returns `rows` texels of one column of a strip, from the top down. They may run past its end.
/// The kernel sees them head on, on an upright limb of radius 1, with a pixel for each texel.
std::vector<BarkTexel> bark_column(const Bark& bark, const BarkStrip& strip, int column, int rows) {
  const float turns = (to_float(column) + 0.5F) / to_float(strip.width);
  const Vec2 corner = on_circle(turns);
  const Vec3 outward{corner.x, 0, -corner.y};
  const Vec3 around = glm::cross(world_up, outward);
  const View view{.forward = -outward, .scale = to_float(strip.width) / (2 * pi)};
  const auto points = std::make_unique<ShadingPoints>();
  std::vector<BarkTexel> texels;
  texels.reserve(rows);
  for (int first = 0; first < rows; first += ShadingPoints::capacity) {
    points->count = std::min(rows - first, ShadingPoints::capacity);
    for (int i = 0; i < points->count; ++i) {
      const float distance = strip.last_distance() - (to_float(first + i) + 0.5F) / view.scale;
      points->normal.set(i, outward);
      points->axis.set(i, world_up);
      points->color.set(i, strip.color);
      points->texture.set(i, {turns, distance, strip.maturity});
      points->height[i] = strip.is_foot ? std::max(distance, 0.0F) : strip.radii_up;
      points->radius[i] = 1;
      points->ridges[i] = to_float(strip.ridges);
    }
    apply_bark(bark, view, 0, *points);
    for (int i = 0; i < points->count; ++i) {
      const Vec3 normal = points->normal.at(i);
      texels.push_back(
          {points->color.at(i), {glm::dot(normal, around), normal.y, glm::dot(normal, outward)}});
    }
  }
  return texels;
}

}  // namespace

// The kernel's pattern repeats around a limb but not along it. The top of the strip therefore fades
// into the bark that lies below its bottom.
void paint_bark(const Bark& bark, const BarkStrip& strip, TextureImage& colors,
                TextureImage& normals) {
  constexpr int heights_per_fade = 16;
  const int faded_rows = strip.height / heights_per_fade;
  // The foot fades as the trunk's strip does, so that the two match wherever they meet.
  BarkStrip repeated = strip;
  repeated.is_foot = false;
  parallel_for(strip.width + 2 * BarkStrip::gutter, [&](int index) {
    const int column = index - BarkStrip::gutter;
    const int wrapped = (column % strip.width + strip.width) % strip.width;
    const int rows = strip.height + faded_rows;
    const std::vector<BarkTexel> own = bark_column(bark, strip, wrapped, rows);
    const std::vector<BarkTexel> below =
        strip.is_foot ? bark_column(bark, repeated, wrapped, rows) : own;
    for (int row = 0; row < strip.height; ++row) {
      BarkTexel texel = own[row];
      if (row < faded_rows) {
        const float weight = smoothstep(to_float(faded_rows), 0, to_float(row));
        texel = {blend(texel.color, below[row + strip.height].color, weight),
                 blend(texel.normal, below[row + strip.height].normal, weight)};
      }
      colors.set_color(strip.left + column, row, texel.color);
      normals.set_normal(strip.left + column, row, texel.normal);
    }
  });
}

}  // namespace ramify
