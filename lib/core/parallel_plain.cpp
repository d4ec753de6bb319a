// parallel.hpp on plain threads, for ThreadSanitizer, which cannot see the locks inside a oneTBB
// that was built without it. It starts new threads for every loop.
#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

#include "core/allocation.hpp"
#include "core/parallel.hpp"

namespace ramify {
namespace {

struct Crew {
  int count = 0;
  int index = 0;
  bool is_in_loop = false;
};

thread_local Crew crew;

}  // namespace

void with_threads(int threads, const std::function<void()>& work) {
  std::async(std::launch::async, [&] {
    crew.count = threads;
    work();
  }).get();
}

int thread_count() { return crew.count > 0 ? crew.count : allocated_processors(); }

int thread_index() { return crew.index; }

void parallel_for(int count, const std::function<void(int)>& body) {
  std::atomic<int> next = 0;
  const auto work = [&] {
    try {
      for (int item = next++; item < count; item = next++) body(item);
    } catch (...) {
      next = count;
      throw;
    }
  };
  if (crew.is_in_loop) return work();
  std::vector<std::future<void>> workers(std::min(count, thread_count()));
  for (Crew own{thread_count(), 0, true}; std::future<void> & worker : workers) {
    worker = std::async(std::launch::async, [own, &work] {
      crew = own;
      work();
    });
    ++own.index;
  }
  for (std::future<void>& worker : workers) worker.get();
}

}  // namespace ramify
