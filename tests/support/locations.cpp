#include "support/locations.hpp"

namespace batten::test {

std::string project_file(const std::string& path) {
  return PROJECT_FOLDER "/" + path;
}

const char* const batten_program = BATTEN_PROGRAM;
const char* const terminal_example = TERMINAL_EXAMPLE;
const char* const python_program = PYTHON_PROGRAM;
const char* const python_package = PYTHON_PACKAGE;
const char* const font_configuration = FONT_CONFIGURATION;

}  // namespace batten::test
