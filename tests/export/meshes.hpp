// Test helpers that mesh a scene, and judge the meshes as another program would.
#pragma once

#include <fstream>
#include <map>
#include <string>

#include "export/mesh/mesh_scene.hpp"
#include "image/files/read.hpp"
#include "render/prepared_scene.hpp"
#include "scene/load.hpp"
#include "support/scratch_folder.hpp"

namespace ramify {

inline MeshScene meshes_of(const std::string& text, const ExportOptions& options = {}) {
  const Scene scene = parse_scene(text);
  PreparedScene prepared;
  prepared.set(scene);
  return mesh_scene(scene, prepared, options);
}

/// Returns a scene of one object, given as JSON, with no ground.
inline std::string alone(const std::string& object, const std::string& season = "summer") {
  return R"({"version": 2, "ground": false, "season": ")" + season + R"(", "objects": [)" + object +
         "]}";
}

/// Returns a species with fewer twigs, as an object of a scene, so that tests are quick.
inline std::string thinned(const std::string& species, float min_length) {
  return R"({"type": "tree", "genome": {"extends": ")" + species + R"(", "min_length": )" +
         std::to_string(min_length) + "}}";
}

inline Image decoded(const std::string& png) {
  const ScratchFolder folder;
  std::ofstream(folder / "texture.png", std::ios::binary) << png;
  return read_image(folder / "texture.png");
}

/// Returns the stored value of the texel at a texture coordinate. The texture repeats.
inline glm::vec4 texel_at(const Image& texture, Vec2 uv) {
  const int x =
      std::min(floor_to_int(glm::fract(uv.x) * to_float(texture.width())), texture.width() - 1);
  const int y =
      std::min(floor_to_int(glm::fract(uv.y) * to_float(texture.height())), texture.height() - 1);
  return {texture.sample(x, y, 0), texture.sample(x, y, 1), texture.sample(x, y, 2),
          texture.sample(x, y, 3)};
}

inline Color linear_color_of(const glm::vec4& texel) {
  return {srgb_to_linear(texel.r), srgb_to_linear(texel.g), srgb_to_linear(texel.b)};
}

/// Calls `visit` with the three vertices of each triangle.
template <class Visit>
void for_each_triangle(const MeshPart& part, const Visit& visit) {
  for (std::size_t first = 0; first < part.indices.size(); first += 3) {
    visit(part.vertices.at(part.indices[first]), part.vertices.at(part.indices[first + 1]),
          part.vertices.at(part.indices[first + 2]));
  }
}

/// Returns a triangle's normal, whose length is twice its area.
inline Vec3 face_of(const MeshVertex& a, const MeshVertex& b, const MeshVertex& c) {
  return glm::cross(b.position - a.position, c.position - a.position);
}

}  // namespace ramify
