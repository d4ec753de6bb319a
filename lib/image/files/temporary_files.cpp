#include "image/files/temporary_files.hpp"

#include <pthread.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstddef>
#include <mutex>
#include <set>

#include "core/system/thread.hpp"

namespace ramify {
namespace {

struct TemporaryFileList {
  std::timed_mutex mutex;
  std::set<std::filesystem::path> files;
};

/// The list is global because signals are process-wide. It is never destroyed, since a signal may
/// arrive while the process exits.
TemporaryFileList& temporary_file_list() {
  // Static storage, because the list is also needed when the heap is exhausted.
  alignas(TemporaryFileList) static std::array<std::byte, sizeof(TemporaryFileList)> memory;
  static auto* const list = new (memory.data()) TemporaryFileList;
  return *list;
}

void await_signal(sigset_t signals) {
  int number = 0;
  if (sigwait(&signals, &number) != 0) return;
  remove_temporary_files_at_exit();
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  raise(number);
  // A container's first process cannot be killed by its own signal, so exit with the status that a
  // shell would report for that signal.
  _exit(128 + number);
}

}  // namespace

void register_temporary_file(const std::filesystem::path& file,
                             const std::function<bool()>& create) {
  const std::scoped_lock lock(temporary_file_list().mutex);
  if (create()) temporary_file_list().files.insert(file);
}

void unregister_temporary_file(const std::filesystem::path& file) {
  const std::scoped_lock lock(temporary_file_list().mutex);
  temporary_file_list().files.erase(file);
}

void remove_temporary_files_at_exit() {
  // The lock is held across a call to open, which a network file system can stall.
  constexpr std::chrono::milliseconds lock_timeout{300};
  // The lock is never released, so that no other thread can create a temporary file.
  if (temporary_file_list().mutex.try_lock_until(std::chrono::system_clock::now() + lock_timeout)) {
    for (const std::filesystem::path& file : temporary_file_list().files) unlink(file.c_str());
  }
}

void remove_temporary_files_on_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGTERM, SIGINT, SIGHUP}) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&signals, number);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  // The thread lasts as long as the process. Without it, signals act as they usually do.
  static const Thread* const listener =
      Thread::try_start([signals] { await_signal(signals); }).release();
  if (listener == nullptr) pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
}

}  // namespace ramify
