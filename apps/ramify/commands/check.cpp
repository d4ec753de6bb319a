// ramify check: reports every error and warning that rendering would, without rendering.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands/commands.hpp"
#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "image/files/output_file.hpp"
#include "json_reports.hpp"
#include "program/program.hpp"
#include "render/render.hpp"
#include "scene/json/message_text.hpp"
#include "scene/load.hpp"

namespace ramify {
namespace {

/// Returns the scene's warnings, or throws its errors.
std::vector<Warning> check_scene(const std::string& path, const std::vector<Override>& overrides) {
  std::vector<Warning> warnings;
  with_threads(one_thread_per_processor,
               [&] { warnings = check_without_drawing(load_scene(path, overrides)); });
  return warnings;
}

}  // namespace

void run_check(const CheckArguments& arguments) {
  const std::vector<Override> overrides = overrides_of(arguments.edits);
  std::vector<std::string> reports;
  Json faults = Json::array();
  for (const std::string& path : arguments.scenes) {
    try {
      for (const Warning& warning : check_scene(path, overrides)) {
        print_warning(warning);
        faults.push_back(fault_json(Severity::warning, warning, path));
      }
      if (!arguments.json) write_file("-", (path == "-" ? "<stdin>" : printable(path)) + ": ok\n");
    } catch (const InputError& error) {
      reports.emplace_back(error.what());
      for (const Fault& fault : error.faults())
        faults.push_back(fault_json(Severity::error, fault, path));
    }
  }
  if (arguments.json) write_file("-", json_document(faults));
  if (!reports.empty()) throw InputError(fmt::format("{}", fmt::join(reports, "\n")));
}

}  // namespace ramify
