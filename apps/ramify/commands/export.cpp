// ramify export: writes a scene's geometry as a mesh or an SVG.
#include "export/export.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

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

Json export_json(const Export& result) {
  Json files = Json::array();
  for (const ExportedFile& file : result.files)
    files.push_back({{"file", file.path.string()}, {"bytes", file.bytes.size()}});
  return {{"file", result.files.back().path.string()},
          {result.counted, result.count},
          {"files", files},
          {"left_out", result.left_out}};
}

/// Returns the file for each seed. Throws InputError if one cannot be written, or if two are the
/// same.
std::vector<std::string> export_names(const ExportArguments& arguments, int frame,
                                      const std::vector<Seed>& seeds) {
  const NamePattern pattern(arguments.output, {.scene = arguments.scene});
  std::vector<std::string> names;
  std::map<std::filesystem::path, Seed> owners;
  for (const Seed seed : seeds) {
    const std::filesystem::path name = names.emplace_back(pattern.name_for(frame, seed));
    const auto [owner, is_new] = owners.try_emplace(name.lexically_normal(), seed);
    if (!is_new) refuse_shared_seed_name(name.string(), owner->second, seed);
    protect_input(arguments.scene, "the scene", name);
    check_output(name);
  }
  return names;
}

/// Exports one scene, writes its files and reports them.
Export write_export(const ExportArguments& arguments, const ExportOptions& options,
                    const Scene& scene, const std::string& output) {
  prepare_output(output);
  Export result;
  with_threads(one_thread_per_processor, [&] { result = export_scene(scene, output, options); });
  for (const ExportedFile& file : result.files) {
    protect_input(arguments.scene, "the scene", file.path);
    for (const auto& genome : scene.source.genome_files.paths)
      protect_input(genome, "a genome", file.path);
  }
  for (const ExportedFile& file : result.files) write_file(file.path, file.bytes);
  if (!arguments.quiet) {
    print_message(fmt::format(
        "{}: {} {}, {}{}{}", output, result.count, result.counted,
        size_text(result.files.back().bytes.size()),
        result.left_out.empty() ? "" : "; left out: ", fmt::join(result.left_out, ", ")));
  }
  return result;
}

}  // namespace

void run_export(const ExportArguments& arguments) {
  constexpr std::array<std::string_view, 3> details{"low", "medium", "high"};
  const std::optional<int> detail = find_word(arguments.detail, details);
  if (!detail)
    refuse_flag("--detail", arguments.detail,
                "unknown level" + suggestion(arguments.detail, details));
  std::ignore = export_format(arguments.output);
  const ExportOptions options{static_cast<ExportDetail>(*detail), arguments.ground_size,
                              arguments.triangles};
  const auto shot = load_shot(arguments.scene, overrides_of(arguments.edits));
  const Scene scene = shot->scene_at(arguments.frame);
  const std::vector<Seed> seeds =
      arguments.seeds ? parse_range_flag<Seed>("--seeds", *arguments.seeds, any_seed)
                      : std::vector{scene.seed};
  const std::vector<std::string> names = export_names(arguments, scene.clock.frame, seeds);

  Json reports = Json::array();
  for (std::size_t index = 0; index < seeds.size(); ++index) {
    const Scene seeded = arguments.seeds ? shot->scene_at(arguments.frame, seeds[index]) : scene;
    reports.push_back(export_json(write_export(arguments, options, seeded, names[index])));
    if (arguments.seeds) reports.back()["seed"] = seeds[index];
  }
  if (arguments.json) write_file("-", json_document(arguments.seeds ? reports : reports.front()));
}

}  // namespace ramify
