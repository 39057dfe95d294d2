#include "program.hpp"

#include <array>
#include <new>

#include "commands.hpp"
#include "system/process.hpp"
#include "terminal.hpp"

int batten::cli::run_program(const std::vector<std::string>& arguments) {
  batten::system::prepare_standard_streams();
  // HarfBuzz and ICU read these for themselves, and they could change a picture.
  for (const char* name : {"HB_OPTIONS", "ICU_DATA"})
    batten::system::forget_environment_variable(name);
  batten::system::exit_on_lost_mapping(
      "batten: font: its file shrank or became unreadable while it was in use; try again\n",
      exit_error);
  batten::system::tune_allocator_for_short_run();
  try {
    const std::array commands{&text_command,  &info_command,  &inspect_command, &curve_command,
                              &draw_command,  &atlas_command, &diff_command,    &record_command,
                              &check_command, &update_command};
    return run_command_line(commands, arguments);
  } catch (const std::bad_alloc&) {
    report("memory: there is not enough for this job");
  } catch (const std::exception& error) {
    report(error.what());
  }
  return exit_error;
}
