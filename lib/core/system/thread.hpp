// A thread that may fail to start without harm. A farm's limits on processes and memory often
// allow fewer threads than the machine has cores.
#pragma once

#include <pthread.h>

#include <cstddef>
#include <functional>
#include <memory>

namespace ramify {

class Thread {
 public:
  /// The same on every system, whose own defaults run from 128 kB to whatever `ulimit -s` says.
  static constexpr std::size_t stack_bytes = std::size_t{8} << 20U;

  /// Null if the system allows no more threads. `work` must not throw.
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

/// How many threads, up to `wanted`, it is safe to let another library start. Most libraries abort
/// the process if one of their threads fails to start.
int spare_threads(int wanted);

}  // namespace ramify
