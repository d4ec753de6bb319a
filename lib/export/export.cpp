#include "export/export.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "export/gltf.hpp"
#include "export/obj.hpp"
#include "export/svg_canvas.hpp"
#include "render/render.hpp"
#include "render/stage.hpp"
#include "scene/wording.hpp"

namespace ramify {
namespace {

Export export_meshes(const Scene& scene, const Stage& stage, const std::filesystem::path& file,
                     const ExportOptions& options) {
  const World& world = stage.cast->world;
  const MeshScene meshes = mesh_scene(scene, stage, options);
  if (meshes.placements.empty() || (world.plants.empty() && !world.drawings.empty())) {
    throw InputError(file.string() + ": the scene has no plants or ground to make a mesh of" +
                     (world.drawings.empty() ? "" : "; flat models go to .svg"));
  }
  Export result;
  if (export_format(file) == ExportFormat::glb) {
    result.files.push_back({file, glb_of(meshes)});
  } else {
    result.files = obj_files(meshes, file);
  }
  result.contents = fmt::format("{} triangles", meshes.placed_triangles());
  if (!world.drawings.empty()) result.left_out.emplace_back("flat models");
  return result;
}

Export export_svg(const Scene& scene, const Stage& stage, const std::filesystem::path& file,
                  ExportDetail detail) {
  constexpr std::array magnifications{0.5F, 1.0F, 4.0F};
  SvgDocument document;
  SvgCanvas canvas(stage.framing.view, magnifications[static_cast<std::size_t>(detail)],
                   scene.image.background, document);
  stage.cast->grove.draw(canvas);
  stage.cast->artwork.draw(canvas);
  if (document.mark_count() == 0) {
    throw InputError(file.string() + ": the camera sees no plant and no flat model");
  }
  Export result;
  result.files.push_back({file, document.finish(scene, tags_of(scene))});
  result.contents = fmt::format("{} shapes", document.mark_count());
  if (stage.land->exists()) result.left_out.emplace_back("ground");
  if (scene.image.shows_sky()) result.left_out.emplace_back("sky");
  if (std::ranges::any_of(stage.cast->world.plants, &Plant::is_lit))
    result.left_out.emplace_back("light");
  return result;
}

}  // namespace

ExportFormat export_format(const std::filesystem::path& file) {
  constexpr std::array<std::string_view, 3> extensions{".glb", ".obj", ".svg"};
  const std::optional<int> found = find_word(file.extension().native(), extensions);
  if (!found) {
    throw InputError(file.string() + ": unknown format; end the name with .glb, .obj or .svg");
  }
  return static_cast<ExportFormat>(*found);
}

Export export_scene(const Scene& scene, const std::filesystem::path& file,
                    const ExportOptions& options) {
  Stage stage;
  stage.set(scene);
  Export result = export_format(file) == ExportFormat::svg
                      ? export_svg(scene, stage, file, options.detail)
                      : export_meshes(scene, stage, file, options);
  if (!stage.cast->world.springs.empty()) result.left_out.emplace_back("particles");
  return result;
}

}  // namespace ramify
