#include "export/export.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text/strings.hpp"
#include "export/mesh/gltf.hpp"
#include "export/mesh/obj.hpp"
#include "export/svg/svg_sink.hpp"
#include "render/prepared_scene.hpp"
#include "render/render.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

Export export_meshes(const Scene& scene, const PreparedScene& prepared,
                     const std::filesystem::path& file, const ExportOptions& options) {
  const World& world = prepared.geometry->world;
  const MeshScene meshes = mesh_scene(scene, prepared, options);
  if (meshes.instances.empty() || (world.plants.empty() && !world.drawings.empty())) {
    throw InputError(file.string() + ": the scene has no plants or ground to make a mesh of" +
                     (world.drawings.empty() ? "" : "; flat models go to .svg"));
  }
  Export result;
  if (export_format(file) == ExportFormat::glb) {
    result.files.push_back({file, glb_of(meshes)});
  } else {
    result.files = obj_files(meshes, file);
  }
  result.counted = "triangles";
  result.count = meshes.placed_triangles();
  if (!world.drawings.empty()) result.left_out.emplace_back("flat models");
  return result;
}

Export export_svg(const Scene& scene, const PreparedScene& prepared,
                  const std::filesystem::path& file, ExportDetail detail) {
  // Indexed by ExportDetail.
  constexpr std::array magnifications{0.5F, 1.0F, 4.0F};
  SvgDocument document;
  View view = prepared.framing.view;
  // An SVG has no depth of field.
  view.far_blur = 0;
  SvgSink sink(view, magnifications[static_cast<std::size_t>(detail)], scene.image.background,
               document);
  prepared.geometry->vegetation.draw(sink);
  prepared.geometry->drawings.draw(sink);
  if (document.mark_count() == 0) {
    throw InputError(file.string() + ": the camera sees no plant and no flat model");
  }
  Export result;
  result.files.push_back({file, document.finish(scene, tags_of(scene))});
  result.counted = "shapes";
  result.count = static_cast<std::int64_t>(document.mark_count());
  if (prepared.land->exists()) result.left_out.emplace_back("ground");
  if (scene.image.shows_sky()) result.left_out.emplace_back("sky");
  if (std::ranges::any_of(prepared.geometry->world.plants, &Plant::is_lit))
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
  if (options.triangles && export_format(file) == ExportFormat::svg)
    throw InputError(file.string() + ": an SVG has no triangles to limit; use --detail");
  if (options.triangles &&
      (*options.triangles < min_export_triangles || *options.triangles > max_export_triangles)) {
    throw InputError(fmt::format("--triangles {}: expected a number from {} to {}",
                                 *options.triangles, min_export_triangles, max_export_triangles));
  }
  PreparedScene prepared;
  prepared.set(scene);
  Export result = export_format(file) == ExportFormat::svg
                      ? export_svg(scene, prepared, file, options.detail)
                      : export_meshes(scene, prepared, file, options);
  if (!prepared.geometry->world.emitters.empty()) result.left_out.emplace_back("particles");
  return result;
}

}  // namespace ramify
