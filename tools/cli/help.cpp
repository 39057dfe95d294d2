#include "help.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace batten::cli {
namespace {

// A term, and its meaning from `column` on. A long term has a line to itself.
std::string help_row(const std::string& term, const std::string& meaning, std::size_t column = 32) {
  std::string row = "  " + term;
  row +=
      row.size() < column ? std::string(column - row.size(), ' ') : "\n" + std::string(column, ' ');
  return row + meaning + "\n";
}

}  // namespace

std::string program_help(std::span<const CommandInfo* const> commands) {
  std::string text =
      "Batten draws text and vector shapes exactly, and the same on every machine.\n\n"
      "Usage: batten COMMAND [OPTIONS]\n\nCommands:\n";
  for (const CommandInfo* info : commands) text += help_row(info->name, info->summary, 19);
  return text +
         "\n'batten COMMAND --help' lists a command's options, and 'batten --version' names the\n"
         "vector kernel. The exit status is 0 when done, 1 for differences and 2 for errors.\n\n"
         "Example:\n  batten text \"Hamburgefonstiv\" -s 96 -o hello.png\n";
}

std::string command_help(const CommandInfo& info, const Arguments& arguments) {
  using Section = std::pair<std::string, std::string>;  // A heading, and its rows.
  std::vector<Section> sections{
      {"Positionals", ""}, {"Options", help_row("-h,--help", "Print this help message and exit")}};
  std::string usage = std::string("Usage: batten ") + info.name + " [OPTIONS]";
  for (const Arguments::Entry& entry : arguments.entries()) {
    if (entry.names.starts_with('-')) {
      auto section = std::ranges::find(sections, entry.group, &Section::first);
      if (section == sections.end()) section = sections.emplace(section, entry.group, "");
      const std::string value = entry.value_name.empty() ? "" : " " + entry.value_name;
      section->second += help_row(entry.names + value, entry.help);
    } else if (entry.kind == Arguments::Kind::positional) {
      usage += " [" + entry.names + "]";
      sections.front().second += help_row(entry.names, entry.help);
    } else {
      const bool repeats = entry.kind == Arguments::Kind::positionals;
      usage += " " + entry.names + (repeats ? "..." : "");
      sections.front().second +=
          help_row(entry.names + (repeats ? " ... REQUIRED" : " REQUIRED"), entry.help);
    }
  }
  std::string text = std::string(info.summary) + "\n" + usage + "\n";
  for (const auto& [heading, rows] : sections) {
    if (!rows.empty()) text.append("\n").append(heading).append(":\n").append(rows);
  }
  return text + "\nExamples:\n" + info.examples + "\n";
}

}  // namespace batten::cli
