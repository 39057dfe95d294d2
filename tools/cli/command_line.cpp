#include "command_line.hpp"

#include <algorithm>
#include <utility>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "batten/error.hpp"
#include "batten/version.hpp"
#include "help.hpp"
#include "system/process.hpp"
#include "terminal.hpp"
#include "values.hpp"

namespace batten::cli {
namespace {

using Kind = Arguments::Kind;

// Such as "--size" from "-s,--size,--font-size".
std::string label_of(const std::string& names) {
  const std::size_t start = names.find("--");
  return start == std::string::npos ? names : names.substr(start, names.find(',', start) - start);
}

CLI::Option* add_to_parser(CLI::App& parser, const Arguments::Entry& entry) {
  if (entry.kind == Kind::flag) return parser.add_flag(entry.names)->disable_flag_override();
  if (entry.kind == Kind::positionals)
    return parser.add_option(entry.names)->expected(1, -1)->allow_extra_args()->required();
  return parser.add_option(entry.names)
      ->type_name(entry.value_name)
      ->expected(1)
      ->multi_option_policy(entry.names.starts_with('-') ? CLI::MultiOptionPolicy::TakeAll
                                                         : CLI::MultiOptionPolicy::Throw)
      ->required(entry.kind == Kind::required_positional);
}

void set_values(const Arguments::Entry& entry, std::span<const std::string> values) {
  if (values.empty()) return;
  const bool takes_all = entry.kind == Kind::repeated_option || entry.kind == Kind::positionals;
  try {
    for (const std::string& value : takes_all ? values : values.last(1)) entry.set(value);
  } catch (const BadValue& bad) {
    throw Error(ErrorCode::invalid_argument, label_of(entry.names), bad.what());
  }
}

void warn_if_overridden(const Arguments::Entry& entry, const std::vector<std::string>& values) {
  if (entry.kind != Kind::option) return;
  const auto other = std::ranges::find_if(
      values, [&](const std::string& value) { return value != values.back(); });
  if (other == values.end()) return;
  warn(label_of(entry.names) + ": it takes one value, so '" + values.back() + "' replaces '" +
       *other + "'");
}

int run_command(const CommandInfo& info, std::vector<std::string> words) {
  const std::unique_ptr<Command> command = info.make();
  Arguments arguments;
  command->declare(arguments);

  const std::string name = std::string("batten ") + info.name;
  CLI::App parser(info.summary, name);
  parser.allow_extras();
  std::vector<const CLI::Option*> options;
  for (const Arguments::Entry& entry : arguments.entries())
    options.push_back(add_to_parser(parser, entry));

  const std::string see_help = "; see '" + name + " --help'";
  try {
    std::reverse(words.begin(), words.end());
    parser.parse(words);
  } catch (const CLI::CallForHelp&) {
    print(command_help(info, arguments));
    return exit_done;
  } catch (const CLI::ParseError& error) {
    throw Error(ErrorCode::invalid_argument, info.name, error.what() + see_help);
  }
  for (const std::string& extra : parser.remaining()) {
    if (extra == "--") continue;
    throw Error(ErrorCode::invalid_argument, extra.empty() ? "''" : extra,
                (extra.starts_with('-') ? "unknown option"
                                        : "one argument too many; quote text that has spaces") +
                    see_help);
  }
  for (std::size_t i = 0; i < options.size(); ++i) {
    const Arguments::Entry& entry = arguments.entries()[i];
    set_values(entry, options[i]->results());
    if (!options[i]->results().empty())
      command->given.push_back({label_of(entry.names), entry.group});
  }
  const int status = command->run();
  // Only now, so that a failure is still one line.
  for (std::size_t i = 0; status != exit_error && i < options.size(); ++i)
    warn_if_overridden(arguments.entries()[i], options[i]->results());
  return status;
}

}  // namespace

void Arguments::add(Kind kind, std::string names, std::string value_name, std::string help,
                    Setter set) {
  entries_.push_back(
      {kind, std::move(names), std::move(value_name), std::move(help), group_, std::move(set)});
}

void Arguments::flag(std::string names, std::string help, bool& target, bool value) {
  add(Kind::flag, std::move(names), "", std::move(help),
      [&target, value](const std::string&) { target = value; });
}

void Arguments::option(std::string names, std::string value_name, std::string help, Setter set) {
  add(Kind::option, std::move(names), std::move(value_name), std::move(help), std::move(set));
}

void Arguments::option(std::string names, std::string value_name, std::string help,
                       std::string& target) {
  option(std::move(names), std::move(value_name), std::move(help),
         [&target](const std::string& value) {
           if (value.empty()) throw BadValue("its value is empty");
           target = value;
         });
}

void Arguments::repeated_option(std::string names, std::string value_name, std::string help,
                                Setter set) {
  add(Kind::repeated_option, std::move(names), std::move(value_name), std::move(help),
      std::move(set));
}

void Arguments::positional(std::string name, std::string help, Setter set) {
  add(Kind::positional, std::move(name), "", std::move(help), std::move(set));
}

void Arguments::required_positional(std::string name, std::string help, std::string& target) {
  add(Kind::required_positional, std::move(name), "", std::move(help),
      [&target](const std::string& value) { target = value; });
}

void Arguments::positionals(std::string name, std::string help, std::vector<std::string>& target) {
  add(Kind::positionals, std::move(name), "", std::move(help), [&target](const std::string& value) {
    for (std::string& file : system::expand_wildcards(value)) target.push_back(std::move(file));
  });
}

int run_command_line(std::span<const CommandInfo* const> commands, std::vector<std::string> words) {
  if (words.empty())
    throw Error(ErrorCode::invalid_argument, "usage", "give a command; see 'batten --help'");
  const std::string first = words.front();
  words.erase(words.begin());
  if (first == "--version" || first == "-V") {
    print(std::string("batten ") + version() + " (kernel: " + simd_kernel() + ")\n");
    return exit_done;
  }
  if (first == "help" && !words.empty()) {
    words.emplace_back("--help");
    return run_command_line(commands, words);
  }
  if (first == "--help" || first == "-h" || first == "help") {
    print(program_help(commands));
    return exit_done;
  }
  // A name such as "snapshot check" takes two words.
  std::vector<const CommandInfo*> family;
  for (const CommandInfo* info : commands) {
    if (first == info->name) return run_command(*info, std::move(words));
    if (!words.empty() && first + " " + words[0] == info->name)
      return run_command(*info, {words.begin() + 1, words.end()});
    if (std::string_view(info->name).starts_with(first + " ")) family.push_back(info);
  }
  if (!family.empty() && !words.empty() && (words[0] == "--help" || words[0] == "-h")) {
    for (const CommandInfo* info : family) run_command(*info, {"--help"});
    return exit_done;
  }
  if (!family.empty()) {
    throw Error(ErrorCode::invalid_argument, first,
                "say what to do, such as '" + std::string(family[0]->name) + "'; see 'batten " +
                    first + " --help'");
  }
  throw Error(ErrorCode::invalid_argument, first, "unknown command; see 'batten --help'");
}

}  // namespace batten::cli
