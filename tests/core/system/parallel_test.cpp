// Tests the thread pool's loops: coverage, order, concurrency, exceptions and nesting.
#include "core/system/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <set>
#include <thread>
#include <vector>

#include "core/error.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

TEST_CASE("every item runs exactly once") {
  const int threads = GENERATE(1, 2, 7);
  const int count = GENERATE(0, 1, 1000);
  std::vector<std::atomic<int>> runs(count);
  with_threads(threads, [&] { parallel_for(count, [&](int item) { ++runs.at(item); }); });
  CHECK(std::count(runs.begin(), runs.end(), 1) == count);
}

TEST_CASE("one thread takes the items in order") {
  std::vector<int> order;
  with_threads(1, [&] { parallel_for(5, [&](int item) { order.push_back(item); }); });
  CHECK(order == std::vector{0, 1, 2, 3, 4});
}

TEST_CASE("as many threads run at once as were asked for, each with an index of its own") {
  constexpr int threads = 7;
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(20);
  std::atomic<int> arrived = 0;
  std::vector<int> indices(threads);
  with_threads(threads, [&] {
    CHECK(thread_count() == threads);
    parallel_for(threads, [&](int item) {
      indices[item] = thread_index();
      ++arrived;
      while (arrived < threads && std::chrono::steady_clock::now() < deadline) {
        std::this_thread::yield();
      }
    });
  });
  CHECK(std::set(indices.begin(), indices.end()) == std::set{0, 1, 2, 3, 4, 5, 6});
}

TEST_CASE("an item's exception reaches the caller with its type") {
  const auto work = [] {
    parallel_for(100, [](int item) {
      if (item == 40) throw InputError("item 40");
    });
  };
  CHECK_THROWS_AS(with_threads(GENERATE(1, 3), work), InputError);
}

TEST_CASE("loops within loops run every item once") {
  std::vector<std::atomic<int>> runs(std::size_t{20} * 30);
  with_threads(GENERATE(1, 2, 7), [&] {
    parallel_for(
        20, [&](int row) { parallel_for(30, [&](int column) { ++runs.at(row * 30 + column); }); });
  });
  CHECK(std::count(runs.begin(), runs.end(), 1) == 20 * 30);
}

}  // namespace
}  // namespace ramify
