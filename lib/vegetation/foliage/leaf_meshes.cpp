// The models of leaves and of conifers' shoots; see organ_mesh.hpp. Unnamed coefficients are shape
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
  constexpr std::array<int, organ_mesh_levels> counts{40, 85, 130};
  constexpr int rosettes = 5;
  // Needles hide one another, so together they need this much more than their card's area.
  constexpr float overlap = 1.35F;
  constexpr Color twig_color{0.09F, 0.055F, 0.025F};
  // A shoot that is narrower than this has shorter needles, and more of them.
  constexpr float wide_shoot = 0.58F;
  const bool is_tufted = organ.shape == OrganShape::tufts;
  const float shortening = std::clamp(organ.width / wide_shoot, 0.35F, 1.0F);
  const int count = floor_to_int(to_float(counts[level]) / (is_tufted ? 0.45F : shortening));
  const float forward = 0.3F * shortening;
  const float length =
      is_tufted ? 0.62F * organ.width : glm::length(Vec2{forward, 0.45F * organ.width});
  const float half_width = overlap * area / (to_float(count) * length);

  OrganMesh mesh;
  for (int index = 0; index < count; ++index) {
    const Vec3 random = key.child(index).in_cube();
    const float rank = (to_float(index) + 0.5F) / to_float(count);
    const Vec2 around = on_circle(golden_angle * to_float(index) + 0.05F * random.x);
    Vec3 base{0, (0.98F - forward) * rank, 0};
    // The last needles close over the shoot's tip.
    const float spread =
        0.45F * organ.width * (1 - 0.8F * square(square(square(rank)))) * (1 + 0.15F * random.y);
    Vec3 direction{around.x * spread, forward, around.y * spread};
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
    mesh.add_sliver({0, is_tufted ? 0.95F : 1.05F - forward, 0},
                    {0, is_tufted ? -1.1F : forward - 1.2F, 0}, across, wood, wood);
  return mesh;
}

OrganMesh spray_mesh(const Organ& organ, float area, int level, RandomKey key) {
  // The branchlets of the spray, and the scaly cords on each. A coarse model has fewer and wider.
  constexpr std::array<std::pair<int, int>, organ_mesh_levels> counts{{{8, 4}, {11, 7}, {14, 10}}};
  constexpr float overlap = 1.35F;
  const auto [branchlets, cords] = counts[level];
  const float cord_length = 0.08F + 0.2F * organ.width;
  const float half_width = overlap * area / (to_float(branchlets * (cords + 2)) * cord_length);

  OrganMesh mesh;
  const auto add_cord = [&](const Vec3& base, const Vec3& run, float youth, RandomKey own) {
    const Color fresh{1.18F, 1.12F, 0.95F};
    mesh.add_sliver(base, run,
                    perpendicular_toward(direction_or(run, world_up), own.in_cube()) * half_width,
                    {Color{0.6F + 0.3F * youth}}, {blend(Color{0.9F}, fresh, youth)});
  };
  add_cord(Vec3{0}, world_up, 0.5F, key);
  for (int index = 0; index < branchlets; ++index) {
    const RandomKey own = key.child(index);
    const Vec3 random = own.in_cube();
    const float rank = (to_float(index) + 0.5F) / to_float(branchlets);
    const Vec2 around = on_circle(golden_angle * to_float(index) + 0.1F * random.x) *
                        (0.42F * organ.width * (1 - 0.8F * square(rank)));
    const Vec3 base{0, 0.72F * rank, 0};
    const Vec3 run = Vec3{around.x, 0.3F - 0.14F * rank, around.y} * (1 + 0.2F * random.y);
    add_cord(base, run * 1.15F, rank, own);
    for (int cord = 0; cord < cords; ++cord) {
      const float along = (to_float(cord) + 1) / to_float(cords + 1);
      const Vec3 direction =
          direction_or(glm::normalize(run) + 0.8F * own.child(cord).in_cube(), world_up);
      add_cord(base + run * along, direction * cord_length, along, own.child(-1 - cord));
    }
  }
  return mesh;
}

}  // namespace ramify
