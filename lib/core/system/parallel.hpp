// All of ramify's threading. Work items must not depend on which thread runs them, or when.
#pragma once

#include <functional>
#include <initializer_list>

namespace ramify {

inline constexpr int max_threads = 1024;

/// Runs `work`, letting parallel_for inside it use so many threads; 0 means one for each
/// processor that the process was allocated. It uses fewer if the system allows no more.
void with_threads(int threads, const std::function<void()>& work);

/// How many threads parallel_for uses here.
int thread_count();

/// The calling thread's number, below thread_count(): an index for buffers that it reuses.
int thread_index();

/// Calls `body` with each of 0 to count - 1, starting them in order. If one throws, no more are
/// started, and the caller gets that exception. Outside with_threads it starts threads of its own.
void parallel_for(int count, const std::function<void(int)>& body);

/// Runs unlike jobs side by side. Each may have loops of its own.
inline void in_parallel(std::initializer_list<std::function<void()>> jobs) {
  parallel_for(static_cast<int>(jobs.size()), [&jobs](int index) { jobs.begin()[index](); });
}

}  // namespace ramify
