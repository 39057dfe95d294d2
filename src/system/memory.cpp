#include "system/memory.hpp"

#include <cstdlib>
#include <memory>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace batten::system {

void ask_for_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t size) {
#ifdef MADV_HUGEPAGE
  if (std::align(huge_page, huge_page, block, size) != nullptr) {
    ::madvise(block, size - size % huge_page, MADV_HUGEPAGE);
  }
#endif
}

// NOLINTBEGIN(*-no-malloc)
std::uint8_t* allocate_zeros(std::size_t size) {
  // Large blocks come zeroed from the system, which calloc knows and so does not touch them.
  void* block = std::calloc(size + 4, 1);
  if (block == nullptr) throw std::bad_alloc();
  ask_for_huge_pages(block, size);
  return static_cast<std::uint8_t*>(block);
}

// NOLINTEND(*-no-malloc)

}  // namespace batten::system
