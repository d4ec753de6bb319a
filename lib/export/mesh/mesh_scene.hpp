// A scene as named meshes of triangles, between the walk and any file of them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/color.hpp"
#include "export/export.hpp"
#include "image/image.hpp"

namespace ramify {

/// glTF takes these just as they lie in memory.
struct MeshVertex {
  Vec3 position{};
  /// A unit vector.
  Vec3 normal{};
  /// V runs down a texture, as in glTF.
  Vec2 uv{};
  /// Linear, from 0 to 1. It multiplies the texture, if there is one.
  Color color{};

  bool operator==(const MeshVertex&) const = default;
};

/// Triangles of one material.
struct MeshPart {
  std::string name{};
  std::vector<MeshVertex> vertices{};
  /// Three for each triangle, anticlockwise from outside.
  std::vector<std::uint32_t> indices{};
  /// A PNG whose alpha cuts the outline; or empty.
  std::string texture{};
  /// A PNG that has that alpha in all four channels, for a format that takes it apart.
  std::string mask{};
  bool is_two_sided = false;
  bool is_lit = true;
  float roughness = 0.9F;

  /// Of its vertices.
  [[nodiscard]] Color mean_color() const;
};

struct MeshObject {
  std::string name;
  std::vector<MeshPart> parts{};

  [[nodiscard]] std::int64_t triangle_count() const;
};

/// A body, scaled, then turned about the vertical, then moved.
struct MeshInstance {
  std::string name;
  int body = 0;
  Vec3 position{0};
  float turn_degrees = 0;
  float scale = 1;
};

struct MeshScene {
  std::vector<MeshObject> bodies;
  std::vector<MeshInstance> placements;
  Tags tags;

  /// Counting a body once for each of its placements.
  [[nodiscard]] std::int64_t placed_triangles() const;
};

class PreparedScene;

/// Each specimen is a body of its own. Scattered plants share a few of each kind. Throws InputError
/// past 20 million triangles.
MeshScene mesh_scene(const Scene& scene, const PreparedScene& prepared,
                     const ExportOptions& options);

}  // namespace ramify
