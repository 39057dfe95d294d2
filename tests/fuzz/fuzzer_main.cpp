// libFuzzer's entry point. tools/fuzz names the target in BATTEN_FUZZ_TARGET.

#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  static const char* const target = std::getenv("BATTEN_FUZZ_TARGET");
  batten::test::run_fuzz_target(target != nullptr ? target : "outline",
                                {reinterpret_cast<const char*>(bytes), size});
  return 0;
}
