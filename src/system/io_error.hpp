#pragma once

#include <cerrno>
#include <string>
#include <system_error>

#include "batten/error.hpp"

namespace batten::system {

[[noreturn]] inline void throw_io(const std::string& name, const char* action, int error = errno) {
  throw Error(ErrorCode::io, name.empty() ? "''" : name,
              std::string("cannot ") + action + ": " + std::generic_category().message(error));
}

}  // namespace batten::system
