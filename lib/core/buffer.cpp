#include "core/buffer.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>

namespace ramify {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;

/// From this size up, one huge page is cheaper to touch than the small pages that it replaces.
constexpr std::size_t smallest_huge_buffer = huge_page / 4;

void advise_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  madvise(memory, bytes, MADV_HUGEPAGE);  // If the kernel declines, small pages are used.
#endif
}

}  // namespace

void* allocate_buffer(std::size_t bytes) {
  const bool huge = bytes >= smallest_huge_buffer;
  // Round up to whole huge pages, unless the remainder is too small to be worth one.
  const std::size_t whole_pages =
      (bytes + huge_page - smallest_huge_buffer) / huge_page * huge_page;
  const std::size_t reserved = std::max({bytes, whole_pages, std::size_t{1}});
  void* memory = nullptr;
  if (posix_memalign(&memory, huge ? huge_page : buffer_alignment, reserved) != 0) {
    throw std::bad_alloc();
  }
  if (huge) advise_huge_pages(memory, whole_pages);
  return memory;
}

void free_buffer(void* memory) noexcept { std::free(memory); }

}  // namespace ramify
