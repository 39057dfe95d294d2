// What only a program, and no library, asks of the system.
#pragma once
#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace batten::system {

/// Those after the program's name. On Windows they are made anew, as UTF-8, from the wide ones.
std::vector<std::string> program_arguments(int count, char** words);

/// The files that an argument stands for. Windows's shells leave * and ? for the program to expand,
/// which this does there, in the last part of a path and in order of name. Elsewhere, or if nothing
/// matches, it gives the argument itself.
std::vector<std::string> expand_wildcards(const std::string& argument);

/// Has a closed pipe or a file size limit fail the write, so that it is reported like any other
/// fault, and has a Windows console take UTF-8 and colours.
void prepare_standard_streams();

enum class Stream { input = 0, output = 1, error = 2 };

bool is_terminal(Stream stream);

struct TerminalSize {
  int columns = 80;
  int rows = 24;
};

TerminalSize terminal_size(Stream stream);

/// One more in a forked child than in its parent.
unsigned fork_generation();

/// Call it before any thread starts.
void forget_environment_variable(const char* name);

/// A mapped file that shrinks raises SIGBUS when it is next touched. This has the process write
/// `message`, which must be static, to standard error and exit with `status` instead.
void exit_on_lost_mapping(const char* message, int status);

/// Much of a short run goes on faulting in small pages one at a time, so this has the C library
/// keep freed memory and start on huge pages.
void tune_allocator_for_short_run();

/// Calls `run` for each job, on `threads` threads or with 0 on all cores. A signal that asks the
/// process to stop takes effect once the jobs in hand are done, so that they leave no temporary
/// file.
void for_each_job(std::size_t count, int threads, const std::function<void(double)>& progress,
                  const std::function<void(std::size_t)>& run);

}  // namespace batten::system
