#include "system/process.hpp"

#include <cstdlib>

#include <sys/ioctl.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "system/memory.hpp"

namespace batten {

bool is_terminal(Stream stream) {
  return ::isatty(static_cast<int>(stream)) != 0;
}

TerminalSize terminal_size(Stream stream) {
  winsize size{};
  if (::ioctl(static_cast<int>(stream), TIOCGWINSZ, &size) != 0 || size.ws_col == 0 ||
      size.ws_row == 0)
    return {};
  return {size.ws_col, size.ws_row};
}

void forget_environment_variable(const char* name) {
  ::unsetenv(name);
}

// NOLINTBEGIN(*-no-malloc)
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
