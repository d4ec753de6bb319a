// Memory for large arrays. Touching a fresh page costs a fault, so a Buffer is never filled in
// advance, and a large one asks for huge pages, which take one fault in place of 512.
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

/// A cache line, and the widest SIMD vector.
inline constexpr std::size_t buffer_alignment = 64;

/// Uninitialised memory, aligned to at least buffer_alignment. Throws std::bad_alloc.
void* allocate_buffer(std::size_t bytes);
void free_buffer(void* memory) noexcept;

/// An array of fixed size whose items are undefined until they are written.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= buffer_alignment);

 public:
  Buffer() = default;
  explicit Buffer(std::size_t size) : size_(size) {
    if (size > std::numeric_limits<std::size_t>::max() / 2 / sizeof(T)) throw std::bad_alloc();
    items_.reset(static_cast<T*>(allocate_buffer(size * sizeof(T))));
  }
  /// A copy of the items.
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

/// For a list that may run to megabytes.
template <class T>
using LargeVector = std::vector<T, BufferAllocator<T>>;
using LargeString = std::basic_string<char, std::char_traits<char>, BufferAllocator<char>>;

}  // namespace ramify
