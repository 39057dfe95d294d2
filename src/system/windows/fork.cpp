// Windows has no fork.

#include "system/fork.hpp"

#include "system/process.hpp"

namespace batten::system {

void DeferForks::begin() {}

void DeferForks::end() {}

unsigned fork_generation() {
  return 0;
}

}  // namespace batten::system
