// ramify check: reports every error and warning that rendering would, without rendering.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "commands/commands.hpp"
#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "image/files/output_file.hpp"
#include "program/program.hpp"
#include "render/render.hpp"
#include "scene/json/message_text.hpp"
#include "scene/load.hpp"

namespace ramify {
namespace {

void check_scene(const std::string& path) {
  const std::string name = path == "-" ? "<stdin>" : printable(path);
  const Scene scene = load_scene(path);
  try {
    std::ranges::for_each(check_without_drawing(scene), print_warning);
  } catch (const InputError& error) {
    // A Scene does not know which file it came from.
    throw InputError(fmt::format("{}: {}", name, error.what()));
  }
  write_file("-", name + ": ok\n");
}

}  // namespace

void run_check(const std::vector<std::string>& scenes) {
  std::vector<std::string> reports;
  for (const std::string& path : scenes) {
    try {
      with_threads(one_thread_per_processor, [&path] { check_scene(path); });
    } catch (const InputError& error) {
      reports.emplace_back(error.what());
    }
  }
  if (!reports.empty()) throw InputError(fmt::format("{}", fmt::join(reports, "\n")));
}

}  // namespace ramify
