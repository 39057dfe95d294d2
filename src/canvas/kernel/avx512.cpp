#if defined(__x86_64__)
#define HWY_BASELINE_TARGETS HWY_AVX3
#include "canvas/kernel/paint_set.hpp"

constinit const batten::PaintKernels batten::paint_kernel::avx512{batten::HWY_NAMESPACE::paint_set};
#endif
