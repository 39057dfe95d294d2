#include <array>
#include <csignal>
#include <new>

#include "commands.hpp"
#include "system/process.hpp"
#include "terminal.hpp"

int main(int argc, char** argv) {
  namespace cli = batten::cli;
  // A closed pipe or a file size limit then fails the write, and is reported like any other fault.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  // HarfBuzz and ICU read these for themselves, and they could change a picture.
  for (const char* name : {"HB_OPTIONS", "ICU_DATA"}) batten::forget_environment_variable(name);
  batten::exit_on_lost_mapping(
      "batten: font: its file shrank or became unreadable while it was in use; try again\n",
      cli::exit_error);
  batten::tune_allocator_for_short_run();
  try {
    const std::array commands{&cli::text_command,  &cli::info_command,   &cli::inspect_command,
                              &cli::curve_command, &cli::draw_command,   &cli::atlas_command,
                              &cli::diff_command,  &cli::record_command, &cli::check_command,
                              &cli::update_command};
    return cli::run_command_line(commands, {argv + 1, argv + argc});
  } catch (const std::bad_alloc&) {
    cli::report("memory: there is not enough for this job");
  } catch (const std::exception& error) {
    cli::report(error.what());
  }
  return cli::exit_error;
}
