#if defined(__wasm_simd128__)
#define HWY_BASELINE_TARGETS HWY_WASM
#include "raster/kernel/kernel_set.hpp"

constinit const batten::Kernels batten::kernel::wasm = batten::HWY_NAMESPACE::kernel_set("wasm");
#endif
