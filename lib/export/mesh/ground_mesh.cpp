#include "export/mesh/ground_mesh.hpp"

#include <memory>

#include "shading/kernels.hpp"

namespace ramify {
namespace {

/// A grid whose lines lie at core * sinh(u) from its middle, for even steps of u. They are nearly
/// evenly spaced within the core; beyond it, the spacing grows in proportion to the distance.
struct Grid {
  Vec2 middle;
  float core;
  float step;
  int cells;

  [[nodiscard]] Vec3 origin() const { return {middle.x, 0, middle.y}; }
  [[nodiscard]] float offset(int line) const {
    const float growth = portable::exp(step * (to_float(line) - to_float(cells) / 2));
    return core * (growth - 1 / growth) / 2;
  }
};

Grid grid_for(const Land& land, std::span<const Box> plants, std::optional<float> size, int cells) {
  constexpr float room_around_plants = 1.5F;
  constexpr float bare_core = 300;  // Metres, when there are no plants.
  constexpr float max_size_over_core = 200;
  Box area;
  for (const Box& plant : plants) area.add(plant);
  const float near =
      area.empty()
          ? bare_core
          : room_around_plants * std::max({area.size().x, area.size().y, area.size().z, 1e-3F}) / 2;
  const bool is_landscape = area.empty() || land.ground().mountains.height > 0;
  const float half = size ? *size / 2 : is_landscape ? std::max(land.extent(), near) : near;
  const float core = std::clamp(near, half / max_size_over_core, half);
  const float last_u = portable::log(half / core + std::sqrt(square(half / core) + 1));
  return {area.empty() ? Vec2{0} : Vec2{area.center().x, area.center().z}, core,
          2 * last_u / to_float(cells), cells};
}

void color_ground(const Environment& environment, const Grid& grid,
                  std::span<MeshVertex> vertices) {
  // In this view a pixel spans about one cell everywhere, so shading averages any finer pattern.
  const View view{
      .eye = {grid.middle.x, environment.land.height(grid.middle) + grid.core, grid.middle.y},
      .perspective = true,
      .scale = 1 / grid.step};
  const auto points = std::make_unique<ShadingPoints>();
  while (!vertices.empty()) {
    points->count =
        static_cast<int>(std::min<std::size_t>(vertices.size(), ShadingPoints::capacity));
    for (int i = 0; i < points->count; ++i) {
      points->position.set(i, grid.origin() + vertices[i].position);
      points->normal.set(i, vertices[i].normal);
    }
    apply_ground(environment, view, *points);
    for (int i = 0; i < points->count; ++i)
      vertices[i].color = glm::clamp(points->color.at(i), 0.0F, 1.0F);
    vertices = vertices.subspan(points->count);
  }
}

/// `shape` gives each vertex its height and its normal.
template <class Shaper>
MeshPart grid_part(const char* name, const Grid& grid, int stride, const Shaper& shape) {
  MeshPart part{name};
  const auto row_length = static_cast<std::uint32_t>(grid.cells / stride + 1);
  for (int row = 0; row <= grid.cells; row += stride) {
    for (int column = 0; column <= grid.cells; column += stride) {
      const Vec2 offset{grid.offset(column), grid.offset(row)};
      const auto own = static_cast<std::uint32_t>(part.vertices.size());
      MeshVertex& vertex = part.vertices.emplace_back();
      vertex.position = {offset.x, 0, offset.y};
      vertex.uv = 0.5F + offset / (2 * grid.offset(grid.cells));
      shape(vertex, grid.step * glm::length(Vec3{offset, grid.core}));
      if (row == 0 || column == 0) continue;
      const std::uint32_t behind = own - row_length;
      part.indices.insert(part.indices.end(), {behind - 1, own - 1, own, behind - 1, own, behind});
    }
  }
  return part;
}

}  // namespace

GroundMeshes ground_meshes(const Environment& environment, std::span<const Box> plants,
                           std::optional<float> size, int cells) {
  const Land& land = environment.land;
  if (!land.exists() || size == 0 || (land.ground().shadow_catcher && !size)) return {};
  const Grid grid = grid_for(land, plants, size, cells);
  std::vector<MeshObject> objects{{"ground"}};
  objects[0].parts.push_back(grid_part("ground", grid, 1, [&](MeshVertex& vertex, float cell) {
    const Vec2 position = grid.middle + Vec2{vertex.position.x, vertex.position.z};
    vertex.position.y = land.height(position);
    vertex.normal = land.normal(position - cell / 2, cell);
  }));
  color_ground(environment, grid, objects[0].parts[0].vertices);

  if (const std::optional<Water>& water = land.water()) {
    MeshPart part = grid_part("water", grid, cells, [&water](MeshVertex& vertex, float /*cell*/) {
      vertex.position.y = water->level;
      vertex.normal = world_up;
      vertex.color = water->color;
    });
    constexpr float still_roughness = 0.03F;
    constexpr float ripple_roughness = 0.3F;
    part.roughness = still_roughness + ripple_roughness * water->ripple;
    objects.push_back({"water", {std::move(part)}});
  }
  return {grid.origin(), std::move(objects)};
}

}  // namespace ramify
