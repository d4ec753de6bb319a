// A scene as named triangle meshes and their instances. It is the format-neutral step of a mesh
// export: mesh_scene builds it, and the glTF and OBJ writers read it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/color.hpp"
#include "export/export.hpp"
#include "geometry/view.hpp"
#include "image/image.hpp"

namespace ramify {

/// The glTF writer copies these structs to the file as they are, as interleaved attributes.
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
  /// The bytes of a PNG whose alpha gives a leaf's outline; empty if the part has no texture.
  std::string texture{};
  /// A PNG with the texture's alpha in all four channels, for OBJ, which needs a separate mask.
  std::string mask{};
  bool is_two_sided = false;
  /// False for an unlit plant, which is shown in exactly its own colours.
  bool is_lit = true;
  /// As in glTF's material model: from a mirror (0) to matte (1).
  float roughness = 0.9F;

  /// Returns the mean of the vertex colours.
  [[nodiscard]] Color mean_color() const;
};

/// One plant, the ground or the water, with a part for each material.
struct MeshObject {
  std::string name;
  std::vector<MeshPart> parts{};

  [[nodiscard]] std::int64_t triangle_count() const;
};

/// One appearance of an object in the scene: scaled, then rotated about the vertical, then moved.
struct MeshInstance {
  std::string name;
  /// An index into MeshScene::objects.
  int object = 0;
  Vec3 position{0};
  float yaw_degrees = 0;
  float scale = 1;
};

struct MeshScene {
  std::vector<MeshObject> objects;
  std::vector<MeshInstance> instances;
  /// The scene's camera.
  View view;
  /// The metadata to record in the file.
  Tags tags;

  /// Returns the number of triangles, counting an object once for each of its instances.
  [[nodiscard]] std::int64_t placed_triangles() const;
};

class PreparedScene;

/// Meshes the plants, the ground and the water. Each individually placed plant is an object of its
/// own, while scattered plants share a few objects for each kind of plant. Throws InputError if the
/// objects have more than max_scene_triangles (20 million; see mesh_scene.cpp).
MeshScene mesh_scene(const Scene& scene, const PreparedScene& prepared,
                     const ExportOptions& options);

}  // namespace ramify
