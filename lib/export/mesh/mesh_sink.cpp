#include "export/mesh/mesh_sink.hpp"

#include <bit>

#include "export/mesh/foliage_texture.hpp"
#include "vegetation/foliage/leaf_and_flower_shapes.hpp"
#include "vegetation/foliage/organ_painter.hpp"

namespace ramify {
namespace {

constexpr int recent_vertices = 1 << 16;

}  // namespace

MeshDetail full_detail() {
  constexpr float pixels = 2000;
  constexpr float no_area = 1e-6F;
  return {pixels,
          {.tube_radius = 0,
           .vector_length = infinity,
           .card_area = no_area,
           .splat_area = no_area,
           .proxy_spread = 0}};
}

bool is_ball(const Material& material) {
  return material.card_texture == &organ_texture(OrganShape::ball);
}

Card card_for(const Splat& splat) {
  const float side = std::sqrt(splat.area / splat.material->card_texture->coverage());
  const RandomKey key(std::bit_cast<std::uint32_t>(splat.center.x + splat.center.z));
  Card card = disk_card(splat.center, splat.normal, key.in_cube(), side);
  card.color = splat.color;
  card.material = splat.material;
  return card;
}

MeshSink::MeshSink(const PlantAtOrigin& plant, const MeshDetail& detail, std::int64_t max_triangles,
                   BarkAtlases& atlases)
    : view_{.scale = detail.pixels / plant.size},
      lod_(detail.lod),
      spare_triangles_(max_triangles),
      limbs_(plant, atlases),
      recent_(recent_vertices) {}

MeshPart& MeshSink::part_for(const char* role, const Material& material, bool is_cutout) {
  const Material* cutout_material = is_cutout ? &material : nullptr;
  for (OpenPart& open_part : open_parts_) {
    if (open_part.role == std::string_view(role) && open_part.cutout_material == cutout_material)
      return open_part.part;
  }
  open_parts_.push_back({role,
                         cutout_material,
                         {.is_two_sided = is_cutout,
                          .is_lit = material.kind != Material::Kind::flat,
                          .roughness = roughness_of(material.gloss)}});
  return open_parts_.back().part;
}

std::uint32_t MeshSink::index_for(MeshPart& part, MeshVertex vertex) {
  vertex.normal = direction_or(vertex.normal, world_up);
  vertex.color = glm::clamp(vertex.color, 0.0F, 1.0F);
  RandomKey key;
  for (const float number :
       {vertex.position.x, vertex.position.y, vertex.position.z, vertex.uv.x}) {
    key = key.child(std::bit_cast<std::int32_t>(number));
  }
  std::uint32_t& index = recent_[key.index_below(recent_vertices)];
  if (index >= part.vertices.size() || part.vertices[index] != vertex) {
    index = static_cast<std::uint32_t>(part.vertices.size());
    part.vertices.push_back(vertex);
  }
  return index;
}

void MeshSink::append(MeshPart& part, std::span<const Triangle> triangles) {
  for (Triangle triangle : triangles) {
    const MeshVertex& a = corners_[triangle[0]];
    const MeshVertex& b = corners_[triangle[1]];
    const MeshVertex& c = corners_[triangle[2]];
    const Vec3 face = glm::cross(b.position - a.position, c.position - a.position);
    if (!(glm::length(face) > 0)) continue;
    // A sheet is drawn from both sides, so its triangles may come either way round.
    if (part.is_two_sided && glm::dot(face, a.normal) < 0) std::swap(triangle[1], triangle[2]);
    --spare_triangles_;
    for (const auto corner : triangle) part.indices.push_back(index_for(part, corners_[corner]));
  }
}

void MeshSink::add(const Tube& tube) { limbs_.add(mesher_.mesh(tube)); }

void MeshSink::add(const Vector& vector) {
  const Vec3 axis = direction_or(vector.end - vector.start, world_up);
  const float radius = std::max({vector.start_radius, vector.end_radius, 1e-12F});
  const Ring start{.center = vector.start,
                   .axis = axis,
                   .across = perpendicular(axis),
                   .radius = vector.start_radius,
                   .color = vector.color,
                   .height = infinity,
                   .sides = sides_for(radius * view_.scale, lod_.flatness)};
  Ring end = start;
  end.center = vector.end;
  end.radius = vector.end_radius;
  end.bark_distance = glm::distance(vector.start, vector.end) / radius;
  add(Tube{.start = start, .end = end, .material = vector.material});
}

// A picture draws a berry as a card that faces the eye. Here it must be round from every side.
void MeshSink::add_ball(const Vec3& center, float radius, const Color& color,
                        const Material& material) {
  const int cells = std::clamp(sides_for(radius * view_.scale, lod_.flatness), 4, 16);
  const int rows = (cells + 1) / 2;
  std::vector<Triangle> triangles;
  corners_.clear();
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= cells; ++column) {
      const Vec2 uv{to_float(column) / to_float(cells), to_float(row) / to_float(rows)};
      const Vec2 down = on_circle(uv.y / 2);
      const Vec2 around = on_circle(column == cells ? 0 : uv.x) * (row % rows == 0 ? 0 : down.y);
      const Vec3 normal{around.x, down.x, around.y};
      const auto at = [&](int back, int up) {
        return static_cast<std::uint16_t>(corners_.size() - back - up * (cells + 1));
      };
      if (row > 0 && column > 0) {
        triangles.insert(triangles.end(),
                         {{at(1, 1), at(0, 1), at(0, 0)}, {at(1, 1), at(0, 0), at(1, 0)}});
      }
      corners_.push_back({center + normal * radius, normal, uv, color});
    }
  }
  append(part_for("berries", material), triangles);
}

