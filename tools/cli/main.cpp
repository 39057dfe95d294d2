#include "program.hpp"
#include "system/process.hpp"

int main(int argc, char** argv) {
  return batten::cli::run_program(batten::system::program_arguments(argc, argv));
}
