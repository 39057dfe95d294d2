#include "counting_new.hpp"

#include <cstdlib>
#include <new>

// NOLINTBEGIN(*-no-malloc)
void* operator new(std::size_t size) {
  ++allocations;
  void* block = std::malloc(size + 1);
  return block != nullptr ? block : throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
  std::free(block);
}

[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
  std::free(block);
}
// NOLINTEND(*-no-malloc)
