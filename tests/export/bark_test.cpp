// The textures of exported bark show what the renderer draws.
#include "export/mesh/tangents.hpp"
#include "export/meshes.hpp"
#include "shading/kernels.hpp"
#include "support/catch.hpp"
#include "support/worlds.hpp"

namespace ramify {
namespace {

/// A straight trunk of radius 1, which is tall enough to repeat its texture.
const char* const barked_post = R"({"type": "tree", "genome": {"length": 60, "radius": 1,
    "taper": 1, "min_length": 70, "bark": {"color": "#806040", "ridges": 8, "roughness": 1}}})";

TEST_CASE("a trunk's textures hold the colours and normals of the renderer's bark kernel") {
  const MeshScene meshes = meshes_of(alone(barked_post));
  const MeshPart& limbs = meshes.objects.at(0).parts.at(0);
  const Image colors = decoded(limbs.textures->color);
  const Image normals = decoded(limbs.textures->normal);

  // The trunk's strip is found from the mesh's U, well away from its ends.
  float left = infinity;
  float right = -infinity;
  for (const MeshVertex& vertex : limbs.vertices) {
    if (vertex.position.y < 20 || vertex.position.y > 50) continue;
    left = std::min(left, vertex.uv.x * to_float(colors.width()));
    right = std::max(right, vertex.uv.x * to_float(colors.width()));
  }
  const float texels_per_radius = (right - left) / (2 * pi);
  // The bottom of the texture is 3 radii under the ground.
  const int row = colors.height() / 2;
  const float distance = (to_float(colors.height() - row) - 0.5F) / texels_per_radius - 3;

  const auto points = std::make_unique<ShadingPoints>();
  points->count = 200;
  for (int i = 0; i < points->count; ++i) {
    points->normal.set(i, {0, 0, 1});
    points->axis.set(i, world_up);
    points->color.set(i, srgb(0x806040));
    points->texture.set(i, {(to_float(i) + 0.5F) / (right - left), distance, 1});
    points->height[i] = 50;
    points->radius[i] = 1;
    points->ridges[i] = 8;
  }
  apply_bark(grown(parse_scene(alone(barked_post))).plants.at(0).bark, {.scale = texels_per_radius},
             0, *points);
  float most_tilt = 0;
  for (int i = 0; i < points->count; ++i) {
    const Vec3 normal = glm::normalize(points->normal.at(i));
    const int column = floor_to_int(left + 0.5F) + i;
    for (int channel = 0; channel < 3; ++channel) {
      // One step of 8 bits.
      CHECK_THAT(colors.sample(column, row, channel),
                 WithinAbs(linear_to_srgb(points->color.at(i)[channel]), 1 / 255.0));
      CHECK_THAT(normals.sample(column, row, channel),
                 WithinAbs(0.5F + normal[channel] / 2, 1 / 255.0));
    }
    most_tilt = std::max(most_tilt, std::abs(normal.x));
  }
  CHECK(most_tilt > 0.3F);
}

TEST_CASE("on a trunk, the texture's right is anticlockwise and its top is up, as in the kernel") {
  const MeshScene meshes = meshes_of(alone(barked_post), {ExportDetail::low});
  const MeshPart& limbs = meshes.objects.at(0).parts.at(0);
  const std::vector<glm::vec4> tangents = tangents_of(limbs);
  int on_side = 0;
  for (std::size_t index = 0; index < tangents.size(); ++index) {
    const Vec3& normal = limbs.vertices[index].normal;
    if (std::abs(normal.y) > 0.01F) continue;
    CHECK(glm::dot(Vec3(tangents[index]), glm::cross(world_up, normal)) > 0.5F);
    CHECK(tangents[index].w == 1);
    ++on_side;
  }
  CHECK(on_side > 0);
}

TEST_CASE("bark repeats along a limb without a seam") {
  const Image colors = decoded(
      meshes_of(alone(barked_post), {ExportDetail::low}).objects.at(0).parts.at(0).textures->color);
  // The trunk's strip takes more than the first fifth of the texture.
  const auto step_below = [&colors](int row) {
    float sum = 0;
    for (int x = 0; x < colors.width() / 5; ++x)
      sum += std::abs(colors.sample(x, row, 1) - colors.sample(x, (row + 1) % colors.height(), 1));
    return sum;
  };
  float largest_step = 0;
  for (int row = 0; row + 1 < colors.height(); ++row)
    largest_step = std::max(largest_step, step_below(row));
  CHECK(step_below(colors.height() - 1) <= largest_step);
}

TEST_CASE("a limb's texture times its vertex colour is the colour of its wood, thick or thin") {
  // Smooth bark has almost no pattern, but is mottled by up to a quarter.
  const MeshScene meshes = meshes_of(alone(R"({"type": "tree", "genome": {"min_length": 0.3,
      "taper": 0.55, "bark": {"color": "#a02020", "twig_color": "#2020a0", "roughness": 0,
      "wiggle": 0}}})",
                                           "winter"),
                                     {ExportDetail::low});
  const MeshPart& limbs = meshes.objects.at(0).parts.at(0);
  const Image colors = decoded(limbs.textures->color);
  const auto [lowest, highest] = std::ranges::minmax(
      limbs.vertices, {}, [](const MeshVertex& vertex) { return vertex.position.y; });
  const auto color_of = [&colors](const MeshVertex& vertex) {
    return linear_color_of(texel_at(colors, vertex.uv)) * vertex.color;
  };
  CHECK(color_of(lowest).r > 10 * color_of(lowest).b);
  CHECK_THAT(color_of(highest).b, WithinRel(srgb(0x2020a0).b, 0.25F));
  CHECK_THAT(color_of(highest).r, WithinRel(srgb(0x2020a0).r, 0.25F));
}

TEST_CASE("plants with the same bark share its textures, and an unlit plant has none") {
  const std::string post = barked_post;
  const MeshScene meshes =
      meshes_of(alone(post + ", " + post + R"(, {"type": "binary_tree"})"), {ExportDetail::low});
  CHECK(meshes.objects.at(0).parts.at(0).textures == meshes.objects.at(1).parts.at(0).textures);
  CHECK(meshes.objects.at(2).parts.at(0).textures == nullptr);
}

}  // namespace
}  // namespace ramify
