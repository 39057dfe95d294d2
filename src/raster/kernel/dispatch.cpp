// Highway's own dispatcher is in a shared library that takes milliseconds to load, so only its
// headers are used and the choice is made here.

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>

#include "base/made_once.hpp"
#include "batten/error.hpp"
#include "raster/kernel/kernels.hpp"

namespace batten::raster {
namespace {

int vector_bits(std::string_view name) {
  if (name == "scalar") return 0;
  if (name == "sse4" || name == "neon" || name == "wasm") return 128;
  if (name == "avx2") return 256;
  if (name == "avx512" || name.empty()) return 512;
  throw Error(
      ErrorCode::invalid_argument, "BATTEN_SIMD",
      "'" + std::string(name) + "' is not one of scalar, sse4, avx2, avx512, neon and wasm");
}

}  // namespace

std::vector<const Kernels*> available_kernels() {
  std::vector<const Kernels*> kernels{&kernel::scalar};
#if defined(__x86_64__)
  __builtin_cpu_init();
  if (__builtin_cpu_supports("sse4.2")) kernels.push_back(&kernel::sse4);
  // Highway compiles its AVX2 and AVX-512 code with BMI2 and FMA switched on too.
  if (!__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("fma")) return kernels;
  if (__builtin_cpu_supports("avx2")) kernels.push_back(&kernel::avx2);
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl")) {
    kernels.push_back(&kernel::avx512);
  }
#elif defined(__aarch64__)
  kernels.push_back(&kernel::neon);
#elif defined(__wasm_simd128__)
  kernels.push_back(&kernel::wasm);
#endif
  return kernels;
}

const Kernels& select_kernels(std::string_view cap) {
  const int most_bits = vector_bits(cap);
  const Kernels* chosen = &kernel::scalar;
  for (const Kernels* kernels : available_kernels()) {
    if (vector_bits(kernels->name) <= most_bits) chosen = kernels;
  }
  return *chosen;
}

const Kernels& active_kernels() {
  return *made_once([] {
    const char* cap = std::getenv("BATTEN_SIMD");
    return &select_kernels(cap != nullptr ? cap : "");
  });
}

}  // namespace batten::raster
