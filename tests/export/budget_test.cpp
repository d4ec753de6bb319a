// ExportOptions::triangles: no file has more, whatever it holds, and few are left unused.
#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "export/meshes.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

TEST_CASE("a tree spends its whole budget, with its ground, and no more") {
  const std::int64_t budget = GENERATE(2000, 2001, 7777, 30'000);
  const MeshScene meshes =
      meshes_of(R"({"version": 2, "water": true, "objects": [)" + thinned("oak", 0.35F) + "]}",
                {.triangles = budget});
  REQUIRE(meshes.instances.size() == 3);
  // A card is two triangles, so one may be left.
  CHECK(meshes.placed_triangles() <= budget);
  CHECK(meshes.placed_triangles() >= budget - 1);
  CHECK(meshes.objects[1].triangle_count() <= budget / 25);
}

TEST_CASE("every kind of plant fits the least budget") {
  const std::string object = GENERATE(
      as<std::string>{}, R"({"type": "tree", "genome": "bamboo"})",
      R"({"type": "tree", "genome": "raspberry"})", R"({"type": "binary_tree", "depth": 12})",
      R"({"type": "leaf"})", R"({"type": "inflorescence"})", R"({"type": "rock"})",
      R"({"type": "scatter", "count": 20, "width": 60, "depth": 60, "plants": [)" +
          thinned("pine", 0.4F) + "]}");
  INFO(object);
  const MeshScene meshes = meshes_of(alone(object), {.triangles = min_export_triangles});
  CHECK(meshes.placed_triangles() <= min_export_triangles);
  // A rock or a sheet can only halve its cells' sides, which leaves a quarter of its triangles.
  CHECK(meshes.placed_triangles() >= min_export_triangles / 4);
}

TEST_CASE("a plant that fits its budget is not simplified at all") {
  const std::string scene = alone(thinned("maple", 0.6F));
  const MeshScene full = meshes_of(scene, {ExportDetail::high});
  const MeshScene budgeted = meshes_of(scene, {.triangles = full.placed_triangles()});
  REQUIRE(budgeted.objects.at(0).parts.size() == full.objects.at(0).parts.size());
  for (std::size_t index = 0; const MeshPart& part : full.objects[0].parts)
    CHECK((budgeted.objects[0].parts[index++].vertices == part.vertices));
}

TEST_CASE("a plant twice as large gets four times the triangles") {
  const std::string genome = R"("genome": {"extends": "oak", "min_length": 0.4})";
  const MeshScene meshes =
      meshes_of(alone(R"({"type": "tree", "height": 20, "position": [90, 0, 0], )" + genome +
                      R"(}, {"type": "tree", "height": 10, )" + genome + "}"),
                {.triangles = 5000});
  // Two oaks of one height may differ in width by a fifth.
  CHECK_THAT(to_float(meshes.objects.at(0).triangle_count()) /
                 to_float(meshes.objects.at(1).triangle_count()),
             WithinRel(4.0F, square(1.2F) - 1));
}

TEST_CASE("land without plants gets the whole budget") {
  // The largest grid within 2,000 triangles has 31 by 31 cells.
  CHECK(meshes_of(R"({"objects": []})", {.triangles = 2000}).placed_triangles() == 2 * 31 * 31);
}

TEST_CASE("a budget that cannot be met is refused") {
  const Scene wood = parse_scene(alone(
      R"({"type": "scatter", "count": 100, "width": 200, "depth": 200, "plants": [{"type": "tree"}]})"));
  CHECK_THROWS_WITH(export_scene(wood, "a.glb", {.triangles = 2000}),
                    ContainsSubstring("2000 triangles for 100 plants, which need 32 each"));
  CHECK_THROWS_WITH(export_scene(wood, "a.glb", {.triangles = 1999}),
                    ContainsSubstring("from 2000 to 20000000"));
  CHECK_THROWS_WITH(export_scene(wood, "a.svg", {.triangles = 5000}),
                    StartsWith("a.svg: an SVG has no triangles"));
}

TEST_CASE("a baked tree has the same bytes on any number of threads") {
  const Scene scene = parse_scene(alone(thinned("cherry", 0.25F), "bloom"));
  const auto file_on = [&scene](int threads) {
    std::string bytes;
    with_threads(threads,
                 [&] { bytes = export_scene(scene, "a.glb", {.triangles = 3000}).files[0].bytes; });
    return bytes;
  };
  CHECK((file_on(1) == file_on(5)));
}

}  // namespace
}  // namespace ramify
