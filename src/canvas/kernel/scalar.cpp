#define HWY_BASELINE_TARGETS HWY_SCALAR
#include "canvas/kernel/paint_set.hpp"

namespace batten::canvas {
constinit const PaintKernels paint_kernel::scalar{HWY_NAMESPACE::paint_set};
}  // namespace batten::canvas
