// The models of leaves and of shoots of needles; see organ_mesh.hpp. Unnamed coefficients are shape
// data, in units of the organ's size.
#include <array>

#include "vegetation/foliage/organ_mesh.hpp"

namespace ramify {

void OrganMesh::add_sliver(const Vec3& base, const Vec3& run, const Vec3& half_width,
                           const Paint& base_paint, const Paint& tip_paint) {
  // The normals lean outward, as if the strip were round.
  constexpr float roundness = 0.6F;
  const auto first = static_cast<int>(points.size());
  const Vec3 face = direction_or(glm::cross(half_width, run), world_up);
  const Vec3 lean = direction_or(half_width, face) * roundness;
  const Vec3 shoulder = base + run * 0.7F;
  points.insert(points.end(), {{base, face, base_paint},
                               {shoulder + half_width, face + lean, tip_paint},
                               {base + run, face, tip_paint},
                               {shoulder - half_width, face - lean, tip_paint}});
  add_quad(triangles, first, first + 1, first + 2, first + 3);
}

OrganMesh leaf_mesh(const Organ& organ, int level, RandomKey key) {
  // The cells along the midrib and across the leaf, at each level.
  constexpr std::array<std::pair<int, int>, organ_mesh_levels> cells{{{3, 2}, {6, 4}, {12, 8}}};
  const Vec3 random = key.in_cube();
  const Vec3 more = key.child(0).in_cube();
  // In turns: how far the midrib arches downward and twists, over its whole length.
  const float arch = organ.curl * (0.2F + 0.16F * random.x) + 1e-3F;
  const float twist = organ.curl * 0.17F * random.y;
  const float sweep = organ.curl * 0.16F * random.z;
  // In half widths: how far the edges roll under, and how high their ripples are.
  const float roll = organ.curl * (0.3F + 0.55F * more.x);
  const float ripple = level > 0 ? organ.curl * 0.2F : 0;
  const Vec2 fold = on_circle(organ.fold / 360 * (1 + 0.5F * more.y));

  OrganMesh mesh;
  mesh.add_surface(cells[level].second, cells[level].first, [&](float across, float u) {
    // The card's v runs along Z x Y, which is -X.
    const float v = 1 - 2 * across;
    // The arch is centred, so that the leaf's chord keeps the direction of its card.
    const Vec2 heading = on_circle(arch * (u - 0.5F));
    const Vec2 start = on_circle(-arch / 2);
    const Vec3 midrib = Vec3{0, heading.y - start.y, heading.x - start.x} / (2 * pi * arch);
    const float height =
        std::abs(v) * fold.y +
        square(v) * (ripple * fast_sine(2.3F * u + more.z + (v > 0 ? 0.3F : 0)) - roll);
    const Vec2 section = complex_product(Vec2{-v * fold.x, height}, on_circle(twist * (u - 0.3F))) *
                         (organ.width / 2);
    return OrganMesh::Point{.position = midrib + Vec3{section.x + sweep * u * (u - 1), 0, 0} +
                                        Vec3{0, heading.y, heading.x} * section.y,
                            .texture = {u, v}};
  });
  return mesh;
}

OrganMesh needles_mesh(const Organ& organ, float area, int level, RandomKey key) {
  // A coarse model has fewer and wider needles.
  constexpr std::array<int, organ_mesh_levels> counts{40, 90, 130};
  constexpr int rosettes = 5;
  // Needles hide one another, so together they need this much more than their card's area.
  constexpr float overlap = 1.35F;
  constexpr Color twig_color{0.09F, 0.055F, 0.025F};
  const int count = counts[level];
  const bool is_tufted = organ.shape == OrganShape::tufts;
  const float length = is_tufted ? organ.width / 2 : glm::length(Vec2{0.3F, 0.45F * organ.width});
  const float half_width = overlap * area / (to_float(count) * length);

  OrganMesh mesh;
  for (int index = 0; index < count; ++index) {
    const Vec3 random = key.child(index).in_cube();
    const float rank = (to_float(index) + 0.5F) / to_float(count);
    const Vec2 around = on_circle(golden_angle * to_float(index) + 0.05F * random.x);
    Vec3 base{0, 0.68F * rank, 0};
    // The last needles close over the shoot's tip.
    const float spread =
        0.45F * organ.width * (1 - 0.8F * square(square(square(rank)))) * (1 + 0.15F * random.y);
    Vec3 direction{around.x * spread, 0.3F, around.y * spread};
    if (is_tufted) {
      const int rosette = index % rosettes;
      const Vec2 side = on_circle(golden_angle * to_float(rosette));
      base.y = (to_float(rosette) + 0.5F) / rosettes;
      direction = Vec3{around.x, random.y, around.y} + 0.8F * Vec3{side.x, 0, side.y};
    }
    direction = direction_or(direction, world_up);
    const float shade = 1 + 0.12F * random.z;
    mesh.add_sliver(base, direction * (length * (1 + 0.1F * random.x)),
                    perpendicular_toward(direction, key.child(-1 - index).in_cube()) * half_width,
                    {Color{0.72F * shade}}, {Color{1.08F * shade}});
  }
  const OrganMesh::Paint wood = OrganMesh::Paint::fixed(twig_color);
  for (const Vec3& across : {Vec3{0.012F, 0, 0}, Vec3{0, 0, 0.012F}})
    mesh.add_sliver({0, is_tufted ? 0.95F : 0.75F, 0}, {0, is_tufted ? -1.1F : -0.9F, 0}, across,
                    wood, wood);
  return mesh;
}

}  // namespace ramify
