#pragma once

#include "command_line.hpp"

namespace batten::cli {

extern const CommandInfo text_command;
extern const CommandInfo info_command;

}  // namespace batten::cli
