// Tests Buffer's alignment, moves and size limit.
#include "core/buffer.hpp"

#include <cstdint>
#include <numeric>

#include "support/catch.hpp"

namespace ramify {
namespace {

TEST_CASE("a buffer of any size is aligned and holds all of its items") {
  const auto size = GENERATE(as<std::size_t>(), 0, 1, 1000, 300'001);
  Buffer<std::uint64_t> buffer(size);
  CHECK(reinterpret_cast<std::uintptr_t>(buffer.data()) % 64 == 0);
  std::iota(buffer.begin(), buffer.end(), 1);
  CHECK(std::accumulate(buffer.begin(), buffer.end(), std::uint64_t{0}) == size * (size + 1) / 2);
}

TEST_CASE("moving a buffer hands over its memory") {
  Buffer<int> first(3);
  const int* memory = first.data();
  Buffer<int> second;
  CHECK(second.size() == 0);
  second = std::move(first);
  CHECK(second.data() == memory);
  CHECK(second.size() == 3);
}

TEST_CASE("a size whose bytes overflow is refused") {
  CHECK_THROWS_AS(Buffer<double>(std::numeric_limits<std::size_t>::max() / 8 + 2), std::bad_alloc);
}

}  // namespace
}  // namespace ramify
