#if defined(__x86_64__)
#define HWY_BASELINE_TARGETS HWY_AVX3
#include "raster/kernel/kernel_set.hpp"

constinit const batten::Kernels batten::kernel::avx512 =
    batten::HWY_NAMESPACE::kernel_set("avx512");
#endif
