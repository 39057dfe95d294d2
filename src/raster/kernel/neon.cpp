#if defined(__aarch64__)
#define HWY_BASELINE_TARGETS HWY_NEON
#include "raster/kernel/kernel_set.hpp"

namespace batten::raster {
constinit const Kernels kernel::neon = HWY_NAMESPACE::kernel_set("neon");
}  // namespace batten::raster
#endif
