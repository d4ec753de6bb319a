#include "program/starvation.hpp"

#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <exception>
#include <new>
#include <string_view>
#include <system_error>

#include "core/system/resource_limits.hpp"
#include "core/system/thread.hpp"
#include "image/files/temporary_files.hpp"

namespace ramify {
namespace {

// Handlers take no arguments of ours, so these belong to the process.
int starved_status = EXIT_FAILURE;
std::terminate_handler usual_terminate = nullptr;

[[noreturn]] void exit_saying(std::string_view message) {
  [[maybe_unused]] const ssize_t ignored = write(STDERR_FILENO, message.data(), message.size());
  remove_temporary_files_at_exit();
  _exit(starved_status);
}

[[noreturn]] void on_terminate() {
  try {
    if (const std::exception_ptr failure = std::current_exception())
      std::rethrow_exception(failure);
    // A library that has started only some of its threads destroys them while they run.
    if (spare_threads(1) == 0) exit_saying(out_of_threads_message);
  } catch (const std::bad_alloc&) {
    exit_saying(out_of_memory_message);
  } catch (const std::exception& error) {
    if (is_out_of_threads(error)) exit_saying(out_of_threads_message);
  } catch (...) {
    // It is a fault in the program, which the usual handler reports.
  }
  usual_terminate();
  std::abort();
}

/// C libraries abort, or use a null pointer, when an allocation fails.
void on_crash(int signal) {
  constexpr std::size_t min_free_bytes = std::size_t{16} << 20U;
  if (!has_room_for(min_free_bytes)) exit_saying(out_of_memory_message);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

/// A sanitizer or a debugging library may have its own handler, which is kept.
void handle_crashes() {
  // The main thread's stack may be what could not grow.
  static std::array<char, 64 << 10> handler_stack;
  for (const int signal : {SIGABRT, SIGSEGV}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler != SIG_DFL) return;
  }
  stack_t stack{};
  stack.ss_sp = handler_stack.data();
  stack.ss_size = handler_stack.size();
  sigaltstack(&stack, nullptr);
  struct sigaction action {};
  action.sa_handler = on_crash;
  action.sa_flags = SA_ONSTACK;
  for (const int signal : {SIGABRT, SIGSEGV}) sigaction(signal, &action, nullptr);
}

}  // namespace

bool is_out_of_threads(const std::exception& error) {
  const auto* system_error = dynamic_cast<const std::system_error*>(&error);
  return system_error != nullptr &&
         system_error->code() == std::errc::resource_unavailable_try_again;
}

void exit_when_starved(int status) {
  starved_status = status;
  usual_terminate = std::set_terminate(on_terminate);
  handle_crashes();
  // OpenImageIO, and libraries that it loads, would start a thread for each of the machine's cores
  // as they load, and abort if one failed. OiioModule later lets it start those that can be had.
  for (const char* variable : {"OPENIMAGEIO_THREADS", "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"}) {
    setenv(variable, "1", 1);
  }
}

}  // namespace ramify
