// The models of flowers, buds and fruit; see organ_mesh.hpp. Unnamed coefficients are shape data,
// in units of the organ's size.
#include <array>

#include "vegetation/foliage/organ_mesh.hpp"

namespace ramify {
namespace {

using MeshPaint = OrganMesh::Paint;

constexpr Color sepal_color{0.09F, 0.12F, 0.03F};
constexpr Color pollen_color{0.62F, 0.4F, 0.06F};

/// A flower with more petals than this has two whorls of them.
constexpr int max_in_whorl = 6;

/// Returns a blend from the organ's own colour (0) to a fixed one (1).
MeshPaint toward(const Color& color, float amount) { return {Color{1 - amount}, color * amount}; }

/// The calyx of a flower has some of the colour of its centre.
MeshPaint calyx_paint(const Organ& organ) {
  return MeshPaint::fixed(blend(sepal_color, organ.accent * 0.35F, 0.5F));
}

/// Adds five sepals around `axis`, which rise along it by `rise` of their length.
void add_sepals(OrganMesh& mesh, const Vec3& center, const Vec3& axis, float length, float rise,
                const MeshPaint& paint) {
  constexpr int sepals = 5;
  const Vec3 across = perpendicular(axis);
  for (int index = 0; index < sepals; ++index) {
    const Vec2 around = on_circle((to_float(index) + 0.5F) / sepals);
    const Vec3 outward = across * around.x + glm::cross(axis, across) * around.y;
    const float own_rise = rise + 0.25F * fast_sine(golden_angle * to_float(index));
    // A sliver is widest near its far end, so it is laid from the tip inward.
    const Vec3 run = glm::normalize(outward + axis * own_rise) * length;
    mesh.add_sliver(center + run, -run, glm::cross(axis, outward) * (0.2F * length), paint, paint);
  }
}

/// Adds a petal at `turns` around the flower. `cup` is as in Organ.
void add_petal(OrganMesh& mesh, const Organ& organ, int level, float turns, float cup,
               RandomKey key) {
  // The cells along a petal and across it, at each level.
  constexpr std::array<std::pair<int, int>, organ_mesh_levels> cells{{{3, 2}, {5, 4}, {14, 16}}};
  const Vec3 random = key.in_cube();
  const float whorl = to_float(organ.petals > max_in_whorl ? (organ.petals + 1) / 2 : organ.petals);
  const float length = (0.47F + 0.5F * cup) * (1 + 0.06F * random.x);
  const float half_width = std::min(1.2F / whorl, 0.27F) * (level == 0 ? 1.12F : 1);
  // In turns: the petal's slope where it starts, and how far it curves inward.
  const float slope = 0.02F + 0.06F * cup + 0.025F * random.y;
  const float curve = 0.02F + 0.22F * cup + 0.015F * random.z;
  const Vec2 around = on_circle(turns + 0.012F * random.z);
  const Vec2 start = on_circle(slope);
  mesh.add_surface(cells[level].first, cells[level].second, [&](float u, float across) {
    const float v = 2 * across - 1;
    // The tip is rounded, and in an open flower it has a notch.
    const float notch = 0.085F * (1 - cup) * smoothstep(0.22F, 0, std::abs(v));
    const float along = u * (1 - notch * square(u) - 0.25F * square(v) * (0.3F + 0.7F * square(v)));
    const float width = half_width * v * (0.1F + 0.92F * smoothstep(-0.05F, 0.72F, u)) *
                        (1 - 0.2F * square(square(square(u))));
    const Vec2 heading = on_circle(slope + curve * along);
    const Vec2 profile =
        Vec2{heading.y - start.y, start.x - heading.x} * (length / (2 * pi * curve));
    // Each petal is dished and crinkled, and tilted so that it overlaps the next.
    const float lift = (0.6F + 1.3F * cup) * square(width) + 0.13F * width +
                       0.007F * u * fast_sine(1.3F * v + 0.8F * u + random.x) +
                       0.0012F * u * fast_sine(3.3F * v + random.y);
    const Vec2 flat = complex_product(Vec2{0.03F + profile.x - heading.y * lift, width}, around);
    MeshPaint paint =
        toward(organ.accent, smoothstep(0.3F + 0.6F * cup, 0, along) * (0.85F - 0.2F * square(v)));
    // Fine veins fan out from the base.
    if (level == organ_mesh_levels - 1)
      paint.tint *= 1 - 0.03F * (1.3F - u) * fast_sine(4 * v + 0.25F);
    return OrganMesh::Point{.position = {flat, profile.y + heading.x * lift}, .paint = paint};
  });
}

void add_stamens(OrganMesh& mesh, const Organ& organ, int level, RandomKey key) {
  constexpr std::array<int, organ_mesh_levels> counts{0, 12, 26};
  const int count = counts[level];
  const MeshPaint pollen = MeshPaint::fixed(pollen_color);
  for (int index = 0; index < count; ++index) {
    const Vec3 random = key.child(index).in_cube();
    const Vec2 around = on_circle(golden_angle * to_float(index));
    const float spread =
        (0.9F - 0.6F * organ.cup) * std::sqrt((to_float(index) + 1) / to_float(count));
    const Vec3 direction = glm::normalize(Vec3{around * spread, 1} + 0.12F * random);
    const Vec3 base{around * 0.035F, 0.01F};
    const Vec3 run = direction * (0.17F + 0.1F * spread + 0.03F * random.x);
    const float thickness = level == 1 ? 0.009F : 0.0065F;
    const Vec3 across = perpendicular(direction) * thickness;
    for (const Vec3& half_width : {across, glm::cross(direction, across)})
      mesh.add_sliver(base, run * 1.05F, half_width, toward(organ.accent, 0.8F), {});
    mesh.add_spheroid(base + run, perpendicular_toward(direction, random) * (3.2F * thickness),
                      2.4F * thickness, 2 + level, 1, [&pollen](float) { return pollen; });
  }
}

void add_drupelets(OrganMesh& mesh, const Organ& organ, int level, RandomKey key) {
  // A drupelet's radius relative to the berry's diameter: at most the first, and otherwise the
  // second over the square root of the count, which just covers the surface.
  constexpr float max_radius = 0.3F;
  constexpr float packing = 1.02F;
  // The berry narrows toward its tip by this fraction.
  constexpr float tip_narrowing = 0.16F;
  constexpr std::array<int, organ_mesh_levels> sides{4, 6, 10};
  const auto count = to_float(organ.drupelets);
  const float radius = std::min(max_radius, packing * std::sqrt(organ.elongation / count));
  const Vec3 orbit = Vec3{0.5F, organ.elongation / 2, 0.5F} - radius;
  mesh.add_spheroid(Vec3{0}, {0, orbit.y, 0}, orbit.x, sides[level], 1,
                    [](float) { return MeshPaint{Color{0.35F}}; });
  for (int index = 0; index < organ.drupelets; ++index) {
    const Vec3 random = key.child(index).in_cube();
    const float latitude = 1 - (2 * to_float(index) + 1) / count;
    const Vec2 around = on_circle(golden_angle * to_float(index)) *
                        (std::sqrt(1 - square(latitude)) * (1 - tip_narrowing * latitude));
    const Vec3 direction{around.x, latitude, around.y};
    const float own = radius * (1 + 0.14F * random.x);
    mesh.add_spheroid(direction * orbit + random * (0.16F * radius),
                      direction_or(direction / orbit, world_up) * own, own, sides[level], 0.62F,
                      [&random](float down) {
                        return MeshPaint{Color{(1.2F - 0.8F * down) * (1 + 0.2F * random.y)}};
                      });
  }
}

void add_smooth_fruit(OrganMesh& mesh, const Organ& organ, int level, RandomKey key) {
  constexpr std::array<int, organ_mesh_levels> sides{8, 14, 28};
  const Vec3 random = key.in_cube();
  // A round fruit, such as an apple, is hollow at both ends.
  const float hollow = 0.14F * smoothstep(1.15F, 0.95F, organ.elongation);
  mesh.add_surface(sides[level] * 3 / 4, sides[level], [&](float u, float v) {
    const Vec2 down = on_circle(u / 2);
    const float plumpness =
        0.5F * (1 - 0.07F * down.x + 0.02F * fast_sine(3 * v + random.x) * down.y);
    const Vec2 around = on_circle(-v) * (down.y * plumpness);
    const float length =
        organ.elongation * (0.5F + hollow / 3) - hollow * square(smoothstep(0.7F, 0, down.y));
    // One side has ripened further, and streaks run from end to end.
    const float blush =
        down.y * (0.22F * fast_sine(v + random.y) + 0.07F * fast_sine(9 * v + 0.6F * u));
    const float unripe = 0.3F * saturate(hollow * 7) *
                         smoothstep(0.02F, -0.3F, blush + 0.2F * down.x * down.y - 0.05F);
    MeshPaint paint = toward({0.2F, 0.2F, 0.03F}, unripe);
    paint.tint *= 1 - blush;
    return OrganMesh::Point{.position = {around.x, down.x * length, around.y}, .paint = paint};
  });
}

}  // namespace

OrganMesh flower_mesh(const Organ& organ, int level, RandomKey key) {
  OrganMesh mesh;
  // Flowers differ in how far they have opened.
  const float cup = saturate(organ.cup + 0.5F * square(square(key.uniform())) - 0.1F);
  for (int index = 0; index < organ.petals; ++index) {
    const bool is_inner = organ.petals > max_in_whorl && index % 2 == 1;
    add_petal(mesh, organ, level, to_float(index) / to_float(organ.petals),
              is_inner ? blend(cup, 1.0F, 0.4F) : cup * (organ.petals > max_in_whorl ? 0.75F : 1),
              key.child(index));
  }
  add_stamens(mesh, organ, level, key.named("stamens"));
  const MeshPaint calyx = calyx_paint(organ);
  mesh.add_spheroid({0, 0, -0.07F}, {0, 0, 0.1F}, 0.055F, 3 + 2 * level, 1, [&](float down) {
    return down < 0.3F ? MeshPaint::fixed(blend(organ.accent, pollen_color, 0.4F) * 0.6F) : calyx;
  });
  if (level > 0) add_sepals(mesh, {0, 0, -0.025F}, {0, 0, 1}, 0.2F, -0.15F, calyx);
  return mesh;
}

OrganMesh bud_mesh(const Organ& organ, int level) {
  OrganMesh mesh;
  const MeshPaint calyx = calyx_paint(organ);
  mesh.add_spheroid(
      {0, 0, 0.1F}, {0, 0, bud_size / 2}, 0.36F * bud_size, 4 + 4 * level, 1,
      [&](float down) { return down > 0.7F ? calyx : toward(organ.accent, 0.55F - 0.3F * down); });
  if (level > 0) add_sepals(mesh, {0, 0, -0.1F}, {0, 0, 1}, 0.2F, 0.9F, calyx);
  return mesh;
}

OrganMesh fruit_mesh(const Organ& organ, int level, RandomKey key) {
  OrganMesh mesh;
  if (organ.drupelets > 1) {
    add_drupelets(mesh, organ, level, key);
  } else {
    add_smooth_fruit(mesh, organ, level, key);
  }
  if (organ.sepals > 0) {
    add_sepals(mesh, {0, -0.49F * organ.elongation, 0}, {0, -1, 0}, organ.sepals, 0.2F,
               MeshPaint::fixed(1.5F * sepal_color));
  }
  return mesh;
}

}  // namespace ramify
