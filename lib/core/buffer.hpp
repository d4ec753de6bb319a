// Memory for large arrays, such as images and sample buffers. The first access to each page costs a
// page fault, so a Buffer is not zeroed in advance, and an allocation of at least
// `smallest_huge_buffer` (buffer.cpp) asks the kernel for 2 MB huge pages, each of which takes one
// page fault instead of 512.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <memory>
#include <new>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace ramify {

/// In bytes: the size of a cache line, and of the widest SIMD vector.
inline constexpr std::size_t buffer_alignment = 64;

/// Returns uninitialised memory, aligned to at least buffer_alignment, which the caller must
/// release with free_buffer. Throws std::bad_alloc.
void* allocate_buffer(std::size_t bytes);
void free_buffer(void* memory) noexcept;

/// A move-only heap array of fixed size. Its items are uninitialised until they are written.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= buffer_alignment);

 public:
  Buffer() = default;
  explicit Buffer(std::size_t size) : size_(size) {
    if (size > std::numeric_limits<std::size_t>::max() / 2 / sizeof(T)) throw std::bad_alloc();
    items_.reset(static_cast<T*>(allocate_buffer(size * sizeof(T))));
  }
  /// Allocates a buffer that holds a copy of `items`.
  explicit Buffer(std::span<const T> items) : Buffer(items.size()) {
    std::copy(items.begin(), items.end(), data());
  }
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  Buffer(Buffer&& other) noexcept
      : items_(std::move(other.items_)), size_(std::exchange(other.size_, 0)) {}
  Buffer& operator=(Buffer&& other) noexcept {
    items_ = std::move(other.items_);
    size_ = std::exchange(other.size_, 0);
    return *this;
  }
  ~Buffer() = default;

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] T* data() { return items_.get(); }
  [[nodiscard]] const T* data() const { return items_.get(); }
  T& operator[](std::size_t index) { return data()[index]; }
  const T& operator[](std::size_t index) const { return data()[index]; }
  [[nodiscard]] T* begin() { return data(); }
  [[nodiscard]] T* end() { return data() + size_; }
  [[nodiscard]] const T* begin() const { return data(); }
  [[nodiscard]] const T* end() const { return data() + size_; }

 private:
  struct Free {
    void operator()(T* items) const noexcept { free_buffer(items); }
  };

  std::unique_ptr<T, Free> items_;
  std::size_t size_ = 0;
};

/// A standard-library allocator that takes its memory from allocate_buffer.
template <class T>
struct BufferAllocator {
  using value_type = T;

  BufferAllocator() = default;
  template <class Other>
  explicit BufferAllocator(const BufferAllocator<Other>& /*other*/) {}

  static T* allocate(std::size_t count) {
    return static_cast<T*>(allocate_buffer(count * sizeof(T)));
  }
  static void deallocate(T* items, std::size_t /*count*/) noexcept { free_buffer(items); }
  bool operator==(const BufferAllocator&) const = default;
};

/// A vector and a string for contents that may reach megabytes, and so benefit from huge pages.
template <class T>
using LargeVector = std::vector<T, BufferAllocator<T>>;
using LargeString = std::basic_string<char, std::char_traits<char>, BufferAllocator<char>>;

}  // namespace ramify
