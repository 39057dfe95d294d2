#pragma once

#include <string>
#include <vector>

#include "support/fixtures.hpp"

#ifdef __APPLE__
extern "C" char** environ;  // No header there declares it.
#endif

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

/// Runs a program by its own path, or from the PATH; if it is not there, the test is skipped.
RunResult run_program(std::vector<std::string> words, const RunOptions& options = {});

RunResult run_batten(std::vector<std::string> words, const RunOptions& options = {});

void need_python_module(const std::string& name);

/// A line for a prelude that caps the program's addresses. It is empty under ASan, which reserves
/// terabytes of them, and on systems that have no such cap.
std::string memory_cap(int mebibytes);

/// Whether the run exited with 2, printed nothing, and gave one line that holds `text`.
testing::AssertionResult fails_with(const RunResult& result, const std::string& text);

}  // namespace batten::test
