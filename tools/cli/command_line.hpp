#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace batten::cli {

/// Takes an argument's text. If it throws BadValue, the error is put down to that argument.
using Setter = std::function<void(const std::string&)>;

/// What a subcommand accepts, as plain data. Only command_line.cpp includes CLI11, which is slow
/// to compile.
class Arguments {
 public:
  enum class Kind { flag, option, repeated_option, positional, required_positional, positionals };

  struct Entry {
    Kind kind;
    std::string names;
    std::string value_name;
    std::string help;
    std::string group;
    Setter set;
  };

  /// The heading under which --help lists the options that follow.
  void group(std::string heading) { group_ = std::move(heading); }

  void flag(std::string names, std::string help, bool& target, bool value = true);
  /// If it is given twice, the last one counts, with a warning if they differ.
  void option(std::string names, std::string value_name, std::string help, Setter set);
  void option(std::string names, std::string value_name, std::string help, std::string& target);
  void repeated_option(std::string names, std::string value_name, std::string help, Setter set);
  void positional(std::string name, std::string help, Setter set);
  void required_positional(std::string name, std::string help, std::string& target);
  /// One or more files. Wildcards are expanded where the shell does not do it.
  void positionals(std::string name, std::string help, std::vector<std::string>& target);

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

 private:
  void add(Kind kind, std::string names, std::string value_name, std::string help, Setter set);

  std::string group_ = "Options";
  std::vector<Entry> entries_;
};

inline constexpr int exit_done = 0;
inline constexpr int exit_different = 1;
inline constexpr int exit_error = 2;

class Command {
 public:
  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  virtual void declare(Arguments& arguments) = 0;
  /// Returns the exit status.
  virtual int run() = 0;

  struct Given {
    std::string name;  // Such as "--size".
    std::string group;
  };
  std::vector<Given> given;  // The arguments that the command line had.
};

struct CommandInfo {
  const char* name;
  const char* summary;
  const char* examples;
  std::unique_ptr<Command> (*make)();
};

template <typename Concrete>
std::unique_ptr<Command> make_command() {
  return std::make_unique<Concrete>();
}

/// Parses the words after the program's name, and runs the command that they name.
int run_command_line(std::span<const CommandInfo* const> commands, std::vector<std::string> words);

}  // namespace batten::cli
