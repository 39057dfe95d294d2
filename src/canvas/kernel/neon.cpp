#if defined(__aarch64__)
#define HWY_BASELINE_TARGETS HWY_NEON
#include "canvas/kernel/paint_set.hpp"

namespace batten::canvas {
constinit const PaintKernels paint_kernel::neon{HWY_NAMESPACE::paint_set};
}  // namespace batten::canvas
#endif
