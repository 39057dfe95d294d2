// Where the checkout and the build are. Only locations.cpp is compiled with those paths, so that a
// compiler cache serves the tests of a checkout in any folder.
#pragma once

#include <string>

namespace batten::test {

/// A file of the checkout, from a path such as "examples/badge.svg".
std::string project_file(const std::string& path);

extern const char* const batten_program;
extern const char* const terminal_example;
/// The Python that the package is built for, and that package's folder, if it is built.
extern const char* const python_program;
extern const char* const python_package;
/// The fontconfig file that stands in for the machine's.
extern const char* const font_configuration;

}  // namespace batten::test
