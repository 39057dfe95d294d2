#if defined(__wasm_simd128__)
#define HWY_BASELINE_TARGETS HWY_WASM
#include "raster/kernel/kernel_set.hpp"

namespace batten::raster {
constinit const Kernels kernel::wasm = HWY_NAMESPACE::kernel_set("wasm");
}  // namespace batten::raster
#endif
