#if defined(__x86_64__)
#define HWY_BASELINE_TARGETS HWY_AVX3
#include "raster/kernel/kernel_set.hpp"

namespace batten::raster {
constinit const Kernels kernel::avx512 = HWY_NAMESPACE::kernel_set("avx512");
}  // namespace batten::raster
#endif