void MeshSink::add(const Card& card) {
  if (is_ball(*card.material)) {
    return add_ball(card.base + card.along / 2.0F, glm::length(card.along) / 2, card.color,
                    *card.material);
  }
  Vec3 normal = glm::cross(card.along, card.across);
  if (normal.y < 0) normal = -normal;
  corners_.clear();
  for (const float u : {0.0F, 1.0F}) {
    for (const float v : {-1.0F, 1.0F}) {
      corners_.push_back({card.base + card.along * u + card.across * v,
                          normal,
                          {0.5F + v / 2, 1 - u},
                          card.color});
    }
  }
  constexpr std::array<Triangle, 2> quad{{{0, 2, 3}, {0, 3, 1}}};
  append(part_for("foliage", *card.material, true), quad);
}

void MeshSink::add(const Splat& splat) {
  const Material& material = *splat.material;
  if (is_ball(material))
    return add_ball(splat.center, std::sqrt(splat.area / (2 * pi)), splat.color, material);
  add(card_for(splat));
}

void MeshSink::add(const Disk& disk) {
  add_ball(disk.center, disk.radius, disk.fill.color, *disk.fill.material);
}

void MeshSink::add(const Mesh& mesh) {
  if (mesh.material->bark != nullptr) return limbs_.add(mesh);
  const bool is_cutout = mesh.material->card_texture != nullptr;
  MeshPart& part = part_for(is_cutout         ? "foliage"
                            : mesh.is_sheet() ? "sheets"
                                              : "rock",
                            *mesh.material, is_cutout);
  part.is_two_sided = mesh.is_sheet();
  corners_.clear();
  for (const Vertex& vertex : mesh.vertices) {
    // A sheet has no texture coordinates, so its vertices get their positions as seen from the
    // front.
    const Vec2 uv = is_cutout ? Vec2{0.5F + vertex.texture.y / 2, 1 - vertex.texture.x}
                              : Vec2{vertex.position.x, -vertex.position.y};
    corners_.push_back({vertex.position, vertex.normal, uv, vertex.color});
  }
  append(part, mesh.triangles);
}

std::optional<MeshObject> MeshSink::finish(const std::string& name) && {
  if (!is_overfull()) limbs_.close();
  if (is_overfull()) return std::nullopt;
  MeshObject object{name};
  if (limbs_.triangle_count() > 0)
    object.parts.emplace_back(std::move(limbs_).finish()).name = name + ".limbs";
  int foliage_count = 0;
  for (OpenPart& open_part : open_parts_) {
    if (open_part.part.indices.empty()) continue;
    open_part.part.name = name + "." + open_part.role;
    if (open_part.cutout_material != nullptr) {
      if (++foliage_count > 1) open_part.part.name += std::to_string(foliage_count);
      paint_foliage(*open_part.cutout_material, open_part.part);
    }
    object.parts.push_back(std::move(open_part.part));
  }
  return object;
}

std::optional<MeshObject> mesh_in_detail(const PlantToMesh& model, const MeshDetail& detail,
                                         std::int64_t max_triangles, BarkAtlases& atlases) {
  MeshSink sink(model.plant, detail, max_triangles, atlases);
  model.plant.draw(sink);
  return std::move(sink).finish(model.name);
}

}  // namespace ramify
