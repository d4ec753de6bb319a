#include "export/mesh/tangents.hpp"

namespace ramify {

// Each vertex takes the mean of its triangles' directions, after Lengyel, "Computing Tangent Space
// Basis Vectors for an Arbitrary Mesh".
std::vector<glm::vec4> tangents_of(const MeshPart& part) {
  std::vector<Vec3> rights(part.vertices.size(), Vec3{0});
  std::vector<Vec3> ups(part.vertices.size(), Vec3{0});
  for (std::size_t first = 0; first < part.indices.size(); first += 3) {
    const std::span corners = std::span(part.indices).subspan(first, 3);
    const MeshVertex& origin = part.vertices[corners[0]];
    const Vec3 side_a = part.vertices[corners[1]].position - origin.position;
    const Vec3 side_b = part.vertices[corners[2]].position - origin.position;
    const Vec2 uv_a = part.vertices[corners[1]].uv - origin.uv;
    const Vec2 uv_b = part.vertices[corners[2]].uv - origin.uv;
    const float determinant = uv_a.x * uv_b.y - uv_b.x * uv_a.y;
    if (determinant == 0) continue;
    const Vec3 right = direction_or((side_a * uv_b.y - side_b * uv_a.y) / determinant, Vec3{0});
    const Vec3 up = direction_or((side_a * uv_b.x - side_b * uv_a.x) / determinant, Vec3{0});
    for (const std::uint32_t index : corners) {
      rights[index] += right;
      ups[index] += up;
    }
  }
  std::vector<glm::vec4> tangents;
  tangents.reserve(part.vertices.size());
  for (std::size_t index = 0; index < part.vertices.size(); ++index) {
    const Vec3& normal = part.vertices[index].normal;
    const Vec3 tangent = perpendicular_toward(normal, rights[index]);
    tangents.emplace_back(tangent, glm::dot(glm::cross(normal, tangent), ups[index]) < 0 ? -1 : 1);
  }
  return tangents;
}

}  // namespace ramify
