#include "support/program.hpp"

#include <algorithm>
#include <cerrno>

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace batten::test {

RunResult run_program(std::vector<std::string> words, const RunOptions& options) {
  if (!options.environment.empty()) {
    words.insert(words.begin(), options.environment.begin(), options.environment.end());
    words.insert(words.begin(), "env");
  }
  if (!options.prelude.empty())
    words.insert(words.begin(), {"bash", "-c", options.prelude + "\nexec \"$@\"", "bash"});
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  const TemporaryFolder folder;
  posix_spawn_file_actions_t actions{};
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, 0, folder.write("in", options.input).c_str(), O_RDONLY,
                                   0);
  posix_spawn_file_actions_addopen(&actions, 1, folder.write("out", "").c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&actions, 2, folder.write("err", "").c_str(), O_WRONLY, 0);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error == ENOENT && words[0].find('/') == std::string::npos) skip_for_lack_of(words[0]);
  if (error != 0) throw std::runtime_error("cannot run " + words[0]);

  int status = 0;
  rusage usage{};
  wait4(child, &status, 0, &usage);
#ifdef __APPLE__
  usage.ru_maxrss /= 1024;  // It counts bytes.
#endif
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          contents_of(folder / "out"), contents_of(folder / "err"), usage.ru_maxrss};
}

RunResult run_batten(std::vector<std::string> words, const RunOptions& options) {
  words.insert(words.begin(), batten_program);
  return run_program(std::move(words), options);
}

void need_python_module(const std::string& name) {
  if (run_program({"env", "/usr/bin/python3", "-c", "import " + name}).status != 0)
    skip_for_lack_of("the system's Python to have " + name);
}

std::string memory_cap([[maybe_unused]] int mebibytes) {
#ifdef __linux__
  if (!sanitized) return "\nulimit -S -v " + std::to_string(mebibytes * 1024);
#endif
  return "";
}

testing::AssertionResult fails_with(const RunResult& result, const std::string& text) {
  if (result.status == 2 && result.out.empty() && result.err.starts_with("batten: ") &&
      std::count(result.err.begin(), result.err.end(), '\n') == 1 &&
      result.err.find(text) != std::string::npos) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "status " << result.status << ", " << result.out.size()
                                     << " bytes of output, and: " << result.err;
}

}  // namespace batten::test
