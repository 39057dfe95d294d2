#pragma once

#include <string_view>

namespace batten::test {

/// Gives bytes to the part of Batten that `target` names, and returns whether it accepted them. It
/// throws if that part fails in any way but a batten::Error, or if its result is provably wrong.
bool run_fuzz_target(std::string_view target, std::string_view bytes);

}  // namespace batten::test
