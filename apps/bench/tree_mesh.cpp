#include "tree_mesh.hpp"

#include <algorithm>

#include "support/pixel_view.hpp"
#include "support/segments.hpp"

namespace ramify {
namespace {

constexpr float thinnest_tube_radius_pixels = 0.5F;
constexpr int min_sides = 3;
constexpr int max_sides = 16;
constexpr int max_signed_byte = 127;
constexpr Vec3 toward_eye{0, 0, -1};

PeerVertex vertex(const Vec3& position, const Vec3& normal) {
  const auto packed = [](float x) { return static_cast<std::int8_t>(x * max_signed_byte); };
  return {position, {packed(normal.x), packed(normal.y), packed(normal.z), 0}};
}

void add_line(TreeMesh& mesh, const Segment& segment, const Vec3& axis) {
  const Vec3 normal = perpendicular_toward(axis, toward_eye);
  mesh.line_vertices.push_back(vertex(segment.start, normal));
  mesh.line_vertices.push_back(vertex(segment.end, normal));
}

void add_tube(TreeMesh& mesh, const Segment& segment, const Vec3& axis) {
  const int sides = std::min(min_sides + floor_to_int(segment.start_radius), max_sides);
  const Vec3 across = perpendicular(axis);
  const Vec3 other_across = glm::cross(axis, across);
  const auto first = static_cast<std::uint32_t>(mesh.tube_vertices.size());
  for (int side = 0; side < sides; ++side) {
    const Vec2 direction = on_circle(to_float(side) / to_float(sides));
    const Vec3 normal = across * direction.x + other_across * direction.y;
    mesh.tube_vertices.push_back(vertex(segment.start + normal * segment.start_radius, normal));
    mesh.tube_vertices.push_back(vertex(segment.end + normal * segment.end_radius, normal));
    const std::uint32_t here = first + 2 * side;
    const std::uint32_t next = first + 2 * ((side + 1) % sides);
    mesh.tube_triangles.insert(mesh.tube_triangles.end(),
                               {here, next, next + 1, here, next + 1, here + 1});
  }
}

}  // namespace

TreeMesh mesh_of(const Scene& scene) {
  const PixelView view(scene);
  TreeMesh mesh;
  for_each_segment(scene, [&](Segment segment) {
    segment.start = view.point(segment.start);
    segment.end = view.point(segment.end);
    segment.start_radius = view.length(segment.start_radius);
    segment.end_radius = view.length(segment.end_radius);
    const Vec3 axis = direction_or(segment.end - segment.start, world_up);
    if (segment.start_radius >= thinnest_tube_radius_pixels) {
      add_tube(mesh, segment, axis);
    } else {
      add_line(mesh, segment, axis);
    }
  });
  return mesh;
}

}  // namespace ramify
