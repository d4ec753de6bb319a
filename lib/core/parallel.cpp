#include "core/parallel.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>

#include "core/allocation.hpp"

namespace ramify {

void with_threads(int threads, const std::function<void()>& work) {
  const int count = threads > 0 ? threads : allocated_processors();
  // Without this, oneTBB starts no more threads than there are cores.
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, count);
  tbb::task_arena(count).execute(work);
}

int thread_count() { return tbb::this_task_arena::max_concurrency(); }

int thread_index() { return std::max(0, tbb::this_task_arena::current_thread_index()); }

void parallel_for(int count, const std::function<void(int)>& body) {
  std::atomic<int> next = 0;
  tbb::task_group workers;
  for (int worker = 0; worker < std::min(count, thread_count()); ++worker) {
    workers.run([&] {
      for (int item = next++; item < count; item = next++) {
        if (tbb::is_current_task_group_canceling()) return;  // Another item has thrown.
        body(item);
      }
    });
  }
  workers.wait();
}

}  // namespace ramify
