#include "export/mesh/limb_solids.hpp"

#include "vegetation/wood/limb_profile.hpp"

namespace ramify {
namespace {

constexpr std::uint32_t no_vertex = std::numeric_limits<std::uint32_t>::max();

}  // namespace

LimbSolids::LimbSolids(const PlantAtOrigin& plant, BarkAtlases& atlases)
    : atlas_(plant.plant().is_lit() ? &atlases.of(plant.plant()) : nullptr),
      trunk_radius_(plant.grower().root().limb_radius),
      bark_offset_(bark_offset_of(plant.grower())),
      part_{.is_closed = true, .is_lit = plant.plant().is_lit()} {}

std::uint32_t LimbSolids::vertex_at(std::uint32_t point, MeshVertex vertex, Vec2 tiling_uv) {
  vertex.position = surface_.position_of(point);
  if (point >= latest_vertices_.size()) latest_vertices_.resize(point + 1, no_vertex);
  for (std::uint32_t index = latest_vertices_[point]; index != no_vertex;
       index = earlier_vertices_[index]) {
    if (part_.vertices[index] == vertex) return index;
  }
  earlier_vertices_.push_back(latest_vertices_[point]);
  latest_vertices_[point] = static_cast<std::uint32_t>(part_.vertices.size());
  part_.vertices.push_back(vertex);
  part_.tiling_uvs.push_back(tiling_uv);
  return latest_vertices_[point];
}

void LimbSolids::add(const Mesh& mesh) {
  const BarkStrip* strip =
      atlas_ == nullptr ? nullptr : &atlas_->strip_for(mesh, trunk_radius_, bark_offset_);
  const std::vector<std::uint32_t> points = surface_.weld(mesh.vertices, mesh.triangles);
  for (const Triangle& triangle : mesh.triangles) {
    if (!surface_.add({points[triangle[0]], points[triangle[1]], points[triangle[2]]})) continue;
    for (const auto corner : triangle) {
      const Vertex& source = mesh.vertices[corner];
      // V is scaled so that a unit of it is as long on the bark as a unit of U, the circumference.
      const Vec2 tiling_uv{source.texture.x, -source.texture.y / (2 * pi)};
      MeshVertex vertex{{}, direction_or(source.normal, world_up), tiling_uv, source.color};
      if (strip != nullptr) {
        vertex.uv = atlas_->uv_of(*strip, source.texture.x, source.texture.y - bark_offset_);
        vertex.color /= strip->color;
      }
      vertex.color = glm::clamp(vertex.color, 0.0F, 1.0F);
      part_.indices.push_back(vertex_at(points[corner], vertex, tiling_uv));
    }
  }
}

// A cap runs against the direction of its rim's edges, so that it faces out as the limb does.
void LimbSolids::cap(std::span<const std::uint32_t> rim) {
  if (rim.size() == 3) {
    // Only a thin limb has three sides, so its cap can do without vertices of its own.
    surface_.add({surface_.point_at(rim[2]), surface_.point_at(rim[1]), surface_.point_at(rim[0])});
    for (const int side : {2, 1, 0}) part_.indices.push_back(part_.indices[rim[side]]);
    return;
  }
  const auto position_at = [&](std::size_t side) {
    return surface_.position_of(surface_.point_at(rim[side % rim.size()]));
  };
  Vec3 center{0};
  for (std::size_t side = 0; side < rim.size(); ++side)
    center += position_at(side) / to_float(rim.size());
  Vec3 normal{0};
  for (std::size_t side = 0; side < rim.size(); ++side)
    normal += glm::cross(position_at(side + 1) - center, position_at(side) - center);

  // The whole cap has the colour and the texel of one vertex of its rim.
  MeshVertex vertex = part_.vertices[part_.indices[rim[0]]];
  const Vec2 tiling_uv = part_.tiling_uvs[part_.indices[rim[0]]];
  vertex.normal = direction_or(normal, world_up);
  const std::uint32_t hub = surface_.new_point(center);
  for (std::size_t side = 0; side < rim.size(); ++side) {
    const std::array points{hub, surface_.point_at(rim[(side + 1) % rim.size()]),
                            surface_.point_at(rim[side])};
    surface_.add(points);
    for (const std::uint32_t point : points)
      part_.indices.push_back(vertex_at(point, vertex, tiling_uv));
  }
}

void LimbSolids::close() {
  for (const std::vector<std::uint32_t>& rim : surface_.holes()) cap(rim);
}

MeshPart LimbSolids::finish() && {
  if (atlas_ != nullptr && !part_.indices.empty()) part_.textures = atlas_->textures();
  return std::move(part_);
}

}  // namespace ramify
