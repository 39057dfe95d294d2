#pragma once

#include <string>
#include <vector>

#include "support/fixtures.hpp"

namespace batten::test {

struct RunResult {
  int status = -1;  // 128 plus the signal, if one ended it.
  std::string out;
  std::string err;
  long peak_kilobytes = 0;

  [[nodiscard]] Image image() const { return decode_with_libpng(out); }
};

struct RunOptions {
  std::string input{};
  std::vector<std::string> environment{};  // Such as "LANG=C".
  /// Shell commands to run first, such as a ulimit or a redirection by exec.
  std::string prelude{};
};

/// Runs a program from the PATH, or by its own path.
RunResult run_program(std::vector<std::string> words, const RunOptions& options = {});

RunResult run_batten(std::vector<std::string> words, const RunOptions& options = {});

/// Whether the run exited with 2, printed nothing, and gave one line that holds `text`.
testing::AssertionResult fails_with(const RunResult& result, const std::string& text);

}  // namespace batten::test
