// Mesh export: the shape, detail and placing of the meshes, and what each format leaves out.
#include "export/export.hpp"

#include <map>

#include "core/error.hpp"
#include "export/meshes.hpp"
#include "export/svg/card_outline.hpp"
#include "render/prepared_scene.hpp"
#include "scene/load.hpp"
#include "support/catch.hpp"
#include "vegetation/foliage/leaf_and_flower_shapes.hpp"

namespace ramify {
namespace {

float area_of(const MeshPart& part) {
  float area = 0;
  for_each_triangle(
      part, [&area](const auto&... corners) { area += glm::length(face_of(corners...)) / 2; });
  return area;
}

TEST_CASE("a trunk's mesh is a cylinder, welded, capped and facing out") {
  const MeshScene meshes = meshes_of(
      R"({"ground": false, "objects": [{"type": "tree", "name": "post", "position": [5, 0, 2],
    "genome": {"length": 3, "radius": 0.5, "taper": 1, "min_length": 4, "bark": {"color": "#c08040", "roughness": 0}}}]})");
  REQUIRE(meshes.instances.size() == 1);
  CHECK(meshes.instances[0].name == "post");
  CHECK(meshes.instances[0].position == Vec3{5, 0, 2});
  const MeshPart& limbs = meshes.objects[0].parts.at(0);
  const float base = pi * square(0.5F);
  const float dome = 2 * base;
  CHECK_THAT(area_of(limbs), WithinRel(2 * pi * 0.5F * 3 + dome + base, 0.01F));
  CHECK(limbs.vertices.size() < limbs.indices.size() / 2);
  for_each_triangle(limbs, [](const MeshVertex& a, const MeshVertex& b, const MeshVertex& c) {
    CHECK(glm::dot(glm::normalize(face_of(a, b, c)), a.normal) > 0.5F);
  });
}

TEST_CASE("lower detail gives far fewer triangles but the same area of foliage") {
  const std::string scene =
      R"({"ground": false, "objects": [{"type": "tree", "genome": {"extends": "maple", "min_length": 0.2}}]})";
  const MeshScene low = meshes_of(scene, {ExportDetail::low});
  const MeshScene high = meshes_of(scene, {ExportDetail::high});
  CHECK(low.placed_triangles() < high.placed_triangles() / 3);
  const auto foliage = [](const MeshScene& meshes) {
    float area = 0;
    for (const MeshPart& part : meshes.objects[0].parts)
      area += part.is_cutout() ? area_of(part) : 0;
    return area;
  };
  CHECK_THAT(foliage(low), WithinRel(foliage(high), 0.15F));
}

TEST_CASE("berries, ground and water have outward-facing triangles") {
  const MeshScene meshes = meshes_of(
      R"({"water": true, "season": "summer", "objects": [{"type": "tree", "genome": "raspberry"}]})");
  std::map<std::string, int> faces;
  for (const MeshObject& object : meshes.objects) {
    for (const MeshPart& part : object.parts) {
      if (part.name == "tree.limbs") continue;
      for_each_triangle(part, [&](const MeshVertex& a, const MeshVertex& b, const MeshVertex& c) {
        faces[part.name] += glm::dot(face_of(a, b, c), a.normal) > 0 ? 1 : -1000;
      });
    }
  }
  for (const char* name : {"tree.berries", "tree.foliage", "ground", "water"})
    CHECK(faces[name] > 0);
}

TEST_CASE("the ground has the land's heights, over the square that is asked for") {
  const std::string scene =
      R"({"ground": {"relief": 0, "hills": {"height": 0}, "mounds": [{"radius": 10, "height": 3}]}, "objects": []})";
  const MeshScene meshes = meshes_of(scene, {.ground_size = 50});
  Box bounds;
  for (const MeshVertex& vertex : meshes.objects.at(0).parts[0].vertices)
    bounds.add(vertex.position);
  CHECK(glm::distance(bounds.size(), Vec3{50, 3, 50}) < 0.05F);
  CHECK(meshes_of(scene, {.ground_size = 0}).objects.empty());
}

TEST_CASE("scattered plants share a few meshes, and are too many for OBJ") {
  const std::string scene =
      R"({"ground": false, "objects": [{"type": "scatter", "count": 900, "width": 400, "depth": 400, "plants": [{"type": "tree", "genome": "pine"}]}]})";
  const MeshScene meshes = meshes_of(scene, {ExportDetail::low});
  CHECK(meshes.instances.size() == 900);
  CHECK(meshes.objects.size() == 4);
  CHECK_THROWS_WITH(export_scene(parse_scene(scene), "a.obj"), ContainsSubstring("write .glb"));
}

TEST_CASE("a traced outline encloses the area that its card texture covers") {
  const CardTexture& card_texture =
      organ_texture(GENERATE(OrganShape::oval, OrganShape::blossom, OrganShape::petal));

  float area = 0;
  for (const std::vector<Vec2>& loop : outline_of(card_texture)) {
    for (std::size_t i = 0; i < loop.size(); ++i)
      area +=
          (loop[i].x * loop[(i + 1) % loop.size()].y - loop[i].y * loop[(i + 1) % loop.size()].x) /
          2;
  }
  CHECK_THAT(area, WithinRel(card_texture.coverage() * 2, 0.015F));
}

TEST_CASE("an export names the parts of the scene that its format leaves out") {
  const Scene flat = parse_scene(R"({"objects": [{"type": "persian_rug"}]})");
  CHECK_THROWS_WITH(export_scene(flat, "a.glb"), EndsWith("flat models go to .svg"));
  CHECK_THROWS_AS(export_scene(flat, "a.fbx"), InputError);
  const Scene mixed = parse_scene(
      R"({"objects": [{"type": "binary_tree"}, {"type": "persian_rug"}, {"type": "particles"}]})");
  CHECK(export_scene(mixed, "a.glb", {ExportDetail::low}).left_out ==
        std::vector<std::string>{"flat models", "particles"});
}

TEST_CASE("a plant far from the origin has exactly the mesh that it has at the origin") {
  const auto limbs_at = [](const std::string& x) {
    return meshes_of(R"({"ground": false, "objects": [{"type": "tree", "genome": "oak",
                         "season": "winter", "position": [)" +
                         x + ", 0, 0]}]}",
                     {ExportDetail::low})
        .objects.at(0)
        .parts.at(0)
        .vertices;
  };
  CHECK(std::ranges::equal(limbs_at("35000"), limbs_at("0"), {}, &MeshVertex::position,
                           &MeshVertex::position));
}

}  // namespace
}  // namespace ramify
