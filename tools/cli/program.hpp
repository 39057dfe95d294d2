#pragma once

#include <string>
#include <vector>

namespace batten::cli {

/// Takes over the process, with its signals and its allocator, and returns the exit status.
int run_program(const std::vector<std::string>& arguments);

}  // namespace batten::cli
