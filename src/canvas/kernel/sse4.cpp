#if defined(__x86_64__)
#define HWY_BASELINE_TARGETS HWY_SSE4
#include "canvas/kernel/paint_set.hpp"

constinit const batten::PaintKernels batten::paint_kernel::sse4{batten::HWY_NAMESPACE::paint_set};
#endif
