#include "system/process.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdlib>

#include <sys/ioctl.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "system/files.hpp"
#include "system/memory.hpp"

namespace batten::system {
namespace {

const char* lost_mapping_message = "";
int lost_mapping_status = 0;

void on_bus_error(int number, siginfo_t* fault, void* /*context*/) {
  if (fault->si_code != BUS_ADRERR) {
    std::signal(number, SIG_DFL);
    std::raise(number);
    return;
  }
  // Several threads may fault at once, and only the first speaks.
  static std::atomic_flag reported;
  while (reported.test_and_set()) ::pause();
  write_standard_error(lost_mapping_message);
  ::_exit(lost_mapping_status);
}

}  // namespace

void exit_on_lost_mapping(const char* message, int status) {
  lost_mapping_message = message;
  lost_mapping_status = status;
  struct sigaction action {};
  action.sa_sigaction = on_bus_error;
  action.sa_flags = SA_SIGINFO;
  ::sigaction(SIGBUS, &action, nullptr);
}

std::vector<std::string> program_arguments(int count, char** words) {
  return {words + std::min(count, 1), words + count};
}

std::vector<std::string> expand_wildcards(const std::string& argument) {
  return {argument};
}

void prepare_standard_streams() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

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

}  // namespace batten::system
