#if defined(__x86_64__)
#define HWY_BASELINE_TARGETS HWY_AVX2
#include "raster/kernel/kernel_set.hpp"

namespace batten::raster {
constinit const Kernels kernel::avx2 = HWY_NAMESPACE::kernel_set("avx2");
}  // namespace batten::raster
#endif
