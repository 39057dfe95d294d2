#pragma once

namespace batten {

enum class Stream { input = 0, output = 1, error = 2 };

bool is_terminal(Stream stream);

struct TerminalSize {
  int columns = 80;
  int rows = 24;
};

TerminalSize terminal_size(Stream stream);

}  // namespace batten
