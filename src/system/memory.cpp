#include "system/memory.hpp"

#include <cstdlib>
#include <memory>
#include <new>

#include <sys/mman.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace batten {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

// Only a hint, for the whole huge pages within the block.
void ask_for_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t size) {
#ifdef MADV_HUGEPAGE
  if (std::align(huge_page, huge_page, block, size) != nullptr) {
    ::madvise(block, size - size % huge_page, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace

// NOLINTBEGIN(*-no-malloc)
std::uint8_t* allocate_zeros(std::size_t size) {
  // Large blocks come zeroed from the system, which calloc knows and so does not touch them.
  void* block = std::calloc(size + 1, 1);
  if (block == nullptr) throw std::bad_alloc();
  ask_for_huge_pages(block, size);
  return static_cast<std::uint8_t*>(block);
}

void tune_allocator_for_short_run() {
#ifdef __GLIBC__
  constexpr int heap_size = 24 << 20;
  ::mallopt(M_ARENA_MAX, 1);
  ::mallopt(M_MMAP_THRESHOLD, heap_size + 4096);
  ::mallopt(M_TRIM_THRESHOLD, 2 * heap_size);
  void* heap = std::malloc(heap_size);
  if (heap == nullptr) return;
  ask_for_huge_pages(heap, heap_size);
  // Use up the small pages before the first huge one, without touching them.
  const std::size_t lead = huge_page - reinterpret_cast<std::uintptr_t>(heap) % huge_page;
  [[maybe_unused]] static void* const volatile kept = std::realloc(heap, lead);
#endif
}
// NOLINTEND(*-no-malloc)

}  // namespace batten
