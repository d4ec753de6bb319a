// Memory for many small objects that are all discarded at once.
#pragma once

#include <memory>
#include <mutex>
#include <span>
#include <type_traits>
#include <vector>

#include "core/buffer.hpp"

namespace ramify {

/// Several threads may use it at once.
class Arena {
 public:
  /// That of a huge page.
  static constexpr std::size_t block_bytes = std::size_t{2} << 20U;

  /// Returns a copy of `items` that lasts as long as this object. They must fit in one block.
  template <class Item>
  [[nodiscard]] std::span<Item> keep(std::span<const Item> items) {
    static_assert(std::is_trivially_destructible_v<Item> && alignof(Item) <= alignment);
    if (items.empty()) return {};
    auto* first = static_cast<Item*>(allocate(items.size_bytes()));
    std::uninitialized_copy(items.begin(), items.end(), first);
    return {first, items.size()};
  }

  [[nodiscard]] std::size_t block_count() const {
    const std::scoped_lock lock(mutex_);
    return blocks_.size();
  }

 private:
  static constexpr std::size_t alignment = 16;

  void* allocate(std::size_t bytes) {
    bytes = (bytes + alignment - 1) / alignment * alignment;
    const std::scoped_lock lock(mutex_);
    if (used_ + bytes > block_bytes) {
      blocks_.emplace_back(block_bytes);
      used_ = 0;
    }
    used_ += bytes;
    return &blocks_.back()[used_ - bytes];
  }

  mutable std::mutex mutex_;
  std::vector<Buffer<std::byte>> blocks_;
  /// The bytes that are taken in the last block.
  std::size_t used_ = block_bytes;
};

}  // namespace ramify
