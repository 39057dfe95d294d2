#pragma once

#include "command_line.hpp"

namespace batten::cli {

extern const CommandInfo text_command;
extern const CommandInfo info_command;
extern const CommandInfo inspect_command;
extern const CommandInfo curve_command;
extern const CommandInfo draw_command;
extern const CommandInfo atlas_command;
extern const CommandInfo diff_command;
extern const CommandInfo record_command;
extern const CommandInfo check_command;
extern const CommandInfo update_command;

}  // namespace batten::cli
