#include "system/console.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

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

}  // namespace batten
