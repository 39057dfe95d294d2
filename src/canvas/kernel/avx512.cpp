#if defined(__x86_64__)
#define HWY_BASELINE_TARGETS HWY_AVX3
#include "canvas/kernel/paint_set.hpp"

namespace batten::canvas {
constinit const PaintKernels paint_kernel::avx512{HWY_NAMESPACE::paint_set};
}  // namespace batten::canvas
#endif
