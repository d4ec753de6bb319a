// Parallel loops on a thread pool; all of ramify's parallel work goes through this header. The
// result of a loop's item must not depend on which thread runs it, or when.
#pragma once

#include <functional>
#include <initializer_list>

namespace ramify {

/// The largest number of threads that a user may request.
inline constexpr int max_threads = 1024;
/// Pass this to with_threads for one thread per processor that the process was allocated (see
/// resource_limits.hpp).
inline constexpr int one_thread_per_processor = 0;

/// Runs `work` on the calling thread, with a pool of `threads` threads (counting the caller) for
/// any parallel_for inside it. The pool is smaller if the system refuses to start more threads, or
/// has too little address space for them.
void with_threads(int threads, const std::function<void()>& work);

/// Returns the number of threads that a parallel_for called from here would use.
int thread_count();

/// Returns the calling thread's index in its pool, from 0 to thread_count() - 1. Use it to index
/// per-thread scratch buffers.
int thread_index();

/// Calls `body` with each index from 0 to count - 1, starting the calls in order, and waits for
/// them all. Loops may be nested. If a call throws, no more are started and the exception is
/// rethrown to the caller. Outside with_threads, it starts a pool of its own.
void parallel_for(int count, const std::function<void(int)>& body);

/// Runs different jobs concurrently and waits for them all. Each job may contain parallel loops.
inline void in_parallel(std::initializer_list<std::function<void()>> jobs) {
  parallel_for(static_cast<int>(jobs.size()), [&jobs](int index) { jobs.begin()[index](); });
}

}  // namespace ramify
