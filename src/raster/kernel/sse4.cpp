#if defined(__x86_64__)
#define HWY_BASELINE_TARGETS HWY_SSE4
#include "raster/kernel/kernel_set.hpp"

namespace batten::raster {
constinit const Kernels kernel::sse4 = HWY_NAMESPACE::kernel_set("sse4");
}  // namespace batten::raster
#endif
