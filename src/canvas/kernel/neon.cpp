#if defined(__aarch64__)
#define HWY_BASELINE_TARGETS HWY_NEON
#include "canvas/kernel/paint_set.hpp"

constinit const batten::PaintKernels batten::paint_kernel::neon{batten::HWY_NAMESPACE::paint_set};
#endif
