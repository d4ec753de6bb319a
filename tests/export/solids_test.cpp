// Exported limbs are closed solids, as a printer needs them to be.
#include <tuple>

#include "export/meshes.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

/// Returns the number of edges that do not have exactly two triangles, one running each way.
/// Vertices are the same if their positions are.
int unpaired_edges(const MeshPart& part) {
  std::map<std::tuple<float, float, float>, int> points;
  const auto point_of = [&points](const MeshVertex& vertex) {
    const Vec3& at = vertex.position;
    return points.try_emplace({at.x, at.y, at.z}, static_cast<int>(points.size())).first->second;
  };
  std::map<std::pair<int, int>, int> uses;
  for_each_triangle(part, [&](const MeshVertex& a, const MeshVertex& b, const MeshVertex& c) {
    const std::array corners{point_of(a), point_of(b), point_of(c)};
    for (int side = 0; side < 3; ++side) ++uses[{corners[side], corners[(side + 1) % 3]}];
  });
  int unpaired = 0;
  for (const auto& [edge, count] : uses) {
    const bool is_paired =
        count == 1 && edge.first != edge.second && uses.contains({edge.second, edge.first});
    unpaired += is_paired ? 0 : 1;
  }
  return unpaired;
}

/// By the divergence theorem. It is negative if the triangles face inward.
double enclosed_volume(const MeshPart& part) {
  double volume = 0;
  for_each_triangle(part, [&](const MeshVertex& a, const MeshVertex& b, const MeshVertex& c) {
    volume += glm::dot(a.position, face_of(a, b, c)) / 6;
  });
  return volume;
}

TEST_CASE("every edge of the limbs has two triangles, at every detail and budget") {
  const std::string scene = GENERATE(
      alone(thinned("oak", 0.6F), "winter"), alone(thinned("spruce", 0.5F)),
      // In the wind, under snow, with its foot in a slope.
      R"({"version": 2, "season": "winter", "wind": {"speed": 12},
          "ground": {"snow_line": -100, "mounds": [{"radius": 10, "height": 4, "center": [5, 0, 0]}]},
          "objects": [)" +
          thinned("cherry", 0.5F) + "]}",
      alone(R"({"type": "binary_tree", "depth": 9})"),
      // Three limbs leave one ring, and two of them are the same.
      alone(R"({"type": "lsystem", "axiom": "F[F][F]F[+F]F", "depth": 0, "style": "tubes"})"));
  const ExportOptions options =
      GENERATE(ExportOptions{ExportDetail::low}, ExportOptions{ExportDetail::high},
               ExportOptions{.triangles = 2000});
  INFO(scene << " at detail " << static_cast<int>(options.detail));
  const MeshScene meshes = meshes_of(scene, options);
  const MeshPart& limbs = meshes.objects.at(0).parts.at(0);
  REQUIRE_THAT(limbs.name, EndsWith(".limbs"));
  CHECK(unpaired_edges(limbs) == 0);
  CHECK(enclosed_volume(limbs) > 0);
}

TEST_CASE(
    "a post encloses the volume of a cylinder and a dome, and has a hole without a triangle") {
  MeshPart post = meshes_of(alone(R"({"type": "tree", "genome": {"length": 3, "radius": 0.5,
                                      "taper": 1, "min_length": 4, "bark": {"roughness": 0}}})"),
                            {ExportDetail::high})
                      .objects.at(0)
                      .parts.at(0);
  // The surface is within 0.3 pixels of a round one, whose radius is over 250: 0.12%, or twice that
  // in its cross section. The dome has at most 8 rings, which lose 1% of a tenth of the volume.
  CHECK_THAT(enclosed_volume(post), WithinRel(pi * 0.25 * 3 + 2 * pi * 0.125 / 3, 0.0035));
  post.indices.resize(post.indices.size() - 3);
  CHECK(unpaired_edges(post) == 3);
}

}  // namespace
}  // namespace ramify
