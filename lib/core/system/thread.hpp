// A thread whose failure to start is an ordinary result, not an exception or an abort. A render
// farm's limits on processes and memory often allow fewer threads than the machine has cores.
#pragma once

#include <pthread.h>

#include <cstddef>
#include <functional>
#include <memory>

namespace ramify {

/// A running POSIX thread, which is joined on destruction.
class Thread {
 public:
  /// The stack size is set explicitly, because system defaults range from 128 kB to `ulimit -s`.
  static constexpr std::size_t stack_bytes = std::size_t{8} << 20U;

  /// Starts a thread that runs `work`, which must not throw. Returns nullptr if the system allows
  /// no more threads.
  static std::unique_ptr<Thread> try_start(std::function<void()> work);

  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;
  /// Waits for the work to end.
  ~Thread();

 private:
  explicit Thread(std::function<void()> work) : work_(std::move(work)) {}

  std::function<void()> work_;
  pthread_t handle_{};
  bool is_started_ = false;
};

/// Returns how many threads, up to `wanted`, another library can safely start, found by starting
/// that many briefly. Most libraries abort the process if one of their threads fails to start.
int count_startable_threads(int wanted);

}  // namespace ramify
