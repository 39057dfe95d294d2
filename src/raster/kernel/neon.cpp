#if defined(__aarch64__)
#define HWY_BASELINE_TARGETS HWY_NEON
#include "raster/kernel/kernel_set.hpp"

constinit const batten::Kernels batten::kernel::neon = batten::HWY_NAMESPACE::kernel_set("neon");
#endif
