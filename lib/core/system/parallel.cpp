// A thread pool for nested loops. oneTBB and OpenMP are not used because they end the process when
// a thread fails to start; this pool carries on with the threads that it has.
#include "core/system/parallel.hpp"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <utility>
#include <vector>

#include "core/system/resource_limits.hpp"
#include "core/system/thread.hpp"

namespace ramify {
namespace {

/// The state of one call of parallel_for. The pool's mutex guards the fields that change.
struct ParallelLoop {
  int count = 0;
  const std::function<void(int)>& body;
  /// The loop from whose body this one was started, if any.
  const ParallelLoop* outer = nullptr;
  int next_item = 0;
  int running_items = 0;
  std::exception_ptr failure{};

  [[nodiscard]] bool has_items_left() const { return next_item < count && !failure; }
  [[nodiscard]] bool is_finished() const { return !has_items_left() && running_items == 0; }
  /// True if this loop is `scope` or is nested inside it. A null scope contains every loop.
  [[nodiscard]] bool is_within(const ParallelLoop* scope) const {
    return scope == nullptr || scope == this || (outer != nullptr && outer->is_within(scope));
  }
};

class ThreadPool;

/// The pool that a thread belongs to, its index there, and the loop whose item it is running.
struct PoolMembership {
  ThreadPool* pool = nullptr;
  int index = 0;
  const ParallelLoop* current_loop = nullptr;
};

thread_local PoolMembership membership;

/// The thread that constructs the pool takes part in it, with index 0, until the pool is destroyed.
class ThreadPool {
 public:
  explicit ThreadPool(int wanted) {
    workers_.reserve(wanted);
    try {
      for (int index = 1; index < wanted; ++index) {
        auto worker = Thread::try_start([this, index] { serve(index); });
        if (!worker) break;
        workers_.push_back(std::move(worker));
      }
    } catch (...) {
      stop();
      throw;
    }
    earlier_membership_ = std::exchange(membership, {.pool = this});
  }
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool() {
    membership = earlier_membership_;
    stop();
  }

  [[nodiscard]] int size() const { return static_cast<int>(workers_.size()) + 1; }

  // While it waits, the caller helps only with loops inside its own. An item of an outer loop could
  // need a lock that the caller holds, or the buffers that it is using.
  void run(ParallelLoop& loop) {
    std::unique_lock lock(mutex_);
    open_loops_.push_back(&loop);
    changed_.notify_all();
    while (!loop.is_finished()) run_an_item_or_wait(&loop, lock);
    std::erase(open_loops_, &loop);
  }

 private:
  void serve(int index) {
    membership = {.pool = this, .index = index};
    std::unique_lock lock(mutex_);
    while (!is_stopping_) run_an_item_or_wait(nullptr, lock);
  }

  /// Runs one item of a loop within `scope`, or waits for a change if there is none.
  void run_an_item_or_wait(const ParallelLoop* scope, std::unique_lock<std::mutex>& lock) {
    const auto found = std::ranges::find_if(open_loops_, [scope](const ParallelLoop* loop) {
      return loop->has_items_left() && loop->is_within(scope);
    });
    if (found == open_loops_.end()) return changed_.wait(lock);

    ParallelLoop& loop = **found;
    const int item = loop.next_item++;
    ++loop.running_items;
    lock.unlock();

    std::exception_ptr failure;
    const ParallelLoop* interrupted = std::exchange(membership.current_loop, &loop);
    try {
      loop.body(item);
    } catch (...) {
      failure = std::current_exception();
    }
    membership.current_loop = interrupted;

    lock.lock();
    if (!loop.failure) loop.failure = std::move(failure);
    --loop.running_items;
    if (loop.is_finished()) changed_.notify_all();
  }

  void stop() {
    const std::scoped_lock lock(mutex_);
    is_stopping_ = true;
    changed_.notify_all();
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  /// Oldest first, so that an idle thread takes the coarsest work.
  std::vector<ParallelLoop*> open_loops_;
  bool is_stopping_ = false;
  PoolMembership earlier_membership_;
  /// Declared last, so that the threads are joined before the other members are destroyed.
  std::vector<std::unique_ptr<Thread>> workers_;
};

}  // namespace

void with_threads(int threads, const std::function<void()>& work) {
  const ThreadPool pool(threads_within_memory(threads > 0 ? threads : allocated_processors()));
  work();
}

int thread_count() {
  return membership.pool != nullptr ? membership.pool->size() : allocated_processors();
}

int thread_index() { return membership.index; }

void parallel_for(int count, const std::function<void(int)>& body) {
  if (count <= 0) return;
  if (membership.pool == nullptr) {
    return with_threads(one_thread_per_processor, [&] { parallel_for(count, body); });
  }
  ParallelLoop loop{count, body, membership.current_loop};
  membership.pool->run(loop);
  if (loop.failure) std::rethrow_exception(loop.failure);
}

}  // namespace ramify
