#if defined(__x86_64__)
#define HWY_BASELINE_TARGETS HWY_AVX2
#include "raster/kernel/kernel_set.hpp"

constinit const batten::Kernels batten::kernel::avx2 = batten::HWY_NAMESPACE::kernel_set("avx2");
#endif
