#include "program/resource_exhaustion.hpp"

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

// These are global because signal and terminate handlers take no user data.
int exhaustion_status = EXIT_FAILURE;
std::terminate_handler previous_terminate = nullptr;

[[noreturn]] void exit_with_message(std::string_view message) {
  [[maybe_unused]] const ssize_t ignored = write(STDERR_FILENO, message.data(), message.size());
  remove_temporary_files_at_exit();
  _exit(exhaustion_status);
}

[[noreturn]] void on_terminate() {
  try {
    if (const std::exception_ptr failure = std::current_exception())
      std::rethrow_exception(failure);
    // With no exception, the likely cause is a library that could start only some of its threads,
    // and destroyed those while they were running.
    if (count_startable_threads(1) == 0) exit_with_message(out_of_threads_message);
  } catch (const std::bad_alloc&) {
    exit_with_message(out_of_memory_message);
  } catch (const std::exception& error) {
    if (is_out_of_threads(error)) exit_with_message(out_of_threads_message);
  } catch (...) {
    // Any other exception is a bug, which the previous handler reports.
  }
  previous_terminate();
  std::abort();
}

/// C libraries abort, or dereference a null pointer, when an allocation fails. So a crash while
/// memory is short is reported as a lack of memory.
void on_crash(int signal) {
  constexpr std::size_t min_free_bytes = std::size_t{16} << 20U;
  if (!has_room_for(min_free_bytes)) exit_with_message(out_of_memory_message);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

/// Installs on_crash, unless a sanitizer or a debugging library already has a handler.
void handle_crashes() {
  // The handler needs a stack of its own, since the failure may be that the main stack cannot grow.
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

void exit_on_resource_exhaustion(int status) {
  exhaustion_status = status;
  previous_terminate = std::set_terminate(on_terminate);
  handle_crashes();
  // OpenImageIO and its dependencies would start one thread per core as they load, and abort if one
  // failed to start. OiioModule later raises the count to the number that can be started.
  for (const char* variable : {"OPENIMAGEIO_THREADS", "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"}) {
    setenv(variable, "1", 1);
  }
}

}  // namespace ramify
