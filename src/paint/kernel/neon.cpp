#if defined(__aarch64__)
#define HWY_BASELINE_TARGETS HWY_NEON
#include "paint/kernel/composite.hpp"

constinit const batten::PaintKernels batten::paint_kernel::neon{batten::HWY_NAMESPACE::paint_runs,
                                                                batten::HWY_NAMESPACE::shade};
#endif
