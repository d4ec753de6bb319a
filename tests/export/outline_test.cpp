// A tree of 10,000 triangles has the outline and the density of its render, from every side.
//
// All the tolerances come from one length. If the cards divided the sphere around a tree evenly,
// each would stand for a ball with the sphere's radius over the cube root of their number.
// Flattening that ball moves a leaf by at most its radius, and by 1 / sqrt(5) of that in the root
// mean square. The mesh may therefore differ from the render as much as leaves that are moved so
// far would, and no more.
#include <fmt/format.h>

#include "export/mesh_coverage.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace ramify {
namespace {

/// In a smaller picture the renderer would draw splats, which are denser than the leaves.
constexpr int outline_pixels = 960;
constexpr int outline_triangles = 10'000;
/// About half the triangles are in cards, of two each.
constexpr float expected_cards = outline_triangles / 4.0F;

/// A tree's render and the view that made it.
struct Portrait {
  View view;
  Coverage coverage{outline_pixels};
};

Portrait portrait_of(const std::string& scene, const Sphere& frame, const Vec3& to_eye) {
  const auto triple = [](const Vec3& v) { return fmt::format("[{}, {}, {}]", v.x, v.y, v.z); };
  const Scene framed = parse_scene(
      scene, "scene.json",
      overrides_of_flags(
          {fmt::format("--size {0}x{0}", outline_pixels), "--set image.background=transparent",
           "--set image.glare=0",
           fmt::format(R"(--set camera={{"projection": "orthographic", "view_height": {}, )"
                       R"("position": {}, "look_at": {}}})",
                       2 * frame.radius, triple(frame.center + to_eye * (3 * frame.radius)),
                       triple(frame.center))}));
  PreparedScene prepared;
  prepared.set(framed);
  Portrait portrait{prepared.framing.view};
  const Image image = render(framed, {.sample_type = SampleType::float32}).image;
  for (int index = 0; float& pixel : portrait.coverage.pixels) {
    pixel = image.sample(index % outline_pixels, index / outline_pixels, 3);
    ++index;
  }
  return portrait;
}

/// Returns a sphere whose diameter is the longest side of an object's box.
Sphere frame_around(const MeshObject& object) {
  Box box;
  for (const MeshPart& part : object.parts) {
    for (const MeshVertex& vertex : part.vertices) box.add(vertex.position);
  }
  return {box.center(), std::max({box.size().x, box.size().y, box.size().z}) / 2};
}

/// Each is a difference from the render, divided by its tolerance.
struct Mismatch {
  float outline = 0;
  float density = 0;
  float area = 0;
};

Mismatch mismatch_of(const Coverage& mesh, const Coverage& rendered) {
  constexpr int directions = 16;
  // An outline is measured without the last stray twigs.
  constexpr float stray_fraction = 0.01F;
  constexpr int blocks_across = 10;
  const float radius = outline_pixels / 2.0F;
  const float largest_move = radius / std::cbrt(expected_cards);
  const float typical_move = largest_move / std::sqrt(5.0F);

  Mismatch mismatch;
  for (int index = 0; index < directions; ++index) {
    const Vec2 direction = on_circle(to_float(index) / directions);
    const float error =
        mesh.extent(direction, stray_fraction) - rendered.extent(direction, stray_fraction);
    mismatch.outline = std::max(mismatch.outline, std::abs(error) / largest_move);
  }
  constexpr int block = outline_pixels / blocks_across;
  const int step = ceil_to_int(typical_move);
  const Coverage blocks = rendered.in_blocks(block);
  mismatch.density = difference_between(mesh.in_blocks(block), blocks) /
                     std::max(difference_between(rendered.in_blocks(block, {step, 0}), blocks),
                              difference_between(rendered.in_blocks(block, {0, step}), blocks));
  // A disk's area changes by twice the fraction that its radius does.
  mismatch.area = std::abs(mesh.area() / rendered.area() - 1) / (2 * typical_move / radius);
  return mismatch;
}

TEST_CASE("at 10,000 triangles a tree has the outline and density of its render from every side") {
  const std::string scene =
      GENERATE(alone(R"({"type": "tree", "genome": "oak"})"), alone(thinned("spruce", 0.2F)),
               alone(thinned("willow", 0.2F)), alone(thinned("cherry", 0.2F), "bloom"),
               alone(thinned("oak", 0.25F), "winter"));
  const MeshScene meshes = meshes_of(scene, {.triangles = outline_triangles});
  const MeshObject& tree = meshes.objects.at(0);
  REQUIRE(tree.parts.back().name == "tree.cards");
  const MeshRasterizer rasterizer(tree);
  for (const Vec2 angles : {Vec2{0, 0}, Vec2{100, 0}, Vec2{225, 35}, Vec2{0, 89}}) {
    INFO(scene << " from azimuth " << angles.x << " and elevation " << angles.y);
    const Portrait portrait =
        portrait_of(scene, frame_around(tree), direction_at(angles.x, angles.y));
    const Mismatch mismatch = mismatch_of(rasterizer.coverage(portrait.view), portrait.coverage);
    CHECK(mismatch.outline < 1);
    CHECK(mismatch.density < 1);
    CHECK(mismatch.area < 1);
  }
}

TEST_CASE("those tolerances refuse a tree that is seen from behind, or has lost half its cards") {
  const std::string scene = alone(thinned("oak", 0.3F));
  MeshObject tree = meshes_of(scene, {.triangles = outline_triangles}).objects.at(0);
  const Portrait front = portrait_of(scene, frame_around(tree), {0, 0, 1});
  View behind = front.view;
  behind.right = -behind.right;
  const Mismatch mirrored = mismatch_of(MeshRasterizer(tree).coverage(behind), front.coverage);
  CHECK(mirrored.outline > 1);
  CHECK(mirrored.density > 1);

  constexpr std::size_t card_indices = 6;
  std::vector<std::uint32_t>& indices = tree.parts.back().indices;
  for (std::size_t index = 0; index < indices.size(); ++index) {
    if (index / card_indices % 2 == 1) indices[index] = 0;
  }
  CHECK(mismatch_of(MeshRasterizer(tree).coverage(front.view), front.coverage).area > 1);
}

}  // namespace
}  // namespace ramify
