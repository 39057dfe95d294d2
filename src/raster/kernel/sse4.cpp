#if defined(__x86_64__)
#define HWY_BASELINE_TARGETS HWY_SSE4
#include "raster/kernel/kernel_set.hpp"

constinit const batten::Kernels batten::kernel::sse4 = batten::HWY_NAMESPACE::kernel_set("sse4");
#endif
