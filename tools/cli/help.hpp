// The text of --help. The manual page and bash completion are made from it, so it is laid out here:
// CLI11's own layout changes from one version to the next.
#pragma once

#include <span>
#include <string>

#include "command_line.hpp"

namespace batten::cli {

/// What `batten --help` prints.
std::string program_help(std::span<const CommandInfo* const> commands);

/// What `batten COMMAND --help` prints.
std::string command_help(const CommandInfo& info, const Arguments& arguments);

}  // namespace batten::cli
