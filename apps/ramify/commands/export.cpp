// ramify export: writes a scene's geometry as a mesh or an SVG.
#include "export/export.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands/commands.hpp"
#include "console.hpp"
#include "core/system/parallel.hpp"
#include "core/text/strings.hpp"
#include "image/files/output_file.hpp"
#include "json_reports.hpp"
#include "outputs/name_pattern.hpp"
#include "scene/json/message_text.hpp"
#include "scene/load.hpp"

namespace ramify {
namespace {

std::string export_json(const Export& result) {
  Json files = Json::array();
  for (const ExportedFile& file : result.files)
    files.push_back({{"file", file.path.string()}, {"bytes", file.bytes.size()}});
  return json_document({{"file", result.files.back().path.string()},
                        {result.counted, result.count},
                        {"files", files},
                        {"left_out", result.left_out}});
}

}  // namespace

void run_export(const ExportArguments& arguments) {
  constexpr std::array<std::string_view, 3> details{"low", "medium", "high"};
  const std::optional<int> detail = find_word(arguments.detail, details);
  if (!detail)
    refuse_flag("--detail", arguments.detail,
                "unknown level" + suggestion(arguments.detail, details));
  std::ignore = export_format(arguments.output);
  const Scene scene =
      load_shot(arguments.scene, overrides_of(arguments.edits))->scene_at(arguments.frame);
  const std::string output = NamePattern(arguments.output, {.scene = arguments.scene})
                                 .name_for(scene.clock.frame, scene.seed);
  protect_input(arguments.scene, "the scene", output);
  prepare_output(output);

  Export result;
  with_threads(one_thread_per_processor, [&] {
    result =
        export_scene(scene, output, {static_cast<ExportDetail>(*detail), arguments.ground_size});
  });
  for (const ExportedFile& file : result.files) {
    protect_input(arguments.scene, "the scene", file.path);
    for (const auto& genome : scene.source.genome_files.paths)
      protect_input(genome, "a genome", file.path);
  }
  for (const ExportedFile& file : result.files) write_file(file.path, file.bytes);
  if (arguments.json) write_file("-", export_json(result));
  if (arguments.quiet) return;
  print_message(
      fmt::format("{}: {} {}, {}{}{}", output, result.count, result.counted,
                  size_text(result.files.back().bytes.size()),
                  result.left_out.empty() ? "" : "; left out: ", fmt::join(result.left_out, ", ")));
}

}  // namespace ramify
