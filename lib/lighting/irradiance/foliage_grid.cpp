#include "lighting/irradiance/foliage_grid.hpp"

#include <tuple>

namespace ramify {
namespace {

/// Averaged over all directions, a flat piece shows this fraction of its area.
constexpr float mean_projection = 0.5F;

/// Returns about the sum of what a thin surface reflects and transmits; thin_surface_optics
/// (shading/reflectance-inl.hpp) has each of the two.
Color scattering_albedo(const Color& color, const Material& material) {
  const float strongest = std::max({color.r, color.g, color.b, 1e-4F});
  const Color deepened = blend(Color{1}, color / strongest, saturate(1 - strongest) / 2);
  const Color sum = color * (1.0F + 2 * material.translucency * deepened);
  return sum / std::max(strongest * (1 + 2 * material.translucency), 1.0F);
}

}  // namespace

FoliageGrid::FoliageGrid(const GridShape& shape)
    : shape_(shape),
      box_{shape.origin, shape.origin + Vec3(shape.cells) * shape.cell_size},
      view_{.scale = 1 / shape.cell_size},
      cells_(shape.size()) {}

// These thresholds are in cells, which are this sink's pixels. Even a small leaf stays a card,
// since a splat is not quite where its leaf is.
const LodThresholds& FoliageGrid::lod() const {
  static constexpr LodThresholds coarse{.tube_radius = infinity,
                                        .relief_radius = infinity,
                                        .organ_mesh_length = infinity,
                                        .flatness = 0.3F,
                                        .vector_length = 1e6F,
                                        .card_area = 0.06F,
                                        .splat_area = 0.4F,
                                        .proxy_spread = 0.6F,
                                        .baked_height = 12};
  return coarse;
}

bool FoliageGrid::may_show(const Sphere& bounds) {
  return box_.distance_to(bounds.center) <= bounds.radius;
}

void FoliageGrid::add(const Tube& tube) {
  deposit_rod(tube.start.center, tube.end.center, (tube.start.radius + tube.end.radius) / 2,
              tube.start.color);
}

void FoliageGrid::add(const Vector& vector) {
  deposit_rod(vector.start, vector.end, (vector.start_radius + vector.end_radius) / 2,
              vector.color);
}

void FoliageGrid::add(const Card& card) {
  const float area = glm::length(glm::cross(card.along, card.across)) * 2 *
                     card.material->card_texture->coverage();
  const Color albedo = scattering_albedo(card.color, *card.material);
  const int steps = std::clamp(ceil_to_int(glm::length(card.along) / shape_.cell_size), 1, 8);
  for (int step = 0; step < steps; ++step) {
    deposit(card.base + card.along * ((to_float(step) + 0.5F) / to_float(steps)),
            area * mean_projection / to_float(steps), albedo);
  }
}

void FoliageGrid::add(const Splat& splat) {
  deposit(splat.center, splat.area * mean_projection,
          scattering_albedo(splat.color, *splat.material));
}

void FoliageGrid::add(const Mesh& mesh) {
  for (const Triangle& triangle : mesh.triangles) {
    const Vertex& first = mesh.vertices[triangle[0]];
    deposit_triangle(first.position, mesh.vertices[triangle[1]].position,
                     mesh.vertices[triangle[2]].position,
                     scattering_albedo(glm::max(first.color, 0.0F), *mesh.material));
  }
}

// The triangle is bisected across its longest side until its parts fit in cells. Putting all of a
// large triangle's area in one cell would leave a dark spot on it.
void FoliageGrid::deposit_triangle(Vec3 a, Vec3 b, Vec3 c, const Color& albedo) {
  while (glm::distance(a, b) < std::max(glm::distance(b, c), glm::distance(c, a))) {
    std::tie(a, b, c) = std::tuple(b, c, a);
  }
  const float longest = glm::distance(a, b);
  const Vec3 center = (a + b + c) / 3.0F;
  if (!may_show({center, longest})) return;

  // A sliver under this fraction of a cell's face blocks too little light for a spot to show.
  constexpr float negligible_area = 0.01F;
  // Far from the origin, rounding could keep a tiny triangle from ever getting smaller.
  constexpr float precision = 1e-6F;
  const float projected_area = glm::length(glm::cross(b - a, c - a)) / 2 * mean_projection;
  const Vec3 middle = (a + b) / 2.0F;
  if (longest <= shape_.cell_size || projected_area < negligible_area * square(shape_.cell_size) ||
      longest < precision * glm::length(center)) {
    return deposit(center, projected_area, albedo);
  }
  deposit_triangle(a, middle, c, albedo);
  deposit_triangle(middle, b, c, albedo);
}

void FoliageGrid::deposit_rod(const Vec3& start, const Vec3& end, float radius,
                              const Color& albedo) {
  const float length = glm::distance(start, end);
  const int steps = std::clamp(ceil_to_int(length / shape_.cell_size), 1, 256);
  // A thick limb is deposited as a ring of thin rods inside it.
  const int rods = std::clamp(floor_to_int(5 * radius / shape_.cell_size), 1, 64);
  const Vec3 axis = direction_or(end - start, world_up);
  const Vec3 across = rods > 1 ? perpendicular(axis) * (0.6F * radius) : Vec3{0};
  // A thick limb is solid, so it blocks more light than scattered leaves of the same area do.
  const float area = (rods > 1 ? 2.0F : 1.0F) * pi / 2 * radius * length / to_float(steps * rods);
  for (int rod = 0; rod < rods; ++rod) {
    const Vec2 around = rods > 1 ? on_circle(to_float(rod) / to_float(rods)) : Vec2{0};
    const Vec3 offset = across * around.x + glm::cross(axis, across) * around.y;
    for (int step = 0; step < steps; ++step) {
      deposit(blend(start, end, (to_float(step) + 0.5F) / to_float(steps)) + offset, area,
              glm::min(albedo, 1.0F));
    }
  }
}

void FoliageGrid::deposit(const Vec3& point, float area, const Color& albedo) {
  const Vec3 grid_position = (point - shape_.origin) * view_.scale - 0.5F;
  const glm::ivec3 low{floor_to_int(grid_position.x), floor_to_int(grid_position.y),
                       floor_to_int(grid_position.z)};
  for (int axis = 0; axis < 3; ++axis) {
    if (low[axis] < 0 || low[axis] >= shape_.cells[axis] - 1) return;
  }
  const Vec3 high = grid_position - Vec3(low);
  const float depth = area * square(view_.scale);
  const Float4 parts{albedo.r, albedo.g, albedo.b, 1};
  for (int y = 0; y < 2; ++y) {
    for (int z = 0; z < 2; ++z) {
      const float weight = depth * (y == 0 ? 1 - high.y : high.y) * (z == 0 ? 1 - high.z : high.z);
      Float4* pair =
          &cells_[(low.y + y) * shape_.slice_size() + (low.z + z) * shape_.cells.x + low.x];
      pair[0] += parts * (weight * (1 - high.x));
      pair[1] += parts * (weight * high.x);
    }
  }
}

}  // namespace ramify
