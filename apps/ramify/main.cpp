// The program's entry, where each kind of failure becomes a message and an exit status.
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>

#include "command_line.hpp"
#include "console.hpp"
#include "core/error.hpp"
#include "core/simd.hpp"
#include "image/drafts.hpp"

namespace {

constexpr int status_images_differ = 1;
constexpr int status_bad_input = 2;
constexpr int status_machine_failure = 3;

void choose_simd_target() {
  const char* name = std::getenv("RAMIFY_SIMD");
  if (name == nullptr) return;
  try {
    ramify::use_simd_target(name);
  } catch (const ramify::InputError& error) {
    throw ramify::InputError(std::string("RAMIFY_SIMD: ") + error.what());
  }
}

}  // namespace

int main(int argc, char** argv) {
  // A closed pipe or a limit on file size should fail a write, not kill the process mid-file.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    ramify::remove_drafts_on_signals();
    choose_simd_target();
    return ramify::run_command_line(argc, argv) ? EXIT_SUCCESS : status_images_differ;
  } catch (const ramify::InputError& error) {
    ramify::print_message(error.what());
    return status_bad_input;
  } catch (const std::bad_alloc&) {
    std::fputs("ramify: out of memory\n", stderr);
    return status_machine_failure;
  } catch (const std::exception& error) {
    // A MachineError, or the system's own, such as a thread that could not be started.
    ramify::print_message(error.what());
    return status_machine_failure;
  }
}
