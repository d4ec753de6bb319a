#include "core/system/thread.hpp"

#include <algorithm>
#include <mutex>
#include <vector>

#include "core/system/resource_limits.hpp"

namespace ramify {

std::unique_ptr<Thread> Thread::try_start(std::function<void()> work) {
  std::unique_ptr<Thread> thread(new Thread(std::move(work)));
  const auto run = [](void* self) -> void* {
    static_cast<Thread*>(self)->work_();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_bytes);
  thread->is_started_ = pthread_create(&thread->handle_, &attributes, run, thread.get()) == 0;
  pthread_attr_destroy(&attributes);
  return thread->is_started_ ? std::move(thread) : nullptr;
}

Thread::~Thread() {
  if (is_started_) pthread_join(handle_, nullptr);
}

int count_startable_threads(int wanted) {
  // The system counts a thread for a moment after it has been joined, so some are left unclaimed.
  constexpr int margin = 4;
  const int tried = threads_within_memory(wanted) + margin;

  std::mutex gate;
  std::vector<std::unique_ptr<Thread>> trials;
  const std::scoped_lock keeps_them_alive(gate);
  while (std::ssize(trials) < tried) {
    auto trial = Thread::try_start([&gate] { const std::scoped_lock passing(gate); });
    if (!trial) break;
    trials.push_back(std::move(trial));
  }
  return std::max(static_cast<int>(trials.size()) - margin, 0);
}

}  // namespace ramify
