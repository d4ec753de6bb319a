#include "program/program.hpp"

#include <fmt/format.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>

#include "core/error.hpp"
#include "core/simd/targets.hpp"
#include "models/common/budget.hpp"
#include "program/resource_exhaustion.hpp"
#include "scene/json/document.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

constexpr int status_images_differ = 1;
constexpr int status_bad_input = 2;
constexpr int status_machine_failure = 3;

void choose_simd_target() {
  const char* name = std::getenv("RAMIFY_SIMD");
  if (name == nullptr) return;
  try {
    use_simd_target(name);
  } catch (const InputError& error) {
    throw InputError(std::string("RAMIFY_SIMD: ") + error.what());
  }
}

}  // namespace

void choose_budget(std::string_view origin, const std::string& scale) {
  const std::optional<double> number =
      parse_number_value({.type = JsonType::string, .text = scale});
  if (!number || *number < budget_scales.min || *number > budget_scales.max) {
    throw InputError(fmt::format("{} {}: expected a number {}", origin, excerpt(scale),
                                 range_text(budget_scales)));
  }
  set_budget_scale(*number);
}

void print_message(std::string_view message) {
  std::fputs((printable_lines(message) + "\n").c_str(), stderr);
}

int run_program(const std::function<bool()>& work) {
  // A closed pipe or a limit on file size should fail a write, not kill the process mid-file.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  exit_on_resource_exhaustion(status_machine_failure);
  try {
    choose_simd_target();
    if (const char* scale = std::getenv("RAMIFY_BUDGET")) choose_budget("RAMIFY_BUDGET", scale);
    return work() ? EXIT_SUCCESS : status_images_differ;
  } catch (const InputError& error) {
    print_message(error.what());
    return status_bad_input;
  } catch (const std::bad_alloc&) {
    std::fputs(out_of_memory_message, stderr);
    return status_machine_failure;
  } catch (const std::exception& error) {
    // A MachineError, or one of the standard library's.
    if (is_out_of_threads(error)) {
      std::fputs(out_of_threads_message, stderr);
    } else {
      print_message(error.what());
    }
    return status_machine_failure;
  }
}

}  // namespace ramify
