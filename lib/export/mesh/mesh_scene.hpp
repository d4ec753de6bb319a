// A scene as named triangle meshes and their instances. It is the format-neutral step of a mesh
// export: mesh_scene builds it, and the glTF and OBJ writers read it.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "core/color.hpp"
#include "export/export.hpp"
#include "geometry/view.hpp"
#include "image/image.hpp"

namespace ramify {

inline constexpr float matte_roughness = 0.9F;

/// Returns the MeshPart::roughness of a surface with this Material::gloss.
inline float roughness_of(float gloss) {
  constexpr float gloss_smoothing = 0.6F;
  return matte_roughness - gloss_smoothing * gloss;
}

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

/// The images of one material, each as the bytes of a PNG. Several parts may share them.
struct MeshTextures {
  /// What they show, "bark" or "foliage", for the names of their files.
  std::string subject{};
  /// If there is a mask, this image's alpha gives the outline of the leaves.
  std::string color{};
  /// That alpha in all four channels, for OBJ, which needs a separate mask. It is empty for a solid
  /// surface.
  std::string mask{};
  /// Normals in tangent space; it may be empty.
  std::string normal{};
};

/// Triangles of one material.
struct MeshPart {
  std::string name{};
  std::vector<MeshVertex> vertices{};
  /// Three for each triangle, anticlockwise from outside.
  std::vector<std::uint32_t> indices{};
  /// For limbs, a second texture coordinate for each vertex, with U going once around. It is empty
  /// for other parts.
  std::vector<Vec2> tiling_uvs{};
  /// It is null if the part has only its vertex colours.
  std::shared_ptr<const MeshTextures> textures{};
  /// True if every edge has two triangles, once vertices with the same position are merged.
  bool is_closed = false;
  bool is_two_sided = false;
  /// False for an unlit plant, which is shown in exactly its own colours.
  bool is_lit = true;
  /// As in glTF's material model: from a mirror (0) to matte (1).
  float roughness = matte_roughness;

  /// True if the part is cut to an outline by its texture's alpha.
  [[nodiscard]] bool is_cutout() const { return textures && !textures->mask.empty(); }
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
/// objects have more than max_export_triangles, or if ExportOptions::triangles is too few for so
/// many plants.
MeshScene mesh_scene(const Scene& scene, const PreparedScene& prepared,
                     const ExportOptions& options);

}  // namespace ramify
